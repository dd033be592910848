package dev.jenaurn.archive.internal.warc;

import java.io.IOException;

/** The bytes are not what their format asks for, as opposed to a failure to get at them. */
final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean endOfFile;

  FormatException(String problem) {
    this(problem, false);
  }

  private FormatException(String problem, boolean endOfFile) {
    super(problem);
    this.endOfFile = endOfFile;
  }

  static FormatException endOfFile() {
    return new FormatException("the file ends in the middle of the record", true);
  }

  boolean isEndOfFile() {
    return endOfFile;
  }

  String problem() {
    return String.valueOf(getMessage());
  }
}
