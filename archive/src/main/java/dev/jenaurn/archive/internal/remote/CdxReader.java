package dev.jenaurn.archive.internal.remote;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.jenaurn.internal.notation.Timestamps;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the reply of a CDX server in any of its forms: lines of 7, 9 or 11 fields, CDXJ, one JSON
 * object on each line, or a JSON table with a header row. A bad row is passed over.
 */
final class CdxReader {
  /** The most characters in a row; room for the longest URL, twice and escaped. */
  static final int MAX_ROW_LENGTH = 1 << 19;

  private static final int START = 16;
  private static final Pattern TABLE = Pattern.compile("\\[(?![0-9a-fA-F:.]*:)");

  private static final List<String> FIRST_FIELDS =
      List.of("urlkey", "timestamp", "url", "mime", "status", "digest");
  private static final Map<Integer, List<String>> LAST_FIELDS =
      Map.of(
          7, List.of("length"),
          9, List.of("redirect", "offset", "filename"),
          11, List.of("redirect", "flags", "length", "offset", "filename"));

  /**
   * One reply.
   *
   * @param rows the sound rows, in the order sent
   * @param count how many rows there were, sound or not
   * @param resumeKey what the Wayback Machine adds to a page that it has cut, or empty
   */
  record Page(List<CdxRow> rows, int count, String resumeKey) {}

  private final int maxRows;
  private final int maxCharacters;
  private final List<CdxRow> rows = new ArrayList<>();
  private int count;
  private int characters;
  private boolean understood;
  private boolean unfinished;
  private String resumeKey = "";

  private CdxReader(int maxRows, int maxCharacters) {
    this.maxRows = maxRows;
    this.maxCharacters = maxCharacters;
  }

  /**
   * Reads up to a number of rows.
   *
   * @throws IOException also if there is text and none of it is a row, as in an error page; or if
   *     the rows hold more than {@code maxCharacters}
   */
  static Page read(Reader reader, int maxRows, int maxCharacters) throws IOException {
    BufferedReader in = new BufferedReader(reader);
    int first;
    do {
      in.mark(1);
      first = in.read();
    } while (first == '\uFEFF' || (first >= 0 && first <= ' '));
    in.reset();
    in.mark(START);
    char[] start = new char[START];
    // OutbackCDX's key for an IPv6 host opens with a bracket too.
    boolean isTable = TABLE.matcher(new String(start, 0, IOUtils.read(in, start))).lookingAt();
    in.reset();
    CdxReader page = new CdxReader(maxRows, maxCharacters);
    if (isTable) {
      page.readTable(in);
    } else {
      page.readLines(in);
    }
    if (first >= 0 && !page.understood) {
      throw new IOException("it is not a CDX listing");
    }
    return new Page(page.rows, page.count, page.resumeKey);
  }

  private void readLines(BufferedReader in) throws IOException {
    StringBuilder buffer = new StringBuilder();
    boolean afterBlank = false;
    for (String line; (line = line(in, buffer)) != null; afterBlank = line.isEmpty()) {
      if (line.startsWith("CDX ")) {
        understood = true;
      } else if (afterBlank && understood && !line.isEmpty() && isResumeKey(line)) {
        resumeKey = line;
      } else if (!line.isEmpty()) {
        if (count == maxRows) {
          return;
        }
        Map<String, String> fields = fields(line);
        // A reply that ends when its connection closes gives no other sign of it.
        if (unfinished && understood && fields.isEmpty()) {
          throw new IOException("it is cut off");
        }
        add(fields);
      }
    }
  }

  private static boolean isResumeKey(String line) {
    return line.indexOf(' ') == line.lastIndexOf(' ') && !line.startsWith("{");
  }

  /** An overlong line comes back as a row that is bad. */
  private @Nullable String line(BufferedReader in, StringBuilder buffer) throws IOException {
    buffer.setLength(0);
    int c = in.read();
    if (c < 0) {
      return null;
    }
    for (; c >= 0 && c != '\n'; c = in.read()) {
      if (buffer.length() <= MAX_ROW_LENGTH) {
        buffer.append((char) c);
      }
    }
    unfinished = c < 0;
    return buffer.length() > MAX_ROW_LENGTH ? "{" : buffer.toString().strip();
  }

  private static Map<String, String> fields(String line) {
    if (line.startsWith("{")) {
      return object(line);
    }
    String[] start = line.split(" ", 3);
    if (start.length == 3 && start[2].startsWith("{")) {
      Map<String, String> fields = object(start[2]);
      fields.put("timestamp", start[1]);
      return fields;
    }
    List<String> values = List.of(line.split(" ", 12));
    List<String> last = LAST_FIELDS.get(values.size());
    if (last == null) {
      return Map.of();
    }
    List<String> names = new ArrayList<>(FIRST_FIELDS);
    names.addAll(last);
    return zip(names, values);
  }

  private static Map<String, String> object(String json) {
    Map<String, String> fields = new HashMap<>();
    try (JsonReader in = new JsonReader(new StringReader(json))) {
      in.beginObject();
      while (in.hasNext()) {
        fields.put(in.nextName(), value(in));
      }
      in.endObject();
    } catch (IOException | IllegalStateException | NumberFormatException e) {
      fields.clear();
    }
    return fields;
  }

  private void readTable(Reader reader) throws IOException {
    RowLimit limit = new RowLimit(reader);
    JsonReader in = new JsonReader(limit);
    try {
      in.beginArray();
      List<String> names = in.hasNext() ? array(in) : List.of("timestamp");
      understood = names.contains("timestamp");
      for (boolean afterEmpty = false; in.hasNext(); ) {
        limit.taken = 0;
        List<String> values = array(in);
        if (afterEmpty && values.size() == 1) {
          resumeKey = values.get(0);
        } else if (!values.isEmpty()) {
          if (count == maxRows) {
            return;
          }
          add(zip(names, values));
        }
        afterEmpty = values.isEmpty();
      }
      in.endArray();
    } catch (IllegalStateException | NumberFormatException e) {
      throw new IOException("it is not a JSON table", e);
    }
  }

  private static List<String> array(JsonReader in) throws IOException {
    List<String> values = new ArrayList<>();
    in.beginArray();
    while (in.hasNext()) {
      values.add(value(in));
    }
    in.endArray();
    return values;
  }

  /** pywb writes numbers as strings, and OutbackCDX writes timestamps as numbers. */
  private static String value(JsonReader in) throws IOException {
    if (in.peek() == JsonToken.STRING || in.peek() == JsonToken.NUMBER) {
      return in.nextString();
    }
    in.skipValue();
    return "";
  }

  private static Map<String, String> zip(List<String> names, List<String> values) {
    Map<String, String> fields = new HashMap<>();
    for (int i = 0; i < Math.min(names.size(), values.size()); i++) {
      fields.put(names.get(i), values.get(i));
    }
    return fields;
  }

  private void add(Map<String, String> fields) throws IOException {
    count++;
    resumeKey = "";
    String timestamp = fields.getOrDefault("timestamp", "");
    understood |= timestamp.length() >= 12 && Timestamps.isDigits(timestamp);
    Optional<CdxRow> row = CdxRow.of(fields);
    if (row.isPresent()) {
      rows.add(row.get());
      characters += row.get().characters();
    }
    if (characters > maxCharacters) {
      throw new IOException("the listing is too long to hold");
    }
  }

  /** Keeps the JSON reader from gathering a string that never ends. */
  private static final class RowLimit extends FilterReader {
    private int taken;

    RowLimit(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
      if (taken > MAX_ROW_LENGTH) {
        throw new IOException("a row has more than " + MAX_ROW_LENGTH + " characters");
      }
      int read = super.read(chars, offset, length);
      taken += Math.max(read, 0);
      return read;
    }
  }
}
