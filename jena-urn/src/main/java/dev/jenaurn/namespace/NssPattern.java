package dev.jenaurn.namespace;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.jenaurn.name.Flaw;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** A declared pattern and its case-insensitive parts. RE2 matches in time linear in the name. */
final class NssPattern {
  /** Past this, even linear matching of the largest pattern would hold a query up. */
  static final int MAX_NSS = 2048;

  private final String declared;
  private final PatternOutline outline;
  private final Pattern pattern;
  private final List<Integer> caseInsensitive;

  NssPattern(String declared, List<String> caseInsensitive, IgnoredCharacters ignored) {
    this.declared = declared;
    outline = new PatternOutline(declared, caseInsensitive, ignored);
    try {
      pattern = Pattern.compile(outline.adapted());
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "urn:pattern is not RE2 syntax, which has no back-references or look-around: "
              + e.getDescription()
              + " in "
              + declared,
          e);
    }
    this.caseInsensitive =
        caseInsensitive.stream().map(part -> groupNumber(part, "urn:caseInsensitivePart")).toList();
  }

  /** The number of a group that another property names. */
  int groupNumber(String part, String property) {
    Integer number =
        part.matches("\\d{1,4}") ? Integer.valueOf(part) : pattern.namedGroups().get(part);
    if (number == null || number > pattern.groupCount()) {
      throw new IllegalArgumentException(
          property
              + " names \""
              + part.replaceAll("[^ -~]", "?")
              + "\", which is no group of urn:pattern");
    }
    return number;
  }

  /**
   * The NSS with its case-insensitive parts in lower case; empty, with a flaw, if it does not
   * match.
   */
  Optional<String> foldCase(String nss, Consumer<Flaw> flaws) {
    String folded = caseInsensitive.contains(0) ? lowerCase(nss, 0, nss.length()) : nss;
    if (nss.length() > MAX_NSS) {
      flaws.accept(
          new Flaw(MAX_NSS, "a declared namespace's NSS has at most " + MAX_NSS + " characters"));
      return Optional.empty();
    }
    // Lower-casing can move the borders of groups, so the result is matched again until it is
    // stable.
    for (String before = ""; !folded.equals(before); ) {
      before = folded;
      Matcher match = pattern.matcher(before);
      if (!match.matches()) {
        flaws.accept(new Flaw(0, "the NSS does not match the declared pattern " + declared));
        return Optional.empty();
      }
      for (int group : caseInsensitive) {
        folded =
            match.start(group) < 0
                ? folded
                : lowerCase(folded, match.start(group), match.end(group));
      }
    }
    return Optional.of(folded);
  }

  private static String lowerCase(String nss, int from, int to) {
    StringBuilder lower = new StringBuilder(nss);
    lower.replace(from, to, nss.substring(from, to).toLowerCase(Locale.ROOT));
    for (int i = nss.indexOf('%'); i >= 0; i = nss.indexOf('%', i + 1)) {
      lower.replace(i, i + 3, nss.substring(i, i + 3));
    }
    return lower.toString();
  }

  /** A group of a valid NSS; empty if the group took no part in the match. */
  String group(String nss, int group) {
    Matcher match = pattern.matcher(nss);
    return match.matches() ? Objects.requireNonNullElse(match.group(group), "") : "";
  }

  /** Puts an NSS together from its groups, if they and the pattern's literals are all there is. */
  Optional<String> assemble(Map<Integer, String> groups) {
    if (groups.containsKey(0)) {
      return Optional.of(groups.get(0));
    }
    return outline
        .pieces()
        .filter(row -> row.stream().allMatch(p -> p.group() == 0 || groups.containsKey(p.group())))
        .map(
            row ->
                String.join(
                    "",
                    row.stream().map(p -> groups.getOrDefault(p.group(), p.literal())).toList()));
  }
}
