package dev.jenaurn.archive.internal.warc;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Finds the captures in WARC, ARC and WACZ files. A file's bytes tell its format, not its name. */
public final class ArchiveFiles {
  /** Crawlers add {@code .open} to the name of a file that they are still writing. */
  private static final Pattern NAME =
      Pattern.compile("(?i)\\.(w?arc(\\.gz|\\.zst)?|wacz)(\\.open)?$");

  private static final int MAX_ZIP_DEPTH = 3;
  private static final int MAX_INFLATION = 100;

  /** Hears what a scan finds. */
  public interface Listener {
    /**
     * A record of a capture. Its summary says if it is damaged, which is also told to {@link
     * #damage}.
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
    scan(file, 0, size, file.toString(), 1, listener);
  }

  /** Reads a range of a file, which lies inside {@code depth - 1} ZIP files. */
  private static void scan(
      Path file, long start, long end, String name, int depth, Listener listener)
      throws IOException {
    try (FileSlice bytes = new FileSlice(file, start, end)) {
      boolean isZip = HexFormat.of().formatHex(bytes.readNBytes(4)).equals("504b0304");
      if (isZip && depth > MAX_ZIP_DEPTH) {
        listener.damage(start, "ZIP files are nested more than " + MAX_ZIP_DEPTH + " deep");
      } else if (!isZip || !scanZip(file, start, bytes, depth, listener)) {
        new RecordScanner(new FileBytes(file, List.of(), end), name, listener).scan(start);
      }
    }
  }

  /** False if the ZIP's directory is lost. Its stored entries can then be found as after damage. */
  private static boolean scanZip(
      Path file, long start, FileSlice bytes, int depth, Listener listener) throws IOException {
    ZipFile zip;
    try {
      zip = ZipFile.builder().setSeekableByteChannel(bytes.position(0)).get();
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      listener.damage(start, "the ZIP directory is missing or corrupt");
      return false;
    }
    try (zip) {
      boolean any = false;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
        if (hasArchiveName(entry.getName()) && !entry.getName().startsWith("__MACOSX/")) {
          scanEntry(file, start + entry.getDataOffset(), entry, depth, listener);
          any = true;
        }
      }
      if (!any) {
        listener.damage(start, "the ZIP file holds no WARC file");
      }
    }
    return true;
  }

  private static void scanEntry(
      Path file, long start, ZipArchiveEntry entry, int depth, Listener listener)
      throws IOException {
    long end = start + entry.getCompressedSize();
    String name = entry.getName();
    boolean stored = entry.getMethod() == ZipEntry.STORED;
    FileBytes inflated = new FileBytes(file, List.of(start), end);
    if (entry.getGeneralPurposeBit().usesEncryption()
        || !(stored || entry.getMethod() == ZipEntry.DEFLATED)) {
      listener.damage(start, "a ZIP entry is encrypted, or neither stored nor deflated");
    } else if (stored) {
      scan(file, start, end, name, depth + 1, listener);
    } else if (name.toLowerCase(Locale.ROOT).endsWith(".wacz")) {
      scanDeflatedZip(inflated, start, depth + 1, listener);
    } else {
      new RecordScanner(inflated, name, listener).scan(0);
    }
  }

  /**
   * A ZIP file is read from its end, so one that is deflated is first inflated to a scratch file.
   */
  private static void scanDeflatedZip(FileBytes entry, long start, int depth, Listener listener)
      throws IOException {
    long limit = Math.max(1 << 20, MAX_INFLATION * (entry.end() - start));
    Path scratch = Files.createTempFile("jena-urn", ".wacz");
    try (InputStream in = entry.from(0);
        OutputStream out = Files.newOutputStream(scratch)) {
      long size = IOUtils.copyLarge(in, out, 0, limit + 1);
      if (size > limit) {
        throw new FormatException(
            "a nested WACZ inflates to over " + MAX_INFLATION + " times its size");
      }
      scan(scratch, 0, size, "", depth, new InsideEntry(start, listener));
    } catch (FormatException e) {
      listener.damage(start, e.problem());
    } finally {
      Files.delete(scratch);
    }
  }

  /** Passes on what is found in the inflated copy of a ZIP entry, as places in the real file. */
  private record InsideEntry(long start, Listener listener) implements Listener {
    @Override
    public void capture(RecordSummary entry, RecordLocation place, @Nullable String method) {
      listener.capture(entry, place.inside(start), method);
    }

    @Override
    public void damage(long offset, String problem) {
      listener.damage(start, problem + " (" + offset + " bytes into the nested WACZ)");
    }

    @Override
    public void reached(long offset) {
      listener.reached(start);
    }
  }
}
