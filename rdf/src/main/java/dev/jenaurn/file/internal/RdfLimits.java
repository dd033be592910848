package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.Copyable;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * How large a fetched document may be. A few bytes can stand for many triples or long terms, so
 * these are bounded too, in proportion.
 *
 * @param bytes the size of the document, and of its XML entities once they are expanded
 */
public record RdfLimits(int bytes) {
  private static final int MAX_BYTES = 1 << 30;

  /** The limits where the user sets none. */
  public static final RdfLimits DEFAULT = forHeap(Runtime.getRuntime().maxMemory());

  /** How deep Turtle and JSON may nest. Their parsers recurse, on a stack of ordinary size. */
  private static final int NESTING = 256;

  private static final int CONTEXTS = 32;

  /** Checks the range. */
  public RdfLimits {
    Copyable.require(
        bytes >= 1 && bytes <= MAX_BYTES,
        "the limit on a document's size must be from 1 byte to 1 GiB");
  }

  /** The limits for a size that a setting gives. */
  public static RdfLimits of(long bytes) {
    return new RdfLimits((int) Math.min(bytes, Integer.MAX_VALUE));
  }

  /**
   * A 32nd of the heap in whole MiB, and at most 32 MiB. The triples that this allows take about a
   * third of the heap.
   */
  public static RdfLimits forHeap(long heapBytes) {
    return new RdfLimits(
        (int) Math.min(32, Math.max(1, Math.round(heapBytes / 32.0 / (1 << 20)))) << 20);
  }

  /** These limits, or those for so many bytes if they are wider. */
  public RdfLimits atLeast(long wanted) {
    return new RdfLimits((int) Math.max(bytes, Math.min(wanted, MAX_BYTES)));
  }

  long triples() {
    return Math.max(1024, bytes / 32);
  }

  long characters() {
    return Math.max(1 << 20, 8L * bytes);
  }

  /** Starts to count what one document yields. */
  public Budget budget() {
    return new Budget(this);
  }

  static void checkNesting(int depth) {
    if (depth > NESTING) {
      throw tooLarge("it nests deeper than the limit of " + NESTING + " levels");
    }
  }

  static RdfFileException tooLarge(String problem) {
    return new RdfFileException(RdfFileException.Reason.TOO_LARGE, Place.NOWHERE, problem, null);
  }

  /** Stops a parse that yields more than the limits allow, or whose thread is interrupted. */
  public static final class Budget {
    final RdfLimits limits;
    private final Set<String> contexts = new HashSet<>();
    private long triples;
    private long characters;

    private Budget(RdfLimits limits) {
      this.limits = limits;
    }

    /** Counts a triple and the text of its terms. */
    public void spend(Triple triple) {
      if (++triples > limits.triples()) {
        throw tooLarge(
            "it has more than the limit of "
                + limits.triples()
                + " triples, which is one for each 32 bytes of urn:maxRdfBytes");
      }
      spendCharacters(length(triple));
    }

    /** Counts text that is in no triple yet. */
    public void spendCharacters(long length) {
      characters += length;
      if (characters > limits.characters()) {
        throw tooLarge(
            "its terms expand to more than the limit of " + limits.characters() + " characters");
      } else if (Thread.currentThread().isInterrupted()) {
        throw new UncheckedIOException(new InterruptedIOException("interrupted while reading RDF"));
      }
    }

    void spendContext(String url) {
      if (contexts.add(url) && contexts.size() > CONTEXTS) {
        contexts.remove(url);
        throw tooLarge("it needs more than the limit of " + CONTEXTS + " JSON-LD contexts");
      }
    }

    private static long length(Triple triple) {
      return length(triple.getSubject())
          + length(triple.getPredicate())
          + length(triple.getObject());
    }

    private static long length(Node node) {
      if (node.isLiteral()) {
        return (long) node.getLiteralLexicalForm().length() + node.getLiteralDatatypeURI().length();
      } else if (node.isTripleTerm()) {
        return length(node.getTriple());
      }
      return node.isURI() ? node.getURI().length() : 0;
    }
  }
}
