package dev.jenaurn.archive;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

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
 *
 * <p>An {@link ArchiveKind} on the class path adds another.
 */
public final class Archives {
  static final String KINDS =
      "a file or folder of WARCs, wayback, wayback:URL, pywb:URL, memento:URL or"
          + " outbackcdx:URL,BASE";

  private static final String FILE = "file";

  private static final Map<String, ArchiveKind> BY_SCHEME =
      ServiceLoader.load(ArchiveKind.class, ArchiveKind.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .collect(Collectors.toMap(ArchiveKind::scheme, kind -> kind, (first, later) -> first));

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
    String[] parts = text.split(":", 2);
    String scheme = parts[0].toLowerCase(Locale.ROOT);
    // A folder may be called "pywb". Only "wayback" is known to need no address.
    boolean isBareFile = parts.length == 1 && !scheme.equals("wayback") && new File(text).exists();
    try {
      if (isBareFile || scheme.equals(FILE) || !BY_SCHEME.containsKey(scheme)) {
        Path path = path(spec);
        return BY_SCHEME.values().stream()
            .filter(kind -> kind.recognizes(path))
            .findFirst()
            .orElseGet(() -> kind(FILE))
            .open(path.toString(), options);
      }
      return kind(scheme).open(parts.length == 1 ? "" : parts[1], options);
    } catch (IllegalArgumentException e) {
      throw new IOException(hidingPassword(text) + " names no file: " + e.getMessage(), e);
    }
  }

  private static ArchiveKind kind(String scheme) {
    return Objects.requireNonNull(
        BY_SCHEME.get(scheme),
        "the jar was repackaged without META-INF/services/" + ArchiveKind.class.getName());
  }

  private static Path path(String spec) throws IOException {
    String text = spec.strip();
    if (text.regionMatches(true, 0, "file:", 0, 5)) {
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
