package dev.jenaurn.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.input.ReaderInputStream;

/** Reads text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class TextFiles {
  private static final int HEAD = 4;

  private TextFiles() {}

  /** The text as UTF-8 without a mark. Bytes that are not UTF-16 or UTF-32 pass unchecked. */
  public static InputStream utf8(InputStream in) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(in, HEAD);
    Charset charset = skipMark(bytes);
    return charset.equals(UTF_8)
        ? bytes
        : ReaderInputStream.builder()
            .setReader(new StrictReader(bytes, charset))
            .setCharset(UTF_8)
            .get();
  }

  /** The characters of the text. Bytes in another encoding fail the read, naming their line. */
  public static BufferedReader reader(InputStream in) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(in, HEAD);
    return new BufferedReader(new StrictReader(bytes, skipMark(bytes)));
  }

  /** A whole file, read as by {@link #reader}. */
  public static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      StringWriter text = new StringWriter();
      reader(in).transferTo(text);
      return text.toString();
    }
  }

  private static Charset skipMark(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(HEAD);
    int mark = 0;
    Charset charset = UTF_8;
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      mark = 3;
    } else if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      mark = 4;
      charset = Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    } else if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      mark = 2;
      charset = head[0] == (byte) 0xFE ? UTF_16BE : UTF_16LE;
    } else if (isAsciiInUtf16(head, 0)) {
      charset = UTF_16LE;
    } else if (isAsciiInUtf16(head, 1)) {
      charset = UTF_16BE;
    }
    in.unread(head, mark, head.length - mark);
    return charset;
  }

  private static boolean isAsciiInUtf16(byte[] head, int low) {
    int high = 1 - low;
    return head.length == HEAD
        && head[low] > 0
        && head[low + 2] > 0
        && head[high] == 0
        && head[high + 2] == 0;
  }

  private static boolean startsWith(byte[] head, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == head.length || head[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
