package dev.jenaurn.archive;

import java.util.Locale;

/** How the time of a capture stands to the instant of a name. */
public enum Match {
  /** Within the tolerance of the instant, on either side. */
  EXACT,
  /** The latest capture before the instant. */
  BEFORE,
  /** Later than the instant, which only {@link Resolver#withNearest} allows. */
  AFTER;

  /** The word in lower case, as SPARQL results, JSON and the command give it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
