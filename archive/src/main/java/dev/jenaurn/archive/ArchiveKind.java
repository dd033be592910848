package dev.jenaurn.archive;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A kind of archive that {@link Archives#open} knows by the word before the first colon.
 *
 * <p>To add one, list a public class with a public constructor without parameters in {@code
 * META-INF/services/dev.jenaurn.archive.ArchiveKind}. It can then be named in Java, in Fuseki's
 * configuration and after {@code --archive}.
 */
public interface ArchiveKind {
  /** The word that names this kind, in lower case, such as {@code pywb}. */
  String scheme();

  /**
   * Whether a file or folder that is named without a kind is of this one. Its path is then the
   * address.
   */
  default boolean recognizes(Path path) {
    return false;
  }

  /**
   * Opens an archive of this kind.
   *
   * @param address what follows the colon; empty if the word stood alone
   * @throws IOException if the address names no such archive
   */
  Archive open(String address, ArchiveOptions options) throws IOException;
}
