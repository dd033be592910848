package dev.jenaurn.file;

/**
 * Where something is written.
 *
 * @param file the file's name; empty for RDF that came from a graph or a stream
 * @param line counted from 1; 0 where the syntax has no lines
 * @param column counted from 1; 0 where it is not known
 */
public record Place(String file, long line, long column) {
  /** The place of what came from no file. */
  public static final Place NOWHERE = new Place("", 0, 0);

  /** As compilers print it, so that editors and CI servers can link to it. */
  @Override
  public String toString() {
    if (line < 1) {
      return file;
    }
    return file + ":" + line + (column < 1 ? "" : ":" + column);
  }
}
