package dev.jenaurn.links.lock.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.Origin;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * One document of a lock.
 *
 * @param file its path within the folder, with {@code /}
 * @param sha256 the digest of its bytes, in lower-case hexadecimal
 */
public record LockedCopy(Origin origin, Format format, String file, String sha256) {
  static final String FILES = "files";

  /** The only paths that are read, written or deleted. None can lead out of the folder. */
  static final Pattern FILE = Pattern.compile(FILES + "/[a-z0-9-]{0,80}-[0-9a-f]{12}\\.[a-z]{2,8}");

  /**
   * The digest is in the file's name, so that a new lock never writes over a file of the old one.
   */
  static LockedCopy of(Document document) {
    String sha256 = DigestUtils.sha256Hex(document.bytes());
    String words =
        document
            .origin()
            .name()
            .uri()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^https?://(www\\.)?", "")
            .replaceAll("[^a-z0-9]+", "-");
    String name = StringUtils.strip(StringUtils.abbreviateMiddle(words, "-", 60), "-");
    String file =
        FILES + "/" + name + "-" + sha256.substring(0, 12) + "." + document.format().extension();
    return new LockedCopy(document.origin(), document.format(), file, sha256);
  }

  /** Whether another copy has the same bytes, and gives them the same meaning. */
  public boolean saysTheSameAs(LockedCopy other) {
    return sha256.equals(other.sha256)
        && origin.location().equals(other.origin.location())
        && Objects.equals(origin.context(), other.origin.context())
        && Objects.equals(origin.charset(), other.origin.charset());
  }

  /**
   * Reads the file and checks it.
   *
   * @throws Unavailable naming the file, if it is missing or has been changed
   */
  public Document read(Path folder) {
    return read(folder, RdfLimits.DEFAULT);
  }

  Document read(Path folder, RdfLimits limits) {
    Path path = folder.resolve(file);
    try {
      if (Files.isSymbolicLink(path) || Files.isSymbolicLink(folder.resolve(FILES))) {
        throw Unavailable.failed(path + " is behind a symbolic link, which a lock never has", null);
      }
      byte[] bytes = original(Files.readAllBytes(path), path);
      return new Document(origin, format, bytes, Document.limitsOfCopy(limits, bytes));
    } catch (NoSuchFileException e) {
      throw Unavailable.failed(path + " is missing from the lock", e);
    } catch (IOException e) {
      throw Unavailable.failed(path + " cannot be read: " + e, e);
    }
  }

  /** Git may have converted the line endings, which would change literals that span lines. */
  private byte[] original(byte[] bytes, Path path) {
    if (DigestUtils.sha256Hex(bytes).equals(sha256)) {
      return bytes;
    }
    String unix = new String(bytes, ISO_8859_1).replace("\r\n", "\n");
    return Stream.of(unix, unix.replace("\n", "\r\n"))
        .map(text -> text.getBytes(ISO_8859_1))
        .filter(converted -> DigestUtils.sha256Hex(converted).equals(sha256))
        .findFirst()
        .orElseThrow(
            () ->
                Unavailable.failed(
                    path + " has been changed: its SHA-256 is not the one in " + LockList.NAME,
                    null));
  }
}
