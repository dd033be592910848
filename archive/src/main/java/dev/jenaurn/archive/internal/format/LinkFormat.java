package dev.jenaurn.archive.internal.format;

import dev.jenaurn.internal.values.Percent;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the syntax of the {@code Link} header (RFC 8288), which is also that of a
 * TimeMap (RFC 6690). Reading streams, and skips a malformed link so that the others still count.
 *
 * <pre>
 * links = link *( "," link )
 * link  = "&lt;" target "&gt;" *( ";" name [ "=" ( token / quoted-string ) ] )
 * </pre>
 */
public final class LinkFormat {
  /** The most characters kept of one link; room for the longest name, escaped. */
  public static final int MAX_LINK_LENGTH = 1 << 18;

  private static final int END = -1;

  private final Reader in;
  private final char[] buffer = new char[2048];
  private final StringBuilder text = new StringBuilder();
  private int position;
  private int limit;
  private int room;
  private int skipped;
  private boolean cutOff;

  /** A reader of the links in a stream, which the caller closes. */
  public LinkFormat(Reader in) {
    this.in = in;
  }

  /** The well-formed links in a header value or a short document. */
  public static List<Link> parse(String text) {
    List<Link> links = new ArrayList<>();
    LinkFormat reader = new LinkFormat(new StringReader(text));
    try {
      for (Link link = reader.next(); link != null; link = reader.next()) {
        links.add(link);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return links;
  }

  /**
   * One link. Characters that would end it early, or that are not ASCII, are percent-encoded. For
   * pywb and MemGator, a semicolon ends it.
   */
  public static String format(Link link) {
    StringBuilder out =
        new StringBuilder("<" + Percent.ascii(link.target()).replace(";", "%3B") + ">");
    link.parameters()
        .forEach(
            (name, value) -> {
              out.append("; ").append(name).append("=\"");
              String quoted = value.replace("\\", "\\\\").replace("\"", "\\\"");
              out.append(Percent.encode(quoted, c -> c >= ' ' && c <= '~'));
              out.append('"');
            });
    return out.toString();
  }

  /** The next well-formed link, or null at the end. */
  public @Nullable Link next() throws IOException {
    for (int c = skipSpace(); c != END; c = skipSpace()) {
      if (c == ',') {
        position++;
        continue;
      }
      Link link = c == '<' ? link() : null;
      if (link != null) {
        return link;
      }
      skipped++;
      cutOff = c == '<' && peek() == END;
      while (peek() != END && peek() != '<') {
        position++;
      }
    }
    return null;
  }

  /** How many malformed or overlong stretches have been passed over so far. */
  public int skipped() {
    return skipped;
  }

  /** Whether the text has ended in the middle of a link. */
  public boolean isCutOff() {
    return cutOff;
  }

  private @Nullable Link link() throws IOException {
    room = MAX_LINK_LENGTH;
    position++;
    String target = until(">\n");
    if (peek() != '>') {
      return null;
    }
    position++;
    Map<String, String> parameters = new LinkedHashMap<>();
    while (skipSpace() == ';' && room >= 0) {
      position++;
      String name = until("=;,<").toLowerCase(Locale.ROOT);
      String value = "";
      if (peek() == '=') {
        position++;
        value = skipSpace() == '"' ? quoted() : until(";,<");
      }
      if (value == null) {
        return null;
      }
      if (isToken(name)) {
        parameters.putIfAbsent(name, value);
      }
    }
    // Some TimeMaps leave out the comma between two lines.
    boolean ended = peek() == ',' || peek() == '<' || peek() == END;
    return ended && room >= 0 ? new Link(target, parameters) : null;
  }

  private static boolean isToken(String name) {
    return !name.isEmpty() && name.chars().allMatch(c -> c > ' ' && c <= '~' && c != '"');
  }

  private String until(String stops) throws IOException {
    text.setLength(0);
    for (int c = peek(); c != END && stops.indexOf(c) < 0; c = peek()) {
      take();
    }
    return text.toString().strip();
  }

  /** Null when the closing quote is not on this line. */
  private @Nullable String quoted() throws IOException {
    text.setLength(0);
    position++;
    for (int c = peek(); c != '"'; c = peek()) {
      if (c == '\\') {
        position++;
      }
      if (peek() == END || peek() == '\n') {
        return null;
      }
      take();
    }
    position++;
    return text.toString();
  }

  private void take() {
    if (room > 0) {
      text.append(buffer[position]);
    }
    room = Math.max(room - 1, -1);
    position++;
  }

  private int skipSpace() throws IOException {
    while (peek() != END && (peek() <= ' ' || peek() == '\uFEFF')) {
      position++;
    }
    return peek();
  }

  private int peek() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(in.read(buffer), 0);
    }
    return position < limit ? buffer[position] : END;
  }
}
