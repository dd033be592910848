package dev.jenaurn.file.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.DeferredFileOutputStream;

/** Lines that are to go at the end of a file. They wait in a temporary file if they are many. */
final class Appendix implements Closeable {
  private static final int IN_MEMORY = 1 << 20;

  private final DeferredFileOutputStream bytes =
      DeferredFileOutputStream.builder()
          .setThreshold(IN_MEMORY)
          .setPrefix("urn-")
          .setSuffix(".spill")
          .get();
  private final OutputStream out = new BufferedOutputStream(bytes);

  /** Takes UTF-8, with LF at the end of each line. */
  OutputStream stream() {
    return out;
  }

  void add(String lines) {
    try {
      out.write(lines.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void insertInto(SplicedText text, long offset) {
    try {
      out.close();
      try (BufferedReader lines =
          new BufferedReader(new InputStreamReader(bytes.toInputStream(), UTF_8))) {
        text.insert(offset, lines);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(bytes);
    FileUtils.deleteQuietly(bytes.getFile());
  }
}
