package dev.jenaurn.archive.rdf.internal;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.nodes.Element;

/** Mends the JSON-LD scripts of pages in the ways in which search engines do. */
final class PageScripts {
  /** What authors put around a script to hide it from old browsers or from XML. */
  private static final Pattern OPENING_GUARDS =
      Pattern.compile(
          "\\A(?:\\s*+(?:<!--|(?://|/\\*)?\\s*+(?:<!\\[CDATA\\[|<!--)(?:\\s*+\\*/)?)){0,8}");

  private static final Pattern CLOSING_GUARDS =
      Pattern.compile("(?:\\s*+(?:(?://|/\\*)?\\s*+(?:-->|]]>)(?:\\s*+\\*/)?|;)){1,8}\\s*+\\z");

  private static final Pattern BARE_SCHEMA_ORG =
      Pattern.compile(
          "(\"@context\"\\s*+:\\s*+\\[?\\s*+\")(?:\\\\?/\\\\?/)?(?:www\\.)?schema\\.org(?:\\\\?/)?\"");

  private PageScripts() {}

  static boolean isJsonLd(Element element) {
    return element.nameIs("script")
        && element.attr("type").strip().toLowerCase(Locale.ROOT).startsWith("application/ld+json");
  }

  /** The script's JSON, with each line where it was. */
  static String json(Element script) {
    String text = script.wholeText().isBlank() ? script.data() : script.wholeText();
    text = OPENING_GUARDS.matcher(text).replaceFirst("").stripTrailing();
    int tail = Math.max(0, text.length() - 64);
    text = text.substring(0, tail) + CLOSING_GUARDS.matcher(text.substring(tail)).replaceFirst("");
    return BARE_SCHEMA_ORG.matcher(strict(text)).replaceAll("$1http://schema.org/\"");
  }

  /** Takes out JavaScript's comments and trailing commas. */
  private static String strict(String json) {
    StringBuilder out = new StringBuilder(json.length());
    int comma = -1;
    for (int i = 0; i < json.length(); ) {
      char c = json.charAt(i);
      if (c == '/' && (json.startsWith("//", i) || json.startsWith("/*", i))) {
        i = skipComment(json, i, out);
        continue;
      }
      if (comma >= 0 && (c == '}' || c == ']')) {
        out.setCharAt(comma, ' ');
      }
      if (c > ' ') {
        comma = c == ',' ? out.length() : -1;
      }
      out.append(c);
      i = c == '"' ? copyString(json, i + 1, out) : i + 1;
    }
    return out.toString();
  }

  private static int skipComment(String json, int start, StringBuilder out) {
    String close = json.startsWith("//", start) ? "\n" : "*/";
    int found = json.indexOf(close, start + 2);
    int end = found < 0 ? json.length() : found + close.length();
    out.append(' ').append("\n".repeat(StringUtils.countMatches(json.substring(start, end), '\n')));
    return end;
  }

  /** Templates put raw line breaks and tabs into strings, and PHP escapes the apostrophe. */
  private static int copyString(String json, int start, StringBuilder out) {
    boolean escaped = false;
    for (int i = start; i < json.length(); i++) {
      char c = json.charAt(i);
      if (escaped && c == '\'') {
        out.setCharAt(out.length() - 1, c);
      } else if (c < ' ') {
        out.append("\\u00").append(HexFormat.of().toHexDigits((byte) c));
      } else {
        out.append(c);
      }
      if (c == '"' && !escaped) {
        return i + 1;
      }
      escaped = c == '\\' && !escaped;
    }
    return json.length();
  }
}
