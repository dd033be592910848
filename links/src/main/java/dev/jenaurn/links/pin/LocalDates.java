package dev.jenaurn.links.pin;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the JDK's locale data says of dates. It is loaded only when a date needs it. */
final class LocalDates {
  private static final Pattern YEAR_LAST = Pattern.compile("([dM])\\1?(\\W)\\W?[dM]{1,2}\\W+y.*");

  /**
   * One language's words.
   *
   * @param others those of its weekdays, and those that its patterns put between a date's parts
   */
  private record Lexicon(Map<String, Month> months, Set<String> others) {}

  private static final Map<String, List<Locale>> LOCALES =
      Stream.of(Locale.getAvailableLocales())
          .filter(locale -> !locale.getLanguage().isEmpty())
          .collect(Collectors.groupingBy(Locale::getLanguage));
  private static final Map<String, Lexicon> LEXICONS = new ConcurrentHashMap<>();
  private static final Map<String, Set<String>> ORDERS = new ConcurrentHashMap<>();

  private LocalDates() {}

  /** The month that some words name, if all the languages that know the most of them agree. */
  static Optional<Month> month(List<String> words, String tag) {
    String own = Locale.forLanguageTag(tag).getLanguage();
    for (Set<String> languages :
        List.of(
            LOCALES.containsKey(own) ? Set.of(own) : Set.<String>of(),
            Set.of("en"),
            LOCALES.keySet())) {
      TreeMap<Long, Set<Month>> byUnknown = new TreeMap<>();
      for (String language : languages) {
        Lexicon lexicon = LEXICONS.computeIfAbsent(language, LocalDates::lexicon);
        long unknown =
            words.stream()
                .filter(word -> !lexicon.months.containsKey(word) && !lexicon.others.contains(word))
                .count();
        // "mar" is a Tuesday in Spanish too, so the last name of a month counts.
        words.stream()
            .flatMap(word -> Stream.ofNullable(lexicon.months.get(word)))
            .reduce((earlier, later) -> lexicon.others.contains(words.get(0)) ? later : earlier)
            .ifPresent(
                month ->
                    byUnknown
                        .computeIfAbsent(unknown, unused -> EnumSet.noneOf(Month.class))
                        .add(month));
      }
      if (!byUnknown.isEmpty() && (languages.size() > 1 || byUnknown.firstKey() == 0)) {
        Set<Month> best = byUnknown.firstEntry().getValue();
        return best.stream().filter(only -> best.size() == 1).findFirst();
      }
    }
    return Optional.empty();
  }

  private static Lexicon lexicon(String language) {
    Locale locale = Locale.forLanguageTag(language);
    Lexicon lexicon = new Lexicon(new HashMap<>(), new HashSet<>());
    // Catalan puts "de" before a month, and two of the Irish months end in one word.
    Set<String> shared = new HashSet<>();
    for (TextStyle style :
        List.of(
            TextStyle.SHORT,
            TextStyle.SHORT_STANDALONE,
            TextStyle.FULL,
            TextStyle.FULL_STANDALONE)) {
      for (Month month : Month.values()) {
        for (String word : words(month.getDisplayName(style, locale))) {
          if (word.length() < 3 || lexicon.months.computeIfAbsent(word, w -> month) != month) {
            shared.add(word);
          }
        }
      }
      Stream.of(DayOfWeek.values())
          .forEach(day -> lexicon.others.addAll(words(day.getDisplayName(style, locale))));
    }
    lexicon.months.keySet().removeAll(shared);
    lexicon.others.addAll(shared);
    lexicon.others.addAll(words(pattern(FormatStyle.LONG, locale)));
    return lexicon;
  }

  private static List<String> words(String text) {
    return Stream.of(
            Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .split("[^\\p{L}\\p{M}]+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static String pattern(FormatStyle style, Locale locale) {
    return DateTimeFormatterBuilder.getLocalizedDateTimePattern(
        style, null, IsoChronology.INSTANCE, locale);
  }

  /**
   * Whether the day comes first in a date that ends in its year, if all the locales that write one
   * with this separator agree. A tag narrows those to its own.
   */
  static Optional<Boolean> isDayFirst(String separator, String tag) {
    Locale own = Locale.forLanguageTag(tag);
    Set<String> orders =
        ORDERS.computeIfAbsent(
            separator + tag,
            unused ->
                LOCALES.values().stream()
                    .flatMap(List::stream)
                    .filter(
                        locale -> tag.isEmpty() || locale.getLanguage().equals(own.getLanguage()))
                    .filter(
                        locale ->
                            own.getCountry().isEmpty()
                                || locale.getCountry().equals(own.getCountry()))
                    .map(locale -> YEAR_LAST.matcher(pattern(FormatStyle.SHORT, locale)))
                    .filter(
                        form ->
                            form.matches() && (!tag.isEmpty() || form.group(2).equals(separator)))
                    .map(form -> form.group(1))
                    .collect(Collectors.toSet()));
    // Americans write 3-4-2020 too, though no locale does.
    return orders.size() == 1 && (separator.equals(".") || !tag.isEmpty())
        ? Optional.of(orders.contains("d"))
        : Optional.empty();
  }
}
