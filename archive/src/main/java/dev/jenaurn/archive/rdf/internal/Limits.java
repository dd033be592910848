package dev.jenaurn.archive.rdf.internal;

/**
 * How large a document may be. A few bytes can stand for many triples or long terms, so these are
 * bounded too, in proportion.
 *
 * @param bytes the size of the document, and of its XML entities once they are expanded
 */
public record Limits(int bytes) {
  /** The limits where the user sets none. */
  public static final Limits DEFAULT = new Limits(32 << 20);

  /** How deep brackets may nest. The parsers recurse, on threads with a stack of ordinary size. */
  static final int NESTING = 256;

  /**
   * How deep RDF/XML and TriX elements may nest: what the XML parser of Java 24 and later takes.
   */
  static final int XML_NESTING = 100;

  private static final int MAX_BYTES = 1 << 30;

  /** Checks the range. */
  public Limits {
    if (bytes < 1 || bytes > MAX_BYTES) {
      throw new IllegalArgumentException(
          "the limit on a document's size must be from 1 to " + MAX_BYTES + " bytes: " + bytes);
    }
  }

  long triples() {
    return Math.max(1024, bytes / 32);
  }

  long characters() {
    return Math.max(1 << 20, 8L * bytes);
  }
}
