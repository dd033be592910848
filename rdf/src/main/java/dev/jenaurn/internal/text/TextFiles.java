package dev.jenaurn.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;

/** Reads text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * The characters of the text, which may be compressed. Bytes in another encoding fail the read,
   * naming their line.
   */
  public static BufferedReader reader(InputStream in) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(Compression.decompress(in), Unicode.HEAD);
    return new BufferedReader(new StrictReader(bytes, skipMark(bytes)));
  }

  /** The characters of bytes in a known encoding, which fail the read in the same way. */
  public static Reader reader(InputStream in, Charset charset) {
    return new StrictReader(in, charset);
  }

  /** A whole file, read as by {@link #reader}. */
  public static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return IOUtils.toString(reader(in));
    }
  }

  private static Charset skipMark(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(Unicode.HEAD);
    Unicode encoding = Unicode.of(head).orElse(new Unicode(UTF_8, 0));
    in.unread(head, encoding.markLength(), head.length - encoding.markLength());
    return encoding.charset();
  }
}
