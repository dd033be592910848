package dev.jenaurn.archive.internal.warc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.testing.Fuzzing;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to the bytes of a file, the scanner ends and no wrong body comes out. */
public class ScanningTest {
  private static final String DATE = "2010-01-01T00:00:00Z";

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void harmToOneRecordCostsNoOther(boolean gzip) throws IOException {
    Random random = new Random(1);
    MadeUpWarc warc = new MadeUpWarc();
    Map<String, String> bodies = new HashMap<>();
    for (int i = 0; i < 5; i++) {
      bodies.put(url(i), ("Line " + i + "\r\n").repeat(20 + i));
      warc.response(url(i), DATE, "a/b", bodies.get(url(i)));
    }
    for (int round = 0; round < 500; round++) {
      List<byte[]> records = warc.records();
      if (gzip) {
        records.replaceAll(MadeUpWarc::gzip);
      }
      int victim = random.nextInt(records.size());
      records.set(victim, harm(records.get(victim), random));
      Map<String, String> read = readAll(Files.write(temp.resolve("a"), MadeUpWarc.join(records)));

      Map<String, String> others = new HashMap<>(bodies);
      String own = others.remove(url(victim));
      assertThat(read).as("round %d", round).containsAllEntriesOf(others);
      read.keySet().removeAll(others.keySet());
      assertThat(read.values()).as("round %d", round).isSubsetOf(own);
    }
  }

  /** No digest covers a header, so one changed bit must not turn one URL into another. */
  private static String url(int number) {
    return "http://example.org/" + number * 111;
  }

  private static byte[] harm(byte[] record, Random random) {
    int at = random.nextInt(record.length);
    byte[] noise = new byte[1 + random.nextInt(20)];
    random.nextBytes(noise);
    byte[] start = Arrays.copyOf(record, at);
    byte[] rest =
        Arrays.copyOfRange(record, Math.min(at + noise.length, record.length), record.length);
    return switch (random.nextInt(4)) {
      case 0 -> start;
      case 1 -> MadeUpWarc.join(List.of(start, rest));
      case 2 -> MadeUpWarc.join(List.of(start, noise, rest));
      default -> {
        record[at] ^= (byte) (1 << random.nextInt(8));
        yield record;
      }
    };
  }

  @Test
  @Tag("slow")
  void fuzzingFindsNoFileThatBreaksTheScanner() throws Exception {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(
                "a:b",
                DATE,
                200,
                "2\r\nHi\r\n0\r\n\r\n".getBytes(UTF_8),
                "Transfer-Encoding: chunked")
            .revisit("a:b", "2011")
            .request("POST")
            .response("a:b", DATE, 301, new byte[3], "Content-Encoding: br", "Location: c");
    List<String> samples = new ArrayList<>();
    warc.records().forEach(record -> samples.add(new String(record, UTF_8)));
    samples.add("http://a/ 0 20100101000000 a/b 17\nHTTP/1.0 200\n\nHi\n\n");
    Fuzzing.run(ScanningTest.class, temp, samples);
  }

  /** Jazzer runs in a scratch folder. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Path file = Path.of("input");
    // Linux flushes a file that is overwritten, which takes longer than the scan.
    Files.deleteIfExists(file);
    readAll(Files.write(file, input.length % 4 == 0 ? MadeUpWarc.gzip(input) : input));
  }

  /** The bodies that can be read, by URL. Only damage may stop one. */
  private static Map<String, String> readAll(Path file) throws IOException {
    Map<RecordLocation, RecordSummary> found = new LinkedHashMap<>();
    ArchiveFiles.scan(
        file,
        Files.size(file),
        new ArchiveFiles.Listener() {
          @Override
          public void capture(RecordSummary entry, RecordLocation place, String method) {
            assertThat(found.put(place, entry)).isNull();
          }

          @Override
          public void damage(long offset, String problem) {
            assertThat(offset).isBetween(0L, file.toFile().length());
          }

          @Override
          public void reached(long offset) {}
        });
    Map<String, String> bodies = new HashMap<>();
    for (Map.Entry<RecordLocation, RecordSummary> capture : found.entrySet()) {
      try (StoredRecord record = StoredRecord.read("test", "here", file, capture.getKey());
          RecordBody body = record.body(1 << 20)) {
        assertThat(record.entry().url()).isEqualTo(capture.getValue().url());
        bodies.put(
            record.entry().url(), body == null ? "" : new String(body.readAllBytes(), UTF_8));
      } catch (ArchiveException e) {
        assertThat(e.reason()).isNotEqualTo(ArchiveException.Reason.FAILED);
      } catch (FormatException damaged) {
        // It is not served.
      }
    }
    return bodies;
  }
}
