package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.internal.body.Digests;
import dev.jenaurn.archive.internal.remote.RemoteCapture.Details;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.notation.Timestamps;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One row of an index.
 *
 * @param isAccessControlled whether pywb has applied access rules to it
 * @param listedDigest as the index spells it
 * @param file the WARC file that holds it; empty where the index does not tell
 * @param offset where its record starts, or -1
 * @param length the size of its record, or -1
 */
record CdxRow(
    String url,
    Instant time,
    Details details,
    Kind kind,
    boolean isAccessControlled,
    String listedDigest,
    String file,
    long offset,
    long length) {
  /** What a row shows of its record. */
  enum Kind {
    RESPONSE,
    REVISIT,

    /** It has no HTTP status. pywb lists a resource record and a metadata record alike. */
    RESOURCE_OR_METADATA,

    /** The reply to a POST or HEAD, or a crawler's notes. */
    NO_CAPTURE
  }

  private static final Set<String> NOTES =
      Set.of("application/warc-fields", "text/anvl", "warc/metadata", "warc/request");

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
    String timestamp = fields.getOrDefault("timestamp", "");
    // Old indexes leave out the seconds. A date in month 00 is left out rather than guessed at.
    return Timestamps.parse(timestamp)
        .filter(time -> !url.isEmpty() && timestamp.length() >= 12)
        .map(
            time ->
                new CdxRow(
                    url,
                    time,
                    details,
                    kind(fields, url, type, details),
                    fields.containsKey("access"),
                    fields.getOrDefault("digest", ""),
                    file.equals("-") ? "" : file,
                    number(fields.getOrDefault("offset", "")),
                    number(fields.getOrDefault("length", ""))));
  }

  private static Kind kind(Map<String, String> fields, String url, String type, Details details) {
    boolean isGet =
        fields.getOrDefault("method", "GET").equalsIgnoreCase("GET")
            && !fields.getOrDefault("urlkey", "").contains("wb_method=");
    if (!isGet || (details.status() == 0 && NOTES.contains(type))) {
      return Kind.NO_CAPTURE;
    } else if (type.equals("warc/revisit")) {
      return Kind.REVISIT;
    }
    boolean lacksHead =
        details.status() == 0 && details.mediaType() != null && url.startsWith("http");
    return lacksHead ? Kind.RESOURCE_OR_METADATA : Kind.RESPONSE;
  }

  /** The same row with its URL spelled in another way. */
  CdxRow at(String spelling) {
    return new CdxRow(
        spelling, time, details, kind, isAccessControlled, listedDigest, file, offset, length);
  }

  /** Whether it is a capture of a URL. */
  boolean counts(UrlMatch match) {
    return kind != Kind.NO_CAPTURE && match.test(url);
  }

  long second() {
    return time.getEpochSecond();
  }

  /** How much text the row holds. */
  int characters() {
    return Stream.of(url, file, listedDigest, details.mediaType(), details.digest())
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
