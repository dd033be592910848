package dev.jenaurn.cli.internal.terminal;

import dev.jenaurn.internal.work.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a result to standard output, or to a file that is replaced only once it is whole. */
public final class OutputFile {
  /** Writes the content. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  public static boolean isStandard(@Nullable Path file) {
    return file == null || file.toString().equals("-") || file.toString().equals("/dev/stdout");
  }

  /** Refuses a place that cannot be written, before long work is spent. */
  public static void require(@Nullable Path file) {
    if (file == null || isStandard(file)) {
      return;
    } else if (Files.isDirectory(file)) {
      throw CommandException.usage(file + " is a folder; name a file");
    } else if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
      throw CommandException.usage(file + ": its folder does not exist");
    }
  }

  /**
   * Whether two paths lead to one regular file, or name one that is yet to be made. The other may
   * be standard input.
   */
  public static boolean isSame(Path one, Path other) {
    try {
      return Files.exists(one)
          ? Files.isRegularFile(one)
              && Files.isSameFile(one, isStandard(other) ? Path.of("/dev/stdin") : other)
          : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    } catch (IOException otherIsMissing) {
      return false;
    }
  }

  /** As {@link #write}, but compressed if a name ends in .gz, .bz2 or .xz. */
  public static void writeCompressed(
      Terminal terminal, @Nullable Path file, String name, Content content) throws IOException {
    write(
        terminal,
        file,
        raw -> {
          try (OutputStream out = compress(name, raw)) {
            content.writeTo(out);
          }
        });
  }

  private static OutputStream compress(String name, OutputStream out) throws IOException {
    if (name.endsWith(".gz")) {
      return new GZIPOutputStream(out, 1 << 16);
    } else if (name.endsWith(".bz2")) {
      return new BZip2CompressorOutputStream(out);
    }
    return name.endsWith(".xz")
        ? new XZCompressorOutputStream(out)
        : CloseShieldOutputStream.wrap(out);
  }

  public static void write(Terminal terminal, @Nullable Path file, Content content)
      throws IOException {
    if (file == null || isStandard(file)) {
      try (OutputStream out = terminal.document()) {
        content.writeTo(out);
      }
      return;
    }
    require(file);
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe, which must not be replaced.
        try (OutputStream out = Files.newOutputStream(file)) {
          fill(file, out, content);
        }
      } else {
        AtomicFile.write(file, out -> fill(file, out, content));
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static void fill(Path file, OutputStream raw, Content content) throws IOException {
    // A failed write is reported here, or Jena's parser, which drives the writing, would blame its
    // input.
    OutputStream named =
        new ProxyOutputStream(CloseShieldOutputStream.wrap(raw)) {
          @Override
          protected void handleIOException(IOException e) {
            throw cannotWrite(file, e);
          }
        };
    try (OutputStream out = new BufferedOutputStream(named, 1 << 16)) {
      content.writeTo(out);
    }
  }

  private static CommandException cannotWrite(Path file, IOException cause) {
    return CommandException.failure(
        "cannot write " + file + ": " + Failures.describe(cause), cause);
  }
}
