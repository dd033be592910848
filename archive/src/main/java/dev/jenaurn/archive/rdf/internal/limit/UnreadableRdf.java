package dev.jenaurn.archive.rdf.internal.limit;

/**
 * A name gives no RDF. This is unchecked so that it passes through the parsers of other libraries.
 * Callers of the public API get an {@code ArchivedRdfException} in its place.
 */
public final class UnreadableRdf extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Has the constants of {@code ArchivedRdfException.Reason}, which documents them. */
  public enum Reason {
    NO_CAPTURE,
    NOT_RDF,
    BROKEN,
    TOO_LARGE
  }

  private final Reason reason;
  private final long line;

  private UnreadableRdf(Reason reason, String message, long line) {
    super(message);
    this.reason = reason;
    this.line = line;
  }

  public static UnreadableRdf noCapture(String message) {
    return new UnreadableRdf(Reason.NO_CAPTURE, message, 0);
  }

  public static UnreadableRdf notRdf(String message) {
    return new UnreadableRdf(Reason.NOT_RDF, message, 0);
  }

  public static UnreadableRdf tooLarge(String message) {
    return new UnreadableRdf(Reason.TOO_LARGE, message, 0);
  }

  public static UnreadableRdf broken(String message) {
    return new UnreadableRdf(Reason.BROKEN, message, 0);
  }

  /** A syntax error. A line or column below 1 is unknown. */
  public static UnreadableRdf broken(String syntax, long line, long column, String problem) {
    String place = line < 1 ? "" : " at line " + line + (column < 1 ? "" : ", column " + column);
    return new UnreadableRdf(Reason.BROKEN, "broken " + syntax + place + ": " + problem, line);
  }

  /** The same fault, with the part of a larger document that it is in put before its message. */
  public UnreadableRdf within(String part) {
    return withMessage(part + ": " + getMessage());
  }

  public UnreadableRdf withMessage(String message) {
    return new UnreadableRdf(reason, message, line);
  }

  public Reason reason() {
    return reason;
  }

  /** The line that the parser had reached, or 0 if that is unknown. */
  public long line() {
    return line;
  }
}
