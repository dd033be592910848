package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.internal.digest.Digests;
import dev.jenaurn.archive.internal.remote.RemoteCapture.Details;
import dev.jenaurn.internal.text.Timestamps;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One capture in an index.
 *
 * @param file the WARC file that holds it; empty where the index does not tell
 * @param offset where its record starts, or -1
 * @param length the size of its record, or -1
 */
record CdxRow(
    String url,
    Instant time,
    Details details,
    boolean revisit,
    String file,
    long offset,
    long length) {

  /** A row from its fields, by the names of either pywb or the Wayback Machine. */
  static Optional<CdxRow> of(Map<String, String> fields) {
    String url = field(fields, "url", "original");
    String type = field(fields, "mime", "mimetype");
    long status = number(field(fields, "status", "statuscode"));
    Details details =
        new Details(
            status >= 100 && status <= 999 ? (int) status : 0,
            Details.mediaType(type),
            Digests.normalize(fields.getOrDefault("digest", "")).orElse(null));
    String file = fields.getOrDefault("filename", "");
    // A date that does not exist, such as one in month 00, is left out rather than guessed at.
    return Timestamps.parse(fields.getOrDefault("timestamp", ""))
        .filter(time -> !url.isEmpty() && fields.getOrDefault("timestamp", "").length() >= 12)
        .map(
            time ->
                new CdxRow(
                    url,
                    time,
                    details,
                    type.equals("warc/revisit"),
                    file.equals("-") ? "" : file,
                    number(fields.getOrDefault("offset", "")),
                    number(fields.getOrDefault("length", ""))));
  }

  /** How much text the row holds. */
  int characters() {
    return Stream.of(url, file, details.mediaType(), details.digest())
        .mapToInt(text -> text == null ? 0 : text.length())
        .sum();
  }

  private static String field(Map<String, String> fields, String name, String otherName) {
    return fields.getOrDefault(name, fields.getOrDefault(otherName, ""));
  }

  private static long number(String text) {
    return Timestamps.isDigits(text) && text.length() <= 18 ? Long.parseLong(text) : -1;
  }
}
