package dev.jenaurn.links.pin;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Matches the properties that a user names against those that the data has. */
final class PropertyNames {
  private static final int SUGGESTIONS = 5;

  private final Map<String, String> prefixes = new TreeMap<>(Vocabularies.PREFIXES);
  private final Set<String> matched = new HashSet<>();

  /** Adds one of the data's prefixes, which wins over a well-known one. */
  void addPrefix(String prefix, String iri) {
    prefixes.put(prefix, iri);
  }

  /** The index of the first name that means a property, or -1. */
  int indexOf(String property, List<String> names) {
    List<String> matching = names.stream().filter(name -> means(name, property)).toList();
    matched.addAll(matching);
    return matching.isEmpty() ? -1 : names.indexOf(matching.get(0));
  }

  /** A name is an IRI, with or without angle brackets, a prefixed name or a local name. */
  private boolean means(String name, String property) {
    String iri = StringUtils.strip(name, "<> ");
    int colon = iri.indexOf(':');
    if (colon < 0) {
      return iri.equals(localName(property));
    }
    String namespace = prefixes.get(iri.substring(0, colon));
    return property.equals(Vocabularies.canonical(iri))
        || (namespace != null
            && property.equals(Vocabularies.canonical(namespace + iri.substring(colon + 1))));
  }

  /** The names that no property has matched. */
  List<String> unmatched(List<String> names) {
    return names.stream().filter(name -> !matched.contains(name)).toList();
  }

  /** The few properties that are spelled most like a name, as the user could write them. */
  List<String> nearest(String name, Collection<String> properties) {
    Set<String> wanted = letterPairs(name);
    return properties.stream()
        .sorted(
            Comparator.comparingLong(
                    (String iri) -> -letterPairs(iri).stream().filter(wanted::contains).count())
                .thenComparing(Comparator.naturalOrder()))
        .limit(SUGGESTIONS)
        .map(this::prefixed)
        .toList();
  }

  private static Set<String> letterPairs(String iri) {
    String name = localName(iri).toLowerCase(Locale.ROOT);
    return IntStream.range(1, name.length())
        .mapToObj(i -> name.substring(i - 1, i + 1))
        .collect(Collectors.toSet());
  }

  private String prefixed(String iri) {
    String local = localName(iri);
    return prefixes.entrySet().stream()
        .filter(prefix -> iri.equals(Vocabularies.canonical(prefix.getValue() + local)))
        .map(prefix -> prefix.getKey() + ":" + local)
        .findFirst()
        .orElse("<" + iri + ">");
  }

  private static String localName(String iri) {
    return iri.substring(StringUtils.lastIndexOfAny(iri, "/", "#", ":") + 1);
  }
}
