package dev.jenaurn.fuseki.internal.http;

/**
 * How long an answer may be kept. None says {@code public}, which would let a shared cache hand on
 * what was sent to a caller who had logged in.
 */
public enum Freshness {
  /** No newer capture could change it; only an archive that gains older ones could. */
  SETTLED("max-age=604800"),
  /** The next capture could change it. */
  CURRENT("max-age=60"),
  /** Caches must ask again each time, so that a new capture shows at once. */
  REVALIDATE("no-cache"),
  /** It comes from a dataset, so it depends on the caller and on the last update. */
  PRIVATE("private, no-cache"),
  /** It was given while something was failing. */
  NO_STORE("no-store");

  private final String header;

  Freshness(String header) {
    this.header = header;
  }

  /** The stricter of the two. */
  public Freshness and(Freshness other) {
    return compareTo(other) >= 0 ? this : other;
  }

  String header() {
    return header;
  }
}
