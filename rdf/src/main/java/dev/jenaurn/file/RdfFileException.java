package dev.jenaurn.file;

import org.apache.jena.riot.RiotException;
import org.jspecify.annotations.Nullable;

/** An RDF file or document cannot be read or edited. The message names the place and the cause. */
public final class RdfFileException extends RiotException {
  private static final long serialVersionUID = 1;

  /** What a caller could do about it. */
  public enum Reason {
    /** The file is missing, cut off or breaks the rules of its syntax. */
    BROKEN,
    /** The same, but the syntax was told from the content, and may be another. */
    BROKEN_AS_GUESSED,
    /** The file needs JSON-LD contexts that its {@link JsonLdContexts} lack. */
    MISSING_CONTEXTS,
    /** The change cannot be made in the text as it stands. Writing the file anew would make it. */
    NOT_EDITABLE,
    /** No document was there to be fetched. A user's own file never has this reason. */
    NOT_FOUND,
    /** A fetched document is neither RDF nor a web page. */
    NOT_RDF,
    /** A fetched document is over a limit on size, nesting or expansion. */
    TOO_LARGE
  }

  private final Reason reason;
  private final transient Place place;
  private final String problem;

  /**
   * Makes one with the message "place: problem", or just the problem if it is {@link
   * Place#NOWHERE}.
   */
  public RdfFileException(Reason reason, Place place, String problem, @Nullable Throwable cause) {
    super(place.equals(Place.NOWHERE) ? problem : place + ": " + problem, cause);
    this.reason = reason;
    this.place = place;
    this.problem = problem;
  }

  /** The kind of failure. */
  public Reason reason() {
    return reason;
  }

  /** The file, with the line and column where they are known. */
  public Place place() {
    return place;
  }

  /** The message without the place. */
  public String problem() {
    return problem;
  }
}
