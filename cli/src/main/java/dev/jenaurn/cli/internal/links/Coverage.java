package dev.jenaurn.cli.internal.links;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.internal.work.Lookups;
import dev.jenaurn.name.Duri;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which of the names that {@code pin} made the archives hold, and how far from their dates. */
final class Coverage {
  private static final int LISTED = 20;

  private final Map<Duri, Holding> holdings = new LinkedHashMap<>();
  private volatile String lastFailure = "";

  /** Asks the archives for each name, except those that the progress file answers. */
  void ask(
      Resolver resolver, Collection<Duri> names, @Nullable PinProgress progress, ProgressBar bar) {
    Resolver local = resolver.localOnly();
    try (Lookups lookups = new Lookups()) {
      for (Duri name : names) {
        lookups.start(
            () -> holding(name, resolver, local, progress),
            holding -> {
              holdings.put(name, holding);
              bar.update("Asking the archives", holdings.size(), names.size());
            });
      }
      lookups.finish();
    }
  }

  private Holding holding(
      Duri name, Resolver resolver, Resolver local, @Nullable PinProgress progress) {
    Holding known = progress == null ? null : progress.recall(name.toString()).orElse(null);
    if (known != null && !known.isHeld() && !local.archives().isEmpty()) {
      // The link may have been captured since, and asking a folder burdens nobody.
      Holding fresh = Holding.of(local.resolve(name));
      return fresh.isHeld() ? fresh : known;
    } else if (known != null) {
      return known;
    }
    Resolution resolution = resolver.resolve(name);
    Holding holding = Holding.of(resolution);
    boolean inDoubt =
        !holding.isHeld()
            && resolution.failures().stream().anyMatch(e -> e.reason() != Reason.BLOCKED);
    if (holding.isFailure() || inDoubt) {
      lastFailure = resolution.message();
      return new Holding("failed", null, false);
    } else if (progress != null) {
      progress.remember(name.toString(), holding);
    }
    return holding;
  }

  /** The name to write for one that was asked about, or that was not. */
  Duri pinned(Duri name) {
    Holding holding = holdings.get(name);
    return holding == null ? name : holding.name(name);
  }

  private List<Duri> names(Predicate<Holding> chosen) {
    return holdings.entrySet().stream()
        .filter(entry -> chosen.test(entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  List<Duri> missing() {
    return names(holding -> !holding.isHeld() && !holding.isFailure());
  }

  List<Duri> failed() {
    return names(Holding::isFailure);
  }

  /** The URLs to capture. */
  List<String> missingUrls() {
    return missing().stream().map(name -> name.uri().replaceFirst("#.*", "")).distinct().toList();
  }

  private List<Duration> distances() {
    List<Duration> distances = new ArrayList<>();
    holdings.forEach(
        (name, holding) -> {
          if (holding.captured() != null) {
            distances.add(Duration.between(name.instant(), holding.captured()).abs());
          }
        });
    distances.sort(null);
    return distances;
  }

  List<String> text() {
    List<String> lines = new ArrayList<>();
    List<Duration> distances = distances();
    int held = distances.size();
    String share = holdings.isEmpty() ? "" : " (" + 100L * held / holdings.size() + "%)";
    String far =
        held == 0
            ? ""
            : ", a median of %s from the date and at most %s"
                .formatted(
                    Words.span(distances.get(held / 2)), Words.span(distances.get(held - 1)));
    lines.add(Words.number(held) + " held" + share + far);
    List<Duri> missing = missing();
    lines.add(Words.number(missing.size()) + " missing");
    holdings.forEach(
        (name, holding) -> {
          if (!holding.isHeld() && !holding.isFailure() && lines.size() < 2 + LISTED) {
            lines.add("  " + name + " (" + holding.outcome().replace('-', ' ') + ")");
          }
        });
    if (missing.size() > LISTED) {
      lines.add("  and " + Words.number(missing.size() - LISTED) + " more; --missing lists all");
    }
    if (!failed().isEmpty()) {
      lines.add(
          Words.number(failed().size()) + " unknown; run again to ask for those. " + lastFailure);
    }
    return lines;
  }

  void addTo(JsonObject report) {
    List<Duration> distances = distances();
    report.addProperty("held", distances.size());
    report.addProperty("missing", missing().size());
    report.addProperty("failed", failed().size());
    if (!distances.isEmpty()) {
      report.addProperty("medianSeconds", distances.get(distances.size() / 2).toSeconds());
      report.addProperty("maxSeconds", distances.get(distances.size() - 1).toSeconds());
    }
    JsonArray links = new JsonArray();
    holdings.forEach(
        (name, holding) -> {
          JsonObject link = new JsonObject();
          link.addProperty("url", name.uri());
          link.addProperty("name", holding.name(name).toString());
          link.addProperty("outcome", holding.outcome());
          if (holding.captured() != null) {
            link.addProperty("captured", holding.captured().toString());
            link.addProperty(
                "seconds", Duration.between(name.instant(), holding.captured()).toSeconds());
          }
          links.add(link);
        });
    report.add("results", links);
  }
}
