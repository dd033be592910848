package dev.jenaurn.archive.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.body.BulkInputStream;
import dev.jenaurn.archive.internal.body.Zstandard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A body with its content codings undone, under a limit on its size.
 *
 * <p>Crawlers and archives often store a body decoded and keep the header that says otherwise, so a
 * coding is undone only when the first bytes agree with it.
 */
public final class BodyDecoder extends BulkInputStream {
  private static final int MAX_CODINGS = 4;
  static final int PEEK = 512;

  private static final String GZIP = "\u001f\u008b";
  private static final Pattern TEXT =
      Pattern.compile("text/.*|.*[/+](xml|json|javascript|n-triples|n-quads|trig)");
  private static final Pattern PACKED_FILE = Pattern.compile("(?i)(gz|gzip|svgz|zst)($|[?&#;])");
  private static final Pattern FROM_START = Pattern.compile("bytes +0-(\\d{1,18})/(\\d{1,18})");

  /** Servers also put charsets and words such as "none" in the header. Those are no codings. */
  private static final Set<String> CODINGS =
      Set.of("gzip", "x-gzip", "deflate", "br", "zstd", "compress", "x-compress", "dcb", "dcz");

  /** How files begin that are not coded and yet have control bytes; the first two are UTF-16. */
  private static final List<String> BINARY_FORMATS =
      List.of(
          "\u00ff\u00fe",
          "\u00fe\u00ff",
          "\u0089PNG",
          "\u00ff\u00d8\u00ff",
          "GIF8",
          "RIFF",
          "%PDF",
          "wOF",
          "PK\3\4",
          "\0asm");

  private final String archive;
  private final String what;
  private final List<String> codings;
  private final long limit;
  private final CodedBytes source;
  private @Nullable InputStream decoded;
  private @Nullable IOException failure;
  private long count;

  private BodyDecoder(
      String archive, String what, InputStream raw, List<String> codings, long limit) {
    this.archive = archive;
    this.what = what;
    this.codings = codings;
    this.limit = limit;
    this.source = new CodedBytes(raw);
  }

  /**
   * Wraps a body without reading it yet. Reading throws an {@link ArchiveException} when the coding
   * is broken ({@code DAMAGED}) or there are more than {@code limit} bytes ({@code TOO_LARGE}). An
   * exception from {@code raw} comes through as it is, and {@code raw} is always read to its end
   * before this stream ends. Closing closes {@code raw}.
   *
   * @param what names the body in a message, such as "the capture of http://example.org/"
   * @param contentEncodings the values of every {@code Content-Encoding} header, as sent
   */
  public static InputStream decode(
      String archive, String what, InputStream raw, List<String> contentEncodings, long limit) {
    return new BodyDecoder(archive, what, raw, codings(contentEncodings), limit);
  }

  /** Whether these headers name no coding, so that the body keeps its length. */
  public static boolean isIdentity(List<String> contentEncodings) {
    return codings(contentEncodings).isEmpty();
  }

  /**
   * The codings of a body whose header names none. Text is never compressed data, so where it
   * starts as such, the header was lost.
   *
   * @param renamed what the header said before an archive renamed it. pywb does that even where it
   *     has not undone the coding, but it does know the two that have no signature.
   * @param isRevisit whether the header is a revisit's, which need not repeat its original's
   */
  public static List<String> undeclared(
      byte[] start,
      @Nullable String mediaType,
      String url,
      List<String> renamed,
      boolean isRevisit) {
    String text = new String(start, 0, Math.min(start.length, PEEK), ISO_8859_1);
    if (isPlain(text) || PACKED_FILE.matcher(url).find()) {
      return List.of();
    } else if (!isIdentity(renamed) || mediaType == null || !TEXT.matcher(mediaType).matches()) {
      return codings(renamed).stream().filter(coding -> !coding.matches("br|deflate")).toList();
    } else if (text.startsWith(GZIP) || Zstandard.isAt(text)) {
      return List.of(text.startsWith(GZIP) ? "gzip" : "zstd");
    }
    // Brotli has no signature, but far more kinds of control byte than text in any encoding.
    boolean isBrotli =
        isWholeBrotli(start)
            || (start.length >= PEEK
                && !mediaType.equals("text/plain")
                && text.chars().filter(c -> c < ' ').distinct().count() > 16);
    return isRevisit && isBrotli ? List.of("br") : List.of();
  }

  /** Whether a {@code Content-Range} covers all. Browsers ask for media by range, and get that. */
  public static boolean isWholeRange(String header) {
    Matcher range = FROM_START.matcher(header);
    return range.matches() && Long.parseLong(range.group(1)) + 1 == Long.parseLong(range.group(2));
  }

  private static List<String> codings(List<String> headers) {
    List<String> codings = new ArrayList<>();
    for (String header : headers) {
      for (String word : header.split(",", -1)) {
        String coding = word.strip().toLowerCase(Locale.ROOT);
        if (CODINGS.contains(coding)) {
          codings.add(coding);
        }
      }
    }
    return codings;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      int read = decoded().read(bytes, offset, length);
      if (read < 0) {
        source.drain();
      } else if ((count += read) > limit) {
        throw tooLarge();
      }
      return read;
    } catch (IOException e) {
      // The decoders wrap or swallow what their source throws, so the source remembers it.
      if (source.thrown != null) {
        failure = source.thrown;
      } else if (e instanceof ArchiveException) {
        failure = e;
      } else {
        String cause = e.getMessage() == null ? "it ends too soon" : e.getMessage();
        String message = what + " cannot be decoded as " + String.join(", ", codings);
        failure = new ArchiveException(archive, Reason.DAMAGED, message + ": " + cause, e);
      }
      throw failure;
    }
  }

  @Override
  public void close() throws IOException {
    try (InputStream unused = source) {
      if (decoded != null) {
        decoded.close();
      }
    }
  }

  private InputStream decoded() throws IOException {
    if (decoded == null) {
      if (codings.size() > MAX_CODINGS) {
        throw new IOException("more than " + MAX_CODINGS + " codings are not supported");
      }
      decoded = source;
      for (int i = codings.size() - 1; i >= 0; i--) {
        decoded = undo(codings.get(i), decoded);
      }
    }
    return decoded;
  }

  private static InputStream undo(String coding, InputStream coded) throws IOException {
    PushbackInputStream in =
        new PushbackInputStream(coded, PEEK) {
          /** GZIPInputStream looks for a further member only while bytes are said to be waiting. */
          @Override
          public int available() {
            return 1;
          }
        };
    byte[] start = in.readNBytes(PEEK);
    in.unread(start);
    String text = new String(start, ISO_8859_1);
    if (text.startsWith(GZIP)) {
      return new GZIPInputStream(in, 8192);
    }
    if (start.length == 0) {
      return in;
    }
    return switch (coding) {
      case "gzip", "x-gzip" -> in;
      case "zstd" -> Zstandard.isAt(text) ? Zstandard.decompress(in) : in;
      case "deflate" -> isPlain(text) ? in : inflate(in, start);
      case "br" -> isPlain(text) && !isWholeBrotli(start) ? in : new BrotliInputStream(in);
      default -> {
        if (!isPlain(text)) {
          throw new IOException("that coding is not supported");
        }
        yield in;
      }
    };
  }

  /** HTTP asks for a zlib stream, and some servers send bare deflate instead. */
  private static InputStream inflate(InputStream in, byte[] start) {
    boolean zlib =
        start.length > 1
            && (start[0] & 0x8f) == 8
            && ((start[0] & 0xff) << 8 | (start[1] & 0xff)) % 31 == 0;
    return new InflaterInputStream(in, new Inflater(!zlib), 8192) {
      @Override
      public void close() throws IOException {
        inf.end();
        super.close();
      }
    };
  }

  /**
   * Deflate and Brotli have no signature, but their output has control bytes, unlike text. A few
   * bytes may lack those by chance, so they must also be UTF-8.
   */
  private static boolean isPlain(String start) {
    boolean text =
        start.chars().allMatch(c -> c >= ' ' || "\t\n\r\f\033".indexOf(c) >= 0)
            && (start.length() > 128
                || new String(start.getBytes(ISO_8859_1), UTF_8).indexOf(0xfffd) < 0);
    return text || BINARY_FORMATS.stream().anyMatch(start::startsWith);
  }

  /** A Brotli stream of a few bytes can pass for text. */
  private static boolean isWholeBrotli(byte[] start) {
    if (start.length >= PEEK) {
      return false;
    }
    try (InputStream trial = new BrotliInputStream(new ByteArrayInputStream(start))) {
      trial.readNBytes(1 << 16);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private ArchiveException tooLarge() {
    String message = what + " is over the limit of " + limit + " bytes";
    return new ArchiveException(archive, Reason.TOO_LARGE, message);
  }

  /** The coded bytes. They are limited too, as a coding can go on for ever and yield nothing. */
  private final class CodedBytes extends BulkInputStream {
    private final InputStream raw;
    private @Nullable IOException thrown;
    private long taken;

    CodedBytes(InputStream raw) {
      this.raw = raw;
    }

    @Override
    protected int readSome(byte[] bytes, int offset, int length) throws IOException {
      if (thrown != null) {
        throw thrown;
      }
      try {
        int read = raw.read(bytes, offset, length);
        taken += Math.max(read, 0);
        if (taken / 2 - 4096 > limit) {
          throw tooLarge();
        }
        return read;
      } catch (IOException e) {
        thrown = e;
        throw e;
      }
    }

    void drain() throws IOException {
      if (read() >= 0) {
        transferTo(OutputStream.nullOutputStream());
      }
    }

    @Override
    public void close() throws IOException {
      raw.close();
    }
  }
}
