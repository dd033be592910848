package dev.jenaurn.archive.internal.cdx;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.jenaurn.archive.internal.warc.RecordLocation;
import dev.jenaurn.archive.internal.warc.RecordSummary;
import dev.jenaurn.archive.internal.warc.WarcDates;
import dev.jenaurn.internal.notation.Timestamps;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One line of the index: key, timestamp and a JSON object of strings, with pywb's fields and some
 * of our own. Lines are always laid out alike, so a field can be searched for as text.
 *
 * @param file the file's path from the archive's folder, with {@code /} between names
 * @param method that of the request, where it was not GET
 */
record CdxLine(RecordSummary entry, String file, RecordLocation place, @Nullable String method) {
  private static final String REVISIT = "warc/revisit";
  private static final String FILENAME = ", \"filename\": ";

  String format() {
    StringBuilder line = new StringBuilder(384).append(SurtKeys.of(entry.url()));
    if (method != null) {
      // pywb's way to keep these apart from the captures of the URL.
      line.append(line.indexOf("?") < 0 ? '?' : '&').append("__wb_method=");
      line.append(method.toLowerCase(Locale.ROOT));
    }
    line.append(' ').append(Timestamps.format(entry.time())).append(" {\"url\": ");
    quote(line, entry.url());
    RecordSummary.Revisit revisit = entry.revisit();
    add(line, "mime", revisit == null ? entry.mediaType() : REVISIT);
    add(line, "status", entry.status(), 1);
    add(line, "digest", entry.digest());
    add(line, "id", entry.id());
    add(line, "method", method);
    add(line, "nanos", entry.time().get(ChronoField.NANO_OF_SECOND), 1);
    if (revisit != null) {
      add(line, "type", entry.mediaType());
      add(line, "refersToUrl", revisit.url());
      add(line, "refersToDate", revisit.time() == null ? null : revisit.time().toString());
      add(line, "refersToId", revisit.id());
    } else if (REVISIT.equals(entry.mediaType())) {
      add(line, "revisit", "false");
    }
    add(line, "damage", entry.damage());
    if (!place.zipEntries().isEmpty()) {
      add(line, "zipEntry", StringUtils.join(place.zipEntries(), '/'));
    }
    add(line, "dictionary", place.dictionary(), 0);
    add(line, "skip", place.skip(), 1);
    add(line, "block", place.block(), 0);
    add(line, "length", place.length(), 0);
    add(line, "offset", place.offset(), 0);
    quote(line.append(FILENAME), file);
    return line.append('}').toString();
  }

  /** The text that a line holds if and only if it has this field with this value. */
  static String field(String name, String value) {
    StringBuilder text = new StringBuilder();
    add(text, name, value);
    return text.toString();
  }

  /** The file that a line names, without parsing the rest. */
  static String fileOf(String line) {
    int start = line.lastIndexOf(FILENAME);
    if (start < 0) {
      throw new IllegalArgumentException("a line names no file");
    }
    return string(line, start + FILENAME.length(), endOfString(line, start + FILENAME.length()));
  }

  /**
   * Reads what {@link #format} wrote.
   *
   * @throws IllegalArgumentException for anything else
   */
  static CdxLine parse(String line) {
    int stamp = line.indexOf(' ') + 1;
    Instant second =
        line.startsWith(" {", stamp + 14)
            ? WarcDates.parse(line.substring(stamp, stamp + 14))
            : null;
    if (second == null || stamp < 2) {
      throw new IllegalArgumentException("a line does not start with a key and a timestamp");
    }
    Map<String, String> fields = fields(line, stamp + 16);
    String url = fields.get("url");
    String file = fields.get("filename");
    long offset = number(fields, "offset", -1);
    long nanos = number(fields, "nanos", 0);
    long status = number(fields, "status", 0);
    if (url == null || file == null || offset < 0 || nanos > 999_999_999 || status > 999) {
      throw new IllegalArgumentException("a field is missing or out of range");
    }
    boolean isRevisit = REVISIT.equals(fields.get("mime")) && !fields.containsKey("revisit");
    RecordSummary entry =
        new RecordSummary(
            url,
            second.plusNanos(nanos),
            (int) status,
            fields.get(isRevisit ? "type" : "mime"),
            fields.get("digest"),
            fields.get("id"),
            isRevisit
                ? new RecordSummary.Revisit(
                    fields.get("refersToUrl"),
                    WarcDates.parse(fields.get("refersToDate")),
                    fields.get("refersToId"))
                : null,
            fields.get("damage"));
    RecordLocation place =
        new RecordLocation(
            offsets(fields.get("zipEntry")),
            offset,
            number(fields, "skip", 0),
            number(fields, "length", 0),
            number(fields, "block", -1),
            number(fields, "dictionary", -1));
    return new CdxLine(entry, file, place, fields.get("method"));
  }

  private static List<Long> offsets(@Nullable String joined) {
    return joined == null
        ? List.of()
        : Stream.of(joined.split("/", -1)).map(Long::parseUnsignedLong).toList();
  }

  private static Map<String, String> fields(String line, int start) {
    Map<String, String> fields = new HashMap<>();
    for (int at = start; ; ) {
      int nameEnd = endOfString(line, at);
      int valueEnd = endOfString(line, nameEnd + 2);
      boolean last = valueEnd == line.length() - 1 && line.endsWith("}");
      if (!line.startsWith(": ", nameEnd) || !(last || line.startsWith(", ", valueEnd))) {
        throw new IllegalArgumentException("the JSON of a line is malformed");
      }
      fields.put(string(line, at, nameEnd), string(line, nameEnd + 2, valueEnd));
      if (last) {
        return fields;
      }
      at = valueEnd + 2;
    }
  }

  /** The index after the JSON string that starts here. */
  private static int endOfString(String line, int start) {
    if (line.startsWith("\"", start)) {
      for (int i = start + 1; i < line.length(); i++) {
        char c = line.charAt(i);
        if (c == '"') {
          return i + 1;
        }
        i += c == '\\' ? 1 : 0;
      }
    }
    throw new IllegalArgumentException("the JSON of a line is malformed");
  }

  private static String string(String line, int start, int end) {
    String text = line.substring(start + 1, end - 1);
    try {
      return text.indexOf('\\') < 0
          ? text
          : JsonParser.parseString(line.substring(start, end)).getAsString();
    } catch (JsonParseException e) {
      throw new IllegalArgumentException("the JSON of a line is malformed", e);
    }
  }

  private static long number(Map<String, String> fields, String name, long absent) {
    String text = fields.get(name);
    long number = text == null ? absent : Long.parseLong(text);
    if (text != null && number < 0) {
      throw new IllegalArgumentException("the " + name + " is negative");
    }
    return number;
  }

  private static void add(StringBuilder line, String name, long number, long least) {
    if (number >= least) {
      line.append(", \"").append(name).append("\": \"").append(number).append('"');
    }
  }

  private static void add(StringBuilder line, String name, @Nullable String value) {
    if (value != null) {
      quote(line.append(", \"").append(name).append("\": "), value);
    }
  }

  private static void quote(StringBuilder line, String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        line.append(new JsonPrimitive(value));
        return;
      }
    }
    line.append('"').append(value).append('"');
  }
}
