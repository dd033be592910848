package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.rdf.ArchivedRdfException.Reason;

/** Stops a parse. It is unchecked so that it passes through the parsers of other libraries. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Reason reason;
  private final long line;

  private Refusal(Reason reason, String message, long line) {
    super(message);
    this.reason = reason;
    this.line = line;
  }

  static Refusal notRdf(String message) {
    return new Refusal(Reason.NOT_RDF, message, 0);
  }

  static Refusal tooLarge(String message) {
    return new Refusal(Reason.TOO_LARGE, message, 0);
  }

  static Refusal broken(String message) {
    return new Refusal(Reason.BROKEN, message, 0);
  }

  /** A syntax error. A line or column below 1 is unknown. */
  static Refusal broken(String syntax, long line, long column, String problem) {
    String place = line < 1 ? "" : " at line " + line + (column < 1 ? "" : ", column " + column);
    return new Refusal(Reason.BROKEN, "broken " + syntax + place + ": " + problem, line);
  }

  /** The same refusal, for a part of a larger document. */
  Refusal within(String part) {
    return new Refusal(reason, part + ": " + getMessage(), line);
  }

  Reason reason() {
    return reason;
  }

  /** How far the parser got. */
  long line() {
    return line;
  }
}
