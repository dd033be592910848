package dev.jenaurn.archive;

import dev.jenaurn.archive.internal.cdx.LocalArchive;
import java.io.IOException;
import java.nio.file.Path;

/** Opens an archive from the one string that names it, in Java, the assembler and the command. */
public final class Archives {
  static final String KINDS =
      "a file or folder of WARCs, wayback, wayback:URL, pywb:URL, memento:URL or"
          + " outbackcdx:URL,BASE";

  private Archives() {}

  /** Opens an archive with the default options. */
  public static Archive open(String spec) throws IOException {
    return open(spec, ArchiveOptions.defaults());
  }

  /** Opens an archive. */
  public static Archive open(String spec, ArchiveOptions options) throws IOException {
    if (spec.isBlank()) {
      throw new IOException("an archive is named by " + KINDS);
    }
    return LocalArchive.open(Path.of(spec), options);
  }
}
