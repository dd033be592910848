package dev.jenaurn.namespace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Walks the tokens of a declared pattern before RE2 compiles it. The walk bounds the pattern's
 * size, because compiling nested counts such as {@code (a{999}){999}} can exhaust memory. It also
 * makes the pattern fit the other rules: a case-insensitive group matches either case, and an
 * ignored character is no longer expected.
 */
final class PatternOutline {
  static final int MAX_SIZE = 1000;

  private static final Pattern TOKEN =
      Pattern.compile(
          "\\[\\^?]?(?:\\[:\\^?[a-z]+:]|\\\\.|[^]\\\\])*+]" // a class
              + "|\\(\\?P?<(?<name>\\w+)>|\\(\\?[a-zA-Z-]*[:)]" // a group's opening, or flags
              + "|\\{(?<least>\\d+)(?:,(?<most>\\d*))?}"
              + "|\\\\x\\w\\w|\\\\?.");

  /** A literal character, or a group by its number. */
  record Piece(String literal, int group) {}

  private final StringBuilder adapted = new StringBuilder();
  private final Deque<Integer> sizesAtOpenGroups = new ArrayDeque<>();
  private @Nullable List<Piece> pieces = new ArrayList<>();
  private int groups;
  private int size;
  private int lastSize;

  PatternOutline(String pattern, List<String> caseInsensitive, IgnoredCharacters ignored) {
    checkCharacters(pattern);
    adapted.append(caseInsensitive.contains("0") ? "(?i)" : "");
    for (Matcher token = TOKEN.matcher(pattern); token.find(); ) {
      String text = token.group();
      if (text.startsWith("(")) {
        open(text, token.group("name"), caseInsensitive);
      } else if (text.equals(")") && !sizesAtOpenGroups.isEmpty()) {
        lastSize = size - sizesAtOpenGroups.pop();
        adapted.append(text);
      } else if (token.group("least") != null) {
        repeat(token);
      } else {
        atom(text, ignored);
      }
      if (size > MAX_SIZE) {
        throw tooLarge();
      }
    }
  }

  private static void checkCharacters(String pattern) {
    if (pattern.length() > MAX_SIZE) {
      throw tooLarge();
    }
    if (!pattern.matches("[ -~]*") || pattern.matches(".*\\\\([pPQ]|x\\{).*")) {
      throw new IllegalArgumentException(
          "urn:pattern must be printable ASCII without \\p, \\Q or \\x{}; other characters stand"
              + " in a name as escapes");
    }
  }

  private static IllegalArgumentException tooLarge() {
    return new IllegalArgumentException(
        "urn:pattern is too large: it may have "
            + MAX_SIZE
            + " parts, with its counts multiplied out");
  }

  private void open(String text, @Nullable String name, List<String> caseInsensitive) {
    adapted.append(text);
    if (text.endsWith(")")) {
      return;
    }
    if (text.equals("(") || name != null) {
      groups++;
      if (caseInsensitive.contains(String.valueOf(groups))
          || (name != null && caseInsensitive.contains(name))) {
        adapted.append("(?i)");
      }
      outline(new Piece("", groups));
    } else {
      outline(null);
    }
    sizesAtOpenGroups.push(size++);
  }

  private void repeat(Matcher token) {
    String most = token.group("most");
    String count = most == null || most.isEmpty() ? token.group("least") : most;
    if (count.length() > 4) {
      throw tooLarge();
    }
    int repeated = lastSize * Math.max(1, Integer.parseInt(count));
    size += repeated - lastSize;
    lastSize = repeated;
    adapted.append(token.group());
    outline(null);
  }

  private void atom(String text, IgnoredCharacters ignored) {
    char last = text.charAt(text.length() - 1);
    boolean literal =
        text.length() == 1
            ? ".^$|*+?".indexOf(last) < 0
            : text.length() == 2 && !Character.isLetterOrDigit(last);
    adapted.append(literal && ignored.holds(last) ? "(?:)" : text);
    size++;
    lastSize = text.length() == 1 && "*+?".indexOf(last) >= 0 ? lastSize + 1 : 1;
    if (!text.equals("^") && !text.equals("$")) {
      outline(literal ? new Piece(String.valueOf(last), 0) : null);
    }
  }

  private void outline(@Nullable Piece piece) {
    if (!sizesAtOpenGroups.isEmpty() || pieces == null) {
      return;
    }
    if (piece == null) {
      pieces = null;
    } else {
      pieces.add(piece);
    }
  }

  /** The pattern to compile. */
  String adapted() {
    return adapted.toString();
  }

  /** The pattern as a row of literals and groups, if it is that simple. */
  Optional<List<Piece>> pieces() {
    return Optional.ofNullable(pieces);
  }
}
