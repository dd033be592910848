package dev.jenaurn.archive.internal.http;

import static dev.jenaurn.testing.MadeUpWarc.gzip;
import static dev.jenaurn.testing.MadeUpWarc.join;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BodyDecoderTest {
  private static final byte[] TEXT = "<p>A made-up page.</p>\n".repeat(40).getBytes(UTF_8);

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "X-GZIP", "deflate", "bare deflate", "br"})
  void undoesEachCoding(String coding) throws IOException {
    assertThat(decode(encode(coding), header(coding))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "bare deflate", "br"})
  void aCodingThatIsCutOffAnywhereFails(String coding) throws IOException {
    byte[] whole = encode(coding);
    for (int length = 8; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> decode(part, header(coding)), "cut at %d", length)
          .isInstanceOfSatisfying(
              ArchiveException.class, e -> assertThat(e.reason()).isEqualTo(Reason.DAMAGED));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "br", "zstd", "UTF-8", "identity", ""})
  void aBodyThatWasStoredDecodedIsLeftAlone(String coding) throws IOException {
    assertThat(decode(TEXT, coding)).isEqualTo(TEXT);
    assertThat(decode("ok".getBytes(UTF_8), coding)).asString(UTF_8).isEqualTo("ok");
    assertThat(decode(new byte[0], coding)).isEmpty();
  }

  @Test
  void repeatedHeadersDecodeAsOftenAsTheBytesNeed() throws IOException {
    assertThat(decode(gzip(TEXT), "", "gzip")).isEqualTo(TEXT);
    assertThat(decode(gzip(TEXT), "gzip", "gzip")).isEqualTo(TEXT);
    assertThat(decode(gzip(gzip(TEXT)), "gzip, gzip")).isEqualTo(TEXT);
    assertThat(decode(gzip(gzip(TEXT)), "", "gzip")).isEqualTo(gzip(TEXT));
  }

  @Test
  void fourCodingsAreUndoneAndFiveRefused() throws IOException {
    assertThat(decode(gzip(gzip(gzip(gzip(TEXT)))), "gzip,".repeat(4))).isEqualTo(TEXT);
    assertThatThrownBy(() -> decode(TEXT, "gzip,".repeat(5))).hasMessageContaining("more than 4");
  }

  @Test
  void readsEveryGzipMember() throws IOException {
    assertThat(decode(join(List.of(gzip(TEXT), gzip(TEXT))), "gzip"))
        .isEqualTo(join(List.of(TEXT, TEXT)));
  }

  @Test
  void zstandardIsDecodedUnlessItIsCutOffOrIsTheFileItself() throws IOException {
    byte[] coded = Zstd.compress(TEXT);
    assertThat(decode(coded, "zstd")).isEqualTo(TEXT);
    assertThat(decode(coded, "gzip")).isEqualTo(coded);
    assertThatThrownBy(() -> decode(Arrays.copyOf(coded, coded.length - 1), "zstd"))
        .hasMessageContaining("cannot be decoded as zstd");
  }

  @Test
  void saysThatCompressIsNotSupported() {
    assertThatThrownBy(() -> decode(new byte[] {0x1f, (byte) 0x9d, 0}, "compress"))
        .hasMessage("test: the body cannot be decoded as compress: that coding is not supported");
  }

  @Test
  void theLimitIsOnTheDecodedSize() throws IOException {
    InputStream zipped = new ByteArrayInputStream(gzip(TEXT));
    assertThat(read(zipped, TEXT.length, "gzip")).isEqualTo(TEXT);
    zipped.reset();
    assertThatThrownBy(() -> read(zipped, TEXT.length - 1, "gzip"))
        .isInstanceOfSatisfying(
            ArchiveException.class, e -> assertThat(e.reason()).isEqualTo(Reason.TOO_LARGE));
  }

  @Test
  void aFailureOfTheSourceAfterTheLastMemberIsNotSwallowed() {
    IOException reset = new IOException("reset");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw reset;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            throw reset;
          }
        };
    byte[] members = join(Collections.nCopies(20, gzip(TEXT)));
    InputStream raw = new SequenceInputStream(new ByteArrayInputStream(members), failing);
    assertThatThrownBy(() -> read(raw, 1 << 20, "gzip")).isSameAs(reset);
  }

  private static String header(String coding) {
    return coding.replace("bare ", "");
  }

  private static byte[] encode(String coding) throws IOException {
    if (coding.equals("br")) {
      // A 16-bit window, one block that is stored as it is, and an empty last block.
      int header = (TEXT.length - 1) << 4 | 1 << 20;
      byte[] start = {(byte) header, (byte) (header >> 8), (byte) (header >> 16)};
      return join(List.of(start, TEXT, new byte[] {3}));
    }
    if (!coding.contains("deflate")) {
      return gzip(TEXT);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(bytes, new Deflater(6, coding.startsWith("bare")))) {
      out.write(TEXT);
    }
    return bytes.toByteArray();
  }

  private static byte[] decode(byte[] bytes, String... headers) throws IOException {
    return read(new ByteArrayInputStream(bytes), 1 << 20, headers);
  }

  private static byte[] read(InputStream raw, long limit, String... headers) throws IOException {
    try (InputStream in = BodyDecoder.decode("test", "the body", raw, List.of(headers), limit)) {
      return in.readAllBytes();
    }
  }
}
