package dev.jenaurn.archive.rdf;

import dev.jenaurn.file.RdfFileException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A name gives no RDF, although no archive failed. A failure is an {@link
 * dev.jenaurn.archive.ArchiveException} instead.
 */
public final class ArchivedRdfException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why there is no RDF. */
  public enum Reason {
    /** Nothing was captured by that date, or the resource was gone. */
    NO_CAPTURE,
    /** The capture is an image, a PDF or something else that is neither RDF nor a web page. */
    NOT_RDF,
    /** The document breaks its syntax, or needs a JSON-LD context that is not archived. */
    BROKEN,
    /** The document is over a limit on size, nesting or expansion. */
    TOO_LARGE
  }

  private final Reason reason;

  /** An exception whose message gives the cause and the place. */
  public ArchivedRdfException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /** The same failure as the reader of RDF reports it. */
  public static ArchivedRdfException of(RdfFileException failure) {
    Reason reason =
        switch (failure.reason()) {
          case NOT_FOUND -> Reason.NO_CAPTURE;
          case NOT_RDF -> Reason.NOT_RDF;
          case TOO_LARGE -> Reason.TOO_LARGE;
          default -> Reason.BROKEN;
        };
    return new ArchivedRdfException(reason, failure.problem(), failure);
  }

  /** Why there is no RDF. */
  public Reason reason() {
    return reason;
  }
}
