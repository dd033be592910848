package dev.jenaurn.links.drift;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import dev.jenaurn.archive.compare.Difference.Line;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.drift.Drift.State;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.name.Duri;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills the report's template, which escapes every value. */
record ReportPage(DriftReport report, Optional<Instant> until, Instant made) {
  private static final int WORST_HOSTS = 10;

  /** The day in a dated name starts in TAI, which is some seconds before midnight in UTC. */
  private static final Duration PAST_TAI_MIDNIGHT = Duration.ofMinutes(1);

  /** The states, with minor changes apart. */
  private static final List<String> GROUPS =
      List.of("gone", "changed", "unknown", "minor", "moved", "same");

  private static final Mustache TEMPLATE =
      new DefaultMustacheFactory("dev/jenaurn/links/drift").compile("report.mustache");

  void write(OutputStream out) throws IOException {
    List<Drift> all = report.worstFirst();
    Map<String, Object> page = new HashMap<>(tally("", all));
    page.put(
        "against",
        until
            .map(date -> "the archives as of " + day(date.plus(PAST_TAI_MIDNIGHT)))
            .orElse("the live web on " + day(made)));
    page.put("years", tallies(all, drift -> drift.name().date().substring(0, 4)).toList());
    page.put(
        "hosts",
        tallies(all, drift -> DriftRun.hostOf(drift.name().uri()))
            .filter(host -> rotOf(host) > 0)
            .sorted(Comparator.comparingLong(ReportPage::rotOf).reversed())
            .limit(WORST_HOSTS)
            .toList());
    page.put(
        "sections",
        GROUPS.stream()
            .filter(group -> in(group, all).findAny().isPresent())
            .map(this::section)
            .toList());
    Writer html = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    TEMPLATE.execute(html, page).flush();
  }

  private static Stream<Map<String, Object>> tallies(
      List<Drift> drifts, Function<Drift, String> label) {
    return drifts.stream()
        .collect(Collectors.groupingBy(label, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> tally(group.getKey(), group.getValue()));
  }

  /** The share of rot is that of the links whose state is known. */
  private static Map<String, Object> tally(String label, List<Drift> drifts) {
    long rot = drifts.stream().filter(Drift::isRot).count();
    long known = drifts.stream().filter(drift -> drift.state() != State.UNKNOWN).count();
    List<Map<String, Object>> shares = new ArrayList<>();
    for (String state : GROUPS) {
      long count = in(state, drifts).count();
      if (count == 0 && state.equals("minor")) {
        continue;
      }
      shares.add(
          Map.of(
              "state",
              state,
              "weight",
              count,
              "count",
              Words.number(count),
              "any",
              count > 0,
              "percent",
              percent(count, drifts.size())));
    }
    return Map.of(
        "label",
        label,
        "links",
        Words.count(drifts.size(), "link"),
        "rot",
        rot,
        "rotCount",
        Words.number(rot),
        "known",
        Words.number(known),
        "rotPercent",
        percent(rot, known),
        "shares",
        shares);
  }

  private static long rotOf(Map<String, Object> tally) {
    return (Long) tally.getOrDefault("rot", 0L);
  }

  private static String percent(long part, long whole) {
    return whole == 0 ? "–" : Math.round(100.0 * part / whole) + "%";
  }

  private static Stream<Drift> in(String group, List<Drift> drifts) {
    return drifts.stream()
        .filter(drift -> group.equals(drift.isMinor() ? "minor" : drift.state().toString()));
  }

  /** Its links are made as they are written, as there may be ten thousand. */
  private Map<String, Object> section(String group) {
    List<Drift> drifts = in(group, report.worstFirst()).toList();
    Iterable<Map<String, Object>> links = () -> drifts.stream().map(this::link).iterator();
    return Map.of(
        "state",
        group,
        "count",
        Words.number(drifts.size()),
        "isOpen",
        drifts.stream().anyMatch(Drift::isRot),
        "items",
        links);
  }

  private Map<String, Object> link(Drift drift) {
    Duri name = drift.name();
    Map<String, Object> link = new HashMap<>();
    link.put("url", name.uri());
    link.put("name", name.toString());
    link.put("versionDate", name.instant().truncatedTo(ChronoUnit.SECONDS).toString());
    link.put("reason", drift.reason());
    link.put("citedBy", String.join("; ", report.citedBy(name)));
    if (!drift.isByDigest()) {
      drift
          .similarity()
          .ifPresent(alike -> link.put("similarity", (int) (alike * 100) + "% alike"));
    }
    drift.then().ifPresent(then -> link.put("thenDay", day(then.time())));
    drift.then().flatMap(Version::title).ifPresent(title -> link.put("thenTitle", title));
    drift.now().flatMap(Version::title).ifPresent(title -> link.put("nowTitle", title));
    drift.now().ifPresent(now -> link.put("nowDay", day(now.time())));
    Optional<String> archived = drift.then().flatMap(Version::location).filter(References::isWeb);
    archived.ifPresent(at -> link.put("thenUrl", at));
    // A capture in a file has no address, so another link asks the Wayback Machine for that date.
    archived
        .or(() -> name.toUrn().toUrl())
        .filter(References::isWeb)
        .ifPresent(at -> link.put("versionUrl", at));
    link.put("isReceived", drift.similarity().isEmpty());
    drift
        .now()
        .flatMap(Version::location)
        .or(() -> Optional.of(name.uri()))
        .filter(References::isWeb)
        .ifPresent(at -> link.put("nowUrl", at));
    link.put("lines", drift.excerpt().stream().map(ReportPage::line).toList());
    link.put("hasLines", !drift.excerpt().isEmpty());
    link.put("more", drift.moreLines() == 0 ? "" : Words.count(drift.moreLines(), "more line"));
    return link;
  }

  private static Map<String, Object> line(Line line) {
    return Map.of(
        "isAdded",
        line.isAdded(),
        "parts",
        line.parts().stream()
            .map(part -> Map.of("text", part.text(), "isMarked", part.isMarked()))
            .toList());
  }

  private static String day(Instant time) {
    return LocalDate.ofInstant(time, ZoneOffset.UTC).toString();
  }
}
