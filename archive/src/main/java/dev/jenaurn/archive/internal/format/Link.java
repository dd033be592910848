package dev.jenaurn.archive.internal.format;

import dev.jenaurn.internal.notation.HttpDates;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One link of a {@code Link} header or a TimeMap.
 *
 * @param target what stands between the angle brackets, which may be relative
 * @param parameters in the order written, by lower-case name
 */
public record Link(String target, Map<String, String> parameters) {
  /** The media type of a {@link #document}. */
  public static final String MEDIA_TYPE = "application/link-format";

  /** The links in a header or a TimeMap. */
  public static List<Link> parse(String text) {
    return LinkFormat.parse(text);
  }

  /** The value of a {@code Link} header: one line of ASCII, whatever the links hold. */
  public static String header(List<Link> links) {
    return links.stream().map(LinkFormat::format).collect(Collectors.joining(", "));
  }

  /** A TimeMap, with one link on each line. */
  public static String document(List<Link> links) {
    return links.stream().map(LinkFormat::format).collect(Collectors.joining(",\n", "", "\n"));
  }

  /** Copies the parameters. */
  public Link {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
  }

  /** A link with one or more relations, such as {@code first memento}. */
  public static Link of(String target, String rel) {
    return new Link(target, Map.of("rel", rel));
  }

  /** A copy with one more parameter. */
  public Link with(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(parameters);
    more.put(name, value);
    return new Link(target, more);
  }

  /** A copy with a date, such as {@code datetime}, {@code from} or {@code until}. */
  public Link with(String name, Instant time) {
    return with(name, HttpDates.format(time));
  }

  /** Whether a relation is among those of this link, in any letter case. */
  public boolean hasRel(String relation) {
    return Stream.of(StringUtils.split(parameters.getOrDefault("rel", "")))
        .anyMatch(relation::equalsIgnoreCase);
  }

  /** The value of a parameter, by its lower-case name. */
  public Optional<String> parameter(String name) {
    return Optional.ofNullable(parameters.get(name));
  }

  /** A parameter read as a date; empty when it is missing or is no date. */
  public Optional<Instant> time(String name) {
    return parameter(name).flatMap(HttpDates::parse);
  }
}
