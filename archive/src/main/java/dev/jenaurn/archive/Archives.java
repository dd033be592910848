package dev.jenaurn.archive;

import dev.jenaurn.archive.internal.cdx.LocalArchive;
import dev.jenaurn.archive.internal.remote.MementoArchive;
import dev.jenaurn.archive.internal.remote.OutbackCdxArchive;
import dev.jenaurn.archive.internal.remote.PywbArchive;
import dev.jenaurn.archive.internal.remote.WaybackArchive;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/**
 * Opens an archive from the one string that names it, in Java, the assembler and the command.
 *
 * <table>
 *   <caption>The kinds of archive</caption>
 *   <tr><td>a file or folder<td>WARC, ARC and WACZ files, read in place
 *   <tr><td>{@code wayback}, {@code wayback:URL}<td>the Internet Archive, or a server like it
 *   <tr><td>{@code pywb:URL}<td>a pywb collection
 *   <tr><td>{@code memento:URL}<td>the prefix of any RFC 7089 TimeGate
 *   <tr><td>{@code outbackcdx:URL,BASE}<td>an OutbackCDX collection and the place of its WARCs
 * </table>
 */
public final class Archives {
  static final String KINDS =
      "a file or folder of WARCs, wayback, wayback:URL, pywb:URL, memento:URL or"
          + " outbackcdx:URL,BASE";

  private interface Kind {
    Archive open(String rest, ArchiveOptions options) throws IOException;
  }

  private static final Map<String, Kind> REMOTE =
      Map.of(
          "wayback", WaybackArchive::open,
          "pywb", PywbArchive::open,
          "memento", MementoArchive::open,
          "outbackcdx", OutbackCdxArchive::open);

  private Archives() {}

  /** Opens an archive with the default options. */
  public static Archive open(String spec) throws IOException {
    return open(spec, ArchiveOptions.defaults());
  }

  /**
   * Opens an archive. A local one is indexed now if need be; a remote one is not contacted yet.
   *
   * @throws IOException if the string names no archive, or its files cannot be read
   */
  public static Archive open(String spec, ArchiveOptions options) throws IOException {
    String text = spec.strip();
    if (text.equalsIgnoreCase("wayback")) {
      return WaybackArchive.open(options);
    }
    int colon = text.indexOf(':');
    String scheme = text.substring(0, Math.max(colon, 0)).toLowerCase(Locale.ROOT);
    Kind kind = REMOTE.get(scheme);
    try {
      if (kind != null) {
        return kind.open(text.substring(colon + 1), options);
      }
      return LocalArchive.open(path(spec, scheme), options);
    } catch (IllegalArgumentException e) {
      throw new IOException(hidingPassword(text) + " names no file: " + e.getMessage(), e);
    }
  }

  private static Path path(String spec, String scheme) throws IOException {
    String text = spec.strip();
    if (scheme.equals("file")) {
      return Path.of(URI.create(text));
    }
    if (!text.isEmpty() && !text.contains("://")) {
      // A name may really end in a space, though more often the space is a slip.
      for (Path path : new Path[] {Path.of(spec), Path.of(text)}) {
        if (Files.exists(path)) {
          return path;
        }
      }
    }
    String problem =
        text.contains("://") ? "does not say its kind" : "is no file or folder that exists";
    throw new IOException(
        "the archive \"" + hidingPassword(text) + "\" " + problem + ". Name " + KINDS);
  }

  private static String hidingPassword(String text) {
    return text.replaceFirst("//.*@", "//");
  }
}
