package dev.jenaurn.archive.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.internal.values.Percent;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads and writes {@code text/urc-0}, the reply format of urn:dns resolvers.
 *
 * <pre>
 * reply  = *( "=====" [charset ["/" language]] CRLF url CRLF [metainformation] )
 * </pre>
 */
public final class Urc0 {
  /** The media type. It takes no charset parameter: each part names its own. */
  public static final String MEDIA_TYPE = "text/urc-0";

  private static final String MARK = "=====";
  private static final String WRAPPED = "<URL:";
  private static final String CRLF = "\r\n";
  private static final String UTF_8_BOM = "\u00EF\u00BB\u00BF";
  private static final Pattern LANGUAGE = Pattern.compile("[A-Za-z0-9-]*");

  /**
   * One location and what is said about it.
   *
   * @param description the metainformation, with {@code \n} between lines; may be empty
   * @param language the language tag of the description; empty when unspecified
   */
  public record Part(String url, String description, String language) {
    /** Refuses what could not be written as one part. */
    public Part {
      if (url.isBlank()) {
        throw new IllegalArgumentException("a part needs a URL");
      }
      if (!LANGUAGE.matcher(language).matches()) {
        throw new IllegalArgumentException("not a language tag: " + language);
      }
    }

    /** A location with nothing said about it. */
    public static Part of(String url) {
      return new Part(url, "", "");
    }
  }

  private Urc0() {}

  /**
   * The parts of a reply. Any line ending is accepted.
   *
   * @throws IllegalArgumentException naming the line that breaks the format
   */
  public static List<Part> parse(byte[] reply) {
    // One char for each byte, as the charset is known only part by part.
    String text = new String(reply, ISO_8859_1);
    List<String> lines =
        text.substring(text.startsWith(UTF_8_BOM) ? UTF_8_BOM.length() : 0).lines().toList();
    List<Part> parts = new ArrayList<>();
    int start = skipBlank(lines, 0, lines.size());
    if (start < lines.size() && !lines.get(start).startsWith(MARK)) {
      throw malformed(start, "a part must begin with " + MARK);
    }
    while (start < lines.size()) {
      int end = start + 1;
      while (end < lines.size() && !lines.get(end).startsWith(MARK)) {
        end++;
      }
      parts.add(part(lines, start, end));
      start = end;
    }
    return List.copyOf(parts);
  }

  private static Part part(List<String> lines, int header, int end) {
    String[] labels = lines.get(header).substring(MARK.length()).split("/", 2);
    Charset charset = charset(labels[0].strip(), header);
    String language = labels.length == 2 ? labels[1].strip() : "";
    if (!LANGUAGE.matcher(language).matches()) {
      throw malformed(header, "the language is not a language tag");
    }
    int next = skipBlank(lines, header + 1, end);
    if (next == end) {
      throw malformed(header, "the part has no URL");
    }
    int first = next;
    String url = lines.get(next++).trim();
    if (url.regionMatches(true, 0, WRAPPED, 0, WRAPPED.length())) {
      StringBuilder joined = new StringBuilder(url);
      while (joined.charAt(joined.length() - 1) != '>') {
        if (next == end) {
          throw malformed(first, "the URL lacks its closing >");
        }
        joined.append(lines.get(next++).trim());
      }
      url = joined.substring(WRAPPED.length(), joined.length() - 1).replaceAll("[ \t]", "");
    }
    if (url.isEmpty()) {
      throw malformed(first, "the URL is empty");
    }
    byte[] description = String.join("\n", lines.subList(next, end)).getBytes(ISO_8859_1);
    return new Part(
        Percent.ascii(Urls.escapeBytes(url)), new String(description, charset).strip(), language);
  }

  private static Charset charset(String name, int line) {
    if (name.isEmpty()) {
      // The default is US-ASCII. UTF-8 reads it alike, and is what a careless server sends.
      return UTF_8;
    }
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw malformed(line, "the charset is unknown");
    }
  }

  private static int skipBlank(List<String> lines, int from, int end) {
    int next = from;
    while (next < end && lines.get(next).isBlank()) {
      next++;
    }
    return next;
  }

  private static IllegalArgumentException malformed(int index, String cause) {
    return new IllegalArgumentException(MEDIA_TYPE + ", line " + (index + 1) + ": " + cause);
  }

  /**
   * A reply with these parts. No URL or description can start a part of its own. The format allows
   * only US-ASCII and ISO-8859-1 to -9: in a description that fits none, what is not ASCII becomes
   * {@code ?}.
   */
  public static byte[] write(List<Part> parts) {
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    for (Part part : parts) {
      String description =
          part.description()
              .strip()
              .lines()
              .map(line -> (line.startsWith(MARK) ? " " : "") + line + CRLF)
              .collect(Collectors.joining());
      Charset charset = charsetFor(description);
      String header = MARK;
      if (!part.language().isEmpty()) {
        header += charset.name() + "/" + part.language();
      } else if (!description.isEmpty()) {
        header += charset.name();
      }
      String url = Percent.ascii(part.url());
      String line = url.startsWith(MARK) ? WRAPPED + url + ">" : url;
      reply.writeBytes((header + CRLF + line + CRLF + description).getBytes(charset));
    }
    return reply.toByteArray();
  }

  private static Charset charsetFor(String text) {
    for (int i = 0; i <= 9; i++) {
      String name = i == 0 ? "US-ASCII" : "ISO-8859-" + i;
      if (Charset.isSupported(name) && Charset.forName(name).newEncoder().canEncode(text)) {
        return Charset.forName(name);
      }
    }
    return US_ASCII;
  }
}
