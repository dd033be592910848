package dev.jenaurn.archive.rdf.internal.limit;

/** Refuses Turtle or JSON that nests too deeply, before a recursive parser meets it. */
public final class NestingLimit {
  private NestingLimit() {}

  public static void check(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '[', '(', '{' -> depth++;
        case ']', ')', '}' -> depth--;
        case '"', '\'' -> i = endOfString(text, i);
        case '#' -> i = endAt(text, i, "\r\n");
        case '\\' -> i++;
        case '<' -> {
          if (text.startsWith("<<", i)) {
            // A triple term, <<( … )>>, is counted by its parentheses.
            depth += text.startsWith("<<(", i) ? 0 : 1;
            i++;
          } else {
            i = endAt(text, i, ">\n");
          }
        }
        case '>' -> {
          if (text.startsWith(">>", i)) {
            depth -= text.startsWith(")>>", i - 1) ? 0 : 1;
            i++;
          }
        }
        default -> {}
      }
      if (depth > RdfLimits.NESTING) {
        long line = 1 + text.chars().limit(i).filter(each -> each == '\n').count();
        throw UnreadableRdf.tooLarge(
            "it nests deeper than the limit of " + RdfLimits.NESTING + " levels at line " + line);
      }
    }
  }

  private static int endOfString(String text, int start) {
    String one = text.substring(start, start + 1);
    String quote = text.startsWith(one.repeat(3), start) ? one.repeat(3) : one;
    int i = start + quote.length();
    while (i < text.length() && !text.startsWith(quote, i)) {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return i + quote.length() - 1;
  }

  private static int endAt(String text, int start, String ends) {
    int i = start;
    while (i < text.length() && ends.indexOf(text.charAt(i)) < 0) {
      i++;
    }
    return i;
  }
}
