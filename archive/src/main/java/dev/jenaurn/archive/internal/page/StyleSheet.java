package dev.jenaurn.archive.internal.page;

import dev.jenaurn.archive.internal.page.Requisite.Relocation;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * CSS, of which only the addresses are understood: in {@code url()}, {@code image-set()} and
 * {@code @import}.
 */
record StyleSheet(String css, Referrer referrer, Requisite.Kind kindOfFiles) {
  private static final Pattern ESCAPE =
      Pattern.compile("(?s)\\\\(?:(\\p{XDigit}{1,6})\\s?|\\r?\\n|(.))");

  /** The text, with other addresses for its requisites. */
  String relocated(Relocation relocation) {
    return new Rewriter(relocation).run();
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape -> {
              if (escape.group(1) == null) {
                return Matcher.quoteReplacement(Objects.requireNonNullElse(escape.group(2), ""));
              }
              int point = Integer.parseInt(escape.group(1), 16);
              return Matcher.quoteReplacement(
                  Character.toString(Character.isValidCodePoint(point) ? point : 0xFFFD));
            });
  }

  /** One pass over the text. */
  private final class Rewriter {
    private final Relocation relocation;
    private final StringBuilder out = new StringBuilder();
    private int at;
    private int copied;
    private int depth;

    /** The depth of brackets at which a string is the address of an image; else -1. */
    private int imageSetDepth = -1;

    /** Whether the next address is that of a style sheet. */
    private boolean imports;

    Rewriter(Relocation relocation) {
      this.relocation = relocation;
    }

    String run() {
      while (at < css.length()) {
        step();
      }
      return out.append(css, copied, css.length()).toString();
    }

    private void step() {
      char c = css.charAt(at);
      if (takes("/*")) {
        skipPast("*/");
      } else if (c == '"' || c == '\'') {
        int start = at;
        String text = string();
        if (imports || depth == imageSetDepth) {
          replace(start, text);
        }
      } else if (takes("url(")) {
        url(at - "url(".length());
      } else if (takes("image-set(")) {
        imageSetDepth = ++depth;
      } else if (takes("@import")) {
        imports = true;
      } else if (takes("@namespace")) {
        skipPast(";"); // Its url() is a name, and loads nothing.
      } else {
        punctuation(c);
      }
    }

    private void punctuation(char c) {
      switch (c) {
        case '(' -> depth++;
        case ')' -> imageSetDepth = depth-- == imageSetDepth ? -1 : imageSetDepth;
        case ';', '{', '}' -> {
          imports = false;
          imageSetDepth = -1;
          depth = 0;
        }
        case '\\' -> at++;
        default -> {}
      }
      at++;
    }

    private boolean takes(String word) {
      boolean isHere = css.regionMatches(true, at, word, 0, word.length());
      at += isHere ? word.length() : 0;
      return isHere;
    }

    private void skipPast(String end) {
      int found = css.indexOf(end, at);
      at = found < 0 ? css.length() : found + end.length();
    }

    private void url(int start) {
      while (at < css.length() && Character.isWhitespace(css.charAt(at))) {
        at++;
      }
      if (css.startsWith("\"", at) || css.startsWith("'", at)) {
        String address = string();
        skipPast(")");
        replace(start, address);
      } else {
        replace(start, upTo(")"));
      }
    }

    /** A string ends with its line at the latest, so one stray quote does not hide the rest. */
    private String string() {
      return upTo(css.charAt(at++) + "\n");
    }

    private String upTo(String ends) {
      int start = at;
      while (at < css.length() && ends.indexOf(css.charAt(at)) < 0) {
        at += css.charAt(at) == '\\' ? 2 : 1;
      }
      String text = css.substring(start, Math.min(at, css.length()));
      at = Math.min(at + 1, css.length());
      return text;
    }

    private void replace(int start, String written) {
      Requisite.Kind kind = imports ? Requisite.Kind.STYLE_SHEET : kindOfFiles;
      imports = false;
      String address = unescape(written);
      if (!Referrer.isSelfContained(address)) {
        out.append(css, copied, start)
            .append("url(\"")
            .append(referrer.relocate(address, kind, relocation))
            .append("\")");
        copied = at;
      }
    }
  }
}
