package dev.jenaurn.links.lock.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * A file that a lock wrote.
 *
 * @param path within the folder, with {@code /}
 * @param sha256 the digest of its bytes, in lower-case hexadecimal
 */
public record StoredFile(String path, String sha256) {
  static final String FILES = "files";

  /** The only paths that are written or deleted. None can lead out of the folder. */
  static final Pattern PATH = Pattern.compile(FILES + "/[a-z0-9-]{0,80}-[0-9a-f]{12}\\.[a-z]{2,8}");

  /** Checks both. */
  public StoredFile {
    Copyable.require(
        PATH.matcher(path).matches(), "\"" + Words.brief(path) + "\" is not a file of the lock");
    Copyable.require(
        sha256.matches("(?:\\p{XDigit}{2})+"), "\"" + Words.brief(sha256) + "\" is not a digest");
  }

  /** The digest is in the name, so that a new lock never writes over a file of the old one. */
  static StoredFile of(String url, byte[] bytes, Format format) {
    String sha256 = DigestUtils.sha256Hex(bytes);
    String words =
        url.toLowerCase(Locale.ROOT)
            .replaceFirst("^https?://(www\\.)?", "")
            .replaceAll("[^a-z0-9]+", "-");
    String name = StringUtils.strip(StringUtils.abbreviateMiddle(words, "-", 60), "-");
    return new StoredFile(
        FILES + "/" + name + "-" + sha256.substring(0, 12) + "." + format.extension(), sha256);
  }

  /**
   * The empty ontology that a catalog gives for a skipped import. Its text is part of the format.
   */
  static byte[] emptyOntology(String url) {
    return "# Skipped by 'urn lock'.\n<%s> a <http://www.w3.org/2002/07/owl#Ontology> .\n"
        .formatted(Percent.repairIri(url))
        .getBytes(UTF_8);
  }

  static StoredFile ofSkipped(String url) {
    return of(url, emptyOntology(url), Format.TURTLE);
  }

  /**
   * Reads the file and checks it.
   *
   * @throws Unavailable naming the file, if it is missing or has been changed
   */
  public byte[] read(Path folder) {
    Path file = folder.resolve(path);
    try {
      if (Files.isSymbolicLink(file) || Files.isSymbolicLink(folder.resolve(FILES))) {
        throw Unavailable.failed(file + " is behind a symbolic link, which a lock never has", null);
      }
      return original(Files.readAllBytes(file), file);
    } catch (NoSuchFileException e) {
      throw Unavailable.failed(file + " is missing from the lock", e);
    } catch (IOException e) {
      throw Unavailable.failed(file + " cannot be read: " + e, e);
    }
  }

  /** Git may have converted the line endings, which would change literals that span lines. */
  private byte[] original(byte[] bytes, Path file) {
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
                    file + " has been changed: its SHA-256 is not the one in " + LockList.NAME,
                    null));
  }
}
