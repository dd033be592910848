package dev.jenaurn.archive.rdf.internal.limit;

/**
 * How large a document may be. A few bytes can stand for many triples or long terms, so these are
 * bounded too, in proportion.
 *
 * @param bytes the size of the document, and of its XML entities once they are expanded
 */
public record RdfLimits(int bytes) {
  /** The limits where the user sets none. */
  public static final RdfLimits DEFAULT = forHeap(Runtime.getRuntime().maxMemory());

  /** How deep brackets may nest. The parsers recurse, on threads with a stack of ordinary size. */
  public static final int NESTING = 256;

  /**
   * How deep RDF/XML and TriX elements may nest: what the XML parser of Java 24 and later takes.
   */
  public static final int XML_NESTING = 100;

  private static final int MAX_BYTES = 1 << 30;

  /** Checks the range. */
  public RdfLimits {
    if (bytes < 1 || bytes > MAX_BYTES) {
      throw new IllegalArgumentException(
          "the limit on a document's size must be from 1 to " + MAX_BYTES + " bytes: " + bytes);
    }
  }

  /**
   * A 32nd of the heap in whole MiB, and at most 32 MiB. The triples that this allows take about a
   * third of the heap.
   */
  public static RdfLimits forHeap(long heapBytes) {
    return new RdfLimits(
        (int) Math.min(32, Math.max(1, Math.round(heapBytes / 32.0 / (1 << 20)))) << 20);
  }

  public long triples() {
    return Math.max(1024, bytes / 32);
  }

  public long characters() {
    return Math.max(1 << 20, 8L * bytes);
  }
}
