package dev.jenaurn.cli.internal.flags;

/** Where something is written. A line or column below 1 is not known. */
public record Place(String file, long line, long column) {
  /** As compilers print it, so that editors and CI servers can link to it. */
  @Override
  public String toString() {
    return file + (line < 1 ? "" : ":" + line + (column < 1 ? "" : ":" + column));
  }
}
