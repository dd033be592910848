package dev.jenaurn.archive.internal.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the request of a reply that is read by its offset, among the records next to it. */
public final class AdjacentRequests {
  /** How many bytes on each side of the reply are worth searching. */
  public static final int WINDOW = 8192;

  private static final Pattern RECORD_START = Pattern.compile("\u001f\u008b\b|WARC/1\\.");

  private AdjacentRequests() {}

  /** Whether some bytes from before or after a reply show that it answers a POST or the like. */
  public static boolean showOtherMethod(StoredRecord reply, byte[] window) {
    RequestPairing pairing = new RequestPairing();
    Matcher start = RECORD_START.matcher(new String(window, ISO_8859_1));
    while (start.find()) {
      InputStream rest = new ByteArrayInputStream(window, start.start(), window.length);
      try (RecordInput input = new RecordInput(rest, 0, WINDOW, new byte[0])) {
        input.begin(0);
        RecordHeader header = RecordHeader.read(input);
        String word = input.readThrough(' ', 16);
        if (header.type().equals("request") && !word.equals("GET ")) {
          pairing.request(header, word.strip());
        }
      } catch (IOException e) {
        // These bytes only looked like the start of a record, or the window ends inside it.
      }
    }
    List<String> methods = new ArrayList<>();
    pairing.reply(reply.header(), method -> methods.addAll(Stream.ofNullable(method).toList()));
    pairing.finish();
    return !methods.isEmpty();
  }
}
