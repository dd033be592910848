package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.internal.values.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The entities that one XML document declares. Those in other files are never read. */
final class XmlEntities {
  static final int LONGEST = 65_536;

  private static final Pattern REFERENCE = Pattern.compile("[&%][^\\s&%;#\"']+;");
  private static final Pattern DECLARATION =
      Pattern.compile("<!ENTITY\\s+([^\\s%]+)\\s+(?:\"([^\"]*)\"|'([^']*)'|SYSTEM|PUBLIC)");
  private static final Pattern END_OF_DTD = Pattern.compile("[>;]\\s*]\\s*>");
  private static final Pattern USE =
      Pattern.compile("(?s)<!\\[CDATA\\[.*?(?:]]>|\\z)|&[^\\s&%;#]+;");
  private static final Set<String> PREDEFINED = Set.of("&amp;", "&lt;", "&gt;", "&quot;", "&apos;");

  private final Function<String, RuntimeException> overLimit;
  private final Map<String, String> values = new HashMap<>();
  private final Set<String> nested = new HashSet<>();

  XmlEntities(Function<String, RuntimeException> overLimit) {
    this.overLimit = overLimit;
  }

  /** Takes an internal entity, and refuses one that would expand past the limit. */
  void declare(String name, String value) {
    String reference = (name.startsWith("%") ? name : "&" + name) + ";";
    values.putIfAbsent(reference, value);
    if (REFERENCE.matcher(value).find()) {
      nested.add(reference);
    }
    // An entity may refer to a later one, so each declaration can make earlier ones grow.
    Map<String, Long> lengths = new HashMap<>();
    length(reference, lengths);
    nested.forEach(each -> length(each, lengths));
  }

  private long length(String reference, Map<String, Long> known) {
    Long before = known.putIfAbsent(reference, 0L);
    if (before != null) {
      return before;
    }
    String value = values.getOrDefault(reference, "");
    long length = value.length();
    for (Matcher inner = REFERENCE.matcher(value); inner.find(); ) {
      length += length(inner.group(), known);
    }
    if (length > LONGEST) {
      throw overLimit.apply(
          "the entity "
              + reference
              + " is longer than the limit of "
              + Words.number(LONGEST)
              + " characters");
    }
    known.put(reference, length);
    return length;
  }

  /** The first entity that a text uses and the document does not declare. */
  Optional<String> firstUnknownIn(String text) {
    return USE.matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(use -> !values.containsKey(use) && !PREDEFINED.contains(use))
        .findFirst();
  }

  static String neverRead(String reference) {
    return "it needs the external entity " + reference + " which is never read";
  }

  /** A page without the inner part of its DTD, with its own entities expanded and HTML's left. */
  static String expandAll(String xml, RdfLimits.Budget budget) {
    int start = xml.indexOf("<!ENTITY");
    int subset = xml.lastIndexOf('[', start);
    Matcher end = END_OF_DTD.matcher(xml);
    if (subset < 0 || !end.find(start)) {
      return xml;
    }
    XmlEntities entities = new XmlEntities(RdfLimits::tooLarge);
    Set<String> external = new HashSet<>();
    for (Matcher each = DECLARATION.matcher(xml).region(start, end.end()); each.find(); ) {
      String value = each.group(2) == null ? each.group(3) : each.group(2);
      if (value == null) {
        external.add("&" + each.group(1) + ";");
      } else {
        entities.declare(each.group(1), value);
      }
    }
    String lines = "\n".repeat(StringUtils.countMatches(xml.substring(subset, end.end()), '\n'));
    return xml.substring(0, subset)
        + ">"
        + lines
        + entities.expand(xml.substring(end.end()), external, budget);
  }

  private String expand(String text, Set<String> external, RdfLimits.Budget budget) {
    budget.spendCharacters(text.length());
    return USE.matcher(text)
        .replaceAll(
            use -> {
              if (external.contains(use.group())) {
                throw FetchedRdf.broken("XML", Place.NOWHERE, neverRead(use.group()));
              }
              String value = values.get(use.group());
              return Matcher.quoteReplacement(
                  value == null ? use.group() : expand(value, external, budget));
            });
  }
}
