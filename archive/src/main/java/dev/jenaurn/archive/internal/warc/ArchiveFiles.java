package dev.jenaurn.archive.internal.warc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds the captures in WARC, ARC and WACZ files. A file's bytes tell its format, not its name. */
public final class ArchiveFiles {
  /** Crawlers add {@code .open} to the name of a file that they are still writing. */
  private static final Pattern NAME =
      Pattern.compile("(?i)\\.(w?arc(\\.gz|\\.zst)?|wacz)(\\.open)?$");

  /** Hears what a scan finds. */
  public interface Listener {
    /**
     * A record that looks sound.
     *
     * @param method that of the request, where it was not GET
     */
    void capture(RecordSummary entry, RecordLocation place, @Nullable String method);

    /** A place that could not be read, by its offset in the file. */
    void damage(long offset, String problem);

    /** The scan has come to this offset in the file. */
    void reached(long offset);
  }

  private ArchiveFiles() {}

  /** Whether a file in a folder is taken for an archive. */
  public static boolean hasArchiveName(String name) {
    return NAME.matcher(name).find();
  }

  /**
   * Reads the first {@code size} bytes of a file.
   *
   * @throws IOException only if the bytes cannot be had; what is wrong in them goes to the listener
   */
  public static void scan(Path file, long size, Listener listener) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (start.equals("28b52ffd") || start.equals("5d2a4d18")) {
      listener.damage(0, "Zstandard is not supported; recompress the file with gzip");
    } else if (!start.equals("504b0304") || !scanZip(file, listener)) {
      new RecordScanner(new FileBytes(file, -1, size), file.toString(), listener).scan(0);
    }
  }

  /** False if the ZIP's directory is lost. Its stored entries can then be found as after damage. */
  private static boolean scanZip(Path file, Listener listener) throws IOException {
    ZipFile zip;
    try {
      zip = ZipFile.builder().setPath(file).get();
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      listener.damage(0, "the ZIP directory is missing or corrupt");
      return false;
    }
    try (zip) {
      boolean any = false;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
        if (hasArchiveName(entry.getName()) && !entry.getName().startsWith("__MACOSX/")) {
          scanEntry(file, entry, listener);
          any = true;
        }
      }
      if (!any) {
        listener.damage(0, "the ZIP file holds no WARC file");
      }
    }
    return true;
  }

  private static void scanEntry(Path file, ZipArchiveEntry entry, Listener listener)
      throws IOException {
    long start = entry.getDataOffset();
    long end = start + entry.getCompressedSize();
    boolean stored = entry.getMethod() == ZipEntry.STORED;
    String name = entry.getName();
    if (entry.getGeneralPurposeBit().usesEncryption()
        || !(stored || entry.getMethod() == ZipEntry.DEFLATED)
        || name.endsWith(".wacz")) {
      listener.damage(start, "a ZIP entry is encrypted, nested or neither stored nor deflated");
    } else {
      new RecordScanner(new FileBytes(file, stored ? -1 : start, end), name, listener)
          .scan(stored ? start : 0);
    }
  }
}
