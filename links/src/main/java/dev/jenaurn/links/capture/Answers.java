package dev.jenaurn.links.capture;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverListener;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.links.capture.CaptureOutcome.Cause;
import dev.jenaurn.links.capture.CaptureOutcome.Failed;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;

/** What a resolver has answered during one piece of work, so that a folder can do the same. */
final class Answers implements ResolverListener {
  private final Map<String, Resolution> names = new ConcurrentSkipListMap<>();
  private final Map<String, List<Instant>> histories = new ConcurrentSkipListMap<>();

  /** A query breaks off the look-ups that it has begun ahead and turns out not to need. */
  @Override
  public void resolved(Resolution resolution, boolean cached) {
    if (!Thread.currentThread().isInterrupted()) {
      names.putIfAbsent(resolution.name().toString(), resolution);
    }
  }

  @Override
  public void listed(History history) {
    histories.put(history.url(), times(history));
  }

  /** Copies the captures, and checks each answer against that of the copies. */
  List<CaptureOutcome> keep(
      IOFunction<Resolution.Captured, CaptureOutcome> copier, IOSupplier<Resolver> copies)
      throws IOException {
    List<Resolution> answers = List.copyOf(names.values());
    Map<Resolution, CaptureOutcome> outcomes = new LinkedHashMap<>();
    for (Resolution answer : answers) {
      if (answer instanceof Resolution.Captured chosen
          && !chosen.capture().url().startsWith("data:")) {
        outcomes.put(answer, copier.apply(chosen));
      } else if (!(answer instanceof Resolution.Captured) && !answer.failures().isEmpty()) {
        outcomes.put(answer, failed(answer.name(), answer.message()));
      }
    }
    List<CaptureOutcome> unlisted = new ArrayList<>();
    try (Resolver folder = copies.get()) {
      for (Resolution answer : answers) {
        Resolution again = folder.resolve(answer.name());
        if (!(outcomes.get(answer) instanceof Failed) && !gist(again).equals(gist(answer))) {
          outcomes.put(
              answer, failed(answer.name(), "the folder answers otherwise: " + again.message()));
        }
      }
      histories.forEach(
          (url, times) -> {
            if (!times(folder.history(url)).equals(times)) {
              unlisted.add(failed(url, "its history has captures that were listed and not read"));
            }
          });
    }
    return Stream.concat(outcomes.values().stream(), unlisted.stream()).toList();
  }

  private static List<Object> gist(Resolution answer) {
    return answer instanceof Resolution.Captured chosen
        ? List.of(
            answer.getClass(), UrlMatch.normalize(chosen.capture().url()), chosen.capture().time())
        : List.of(answer.getClass());
  }

  private static List<Instant> times(History history) {
    return history.captures().stream().map(Capture::time).toList();
  }

  private static Failed failed(Object name, String problem) {
    return new Failed(name.toString(), Cause.SITE, problem);
  }
}
