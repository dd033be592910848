package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.file.RdfFileException;
import java.util.function.Supplier;
import org.apache.jena.riot.RiotException;
import org.jspecify.annotations.Nullable;

/** A document cannot be had or read. The message gives the cause. */
public final class Unavailable extends RiotException {
  private static final long serialVersionUID = 1;

  private final boolean isAbsent;

  private Unavailable(String message, @Nullable Throwable cause, boolean isAbsent) {
    super(message, cause);
    this.isAbsent = isAbsent;
  }

  /** There is no such document: it is not locked, not archived, gone or no RDF. */
  public static Unavailable absent(String message) {
    return new Unavailable(message, null, true);
  }

  /** There may be such a document, but a site, an archive or a file has failed. */
  public static Unavailable failed(String message, @Nullable Throwable cause) {
    return new Unavailable(message, cause, false);
  }

  public boolean isAbsent() {
    return isAbsent;
  }

  /** The same, with some words before the message. */
  public Unavailable after(String words) {
    return new Unavailable(words + getMessage(), getCause(), isAbsent);
  }

  /** Runs the reader of RDF, and puts down its failure to the document. */
  static <T> T reading(Supplier<T> work) {
    try {
      return work.get();
    } catch (RdfFileException e) {
      throw new Unavailable(e.problem(), e, e.reason() == RdfFileException.Reason.NOT_RDF);
    }
  }

  public String problem() {
    return String.valueOf(getMessage());
  }
}
