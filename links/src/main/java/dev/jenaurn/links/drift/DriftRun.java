package dev.jenaurn.links.drift;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.links.internal.web.Visit;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One run over a list of names: hosts side by side, and the pages of each host one after another.
 */
record DriftRun(Resolver resolver, @Nullable Instant until, DocumentReader reader, LiveCheck live) {
  private static final int HOSTS_AT_ONCE = 12;

  /** The results for one page, and the pages that its host still has. */
  private record Done(List<Drift> drifts, Queue<List<Duri>> rest) {}

  /** Hands each result over on the calling thread, as it comes. */
  void check(List<Duri> names, IOConsumer<Drift> results) throws IOException, InterruptedException {
    Map<String, Map<String, List<Duri>>> byHostAndPage = new LinkedHashMap<>();
    for (Duri name : names) {
      String page = UrlMatch.normalize(name.uri());
      // Archives keep their own rate limits, so against them no page need wait for another.
      String host = until == null ? hostOf(page) : page;
      byHostAndPage
          .computeIfAbsent(host, unused -> new LinkedHashMap<>())
          .computeIfAbsent(page, unused -> new ArrayList<>(1))
          .add(name);
    }
    try (Workers threads = new Workers("drift", HOSTS_AT_ONCE)) {
      CompletionService<Done> work = threads.asTheyEnd();
      int running = 0;
      for (Map<String, List<Duri>> pages : byHostAndPage.values()) {
        running += startNext(work, new ArrayDeque<>(pages.values()));
      }
      for (; running > 0; running--) {
        Done done = Workers.await(work.take());
        running += startNext(work, done.rest());
        IOConsumer.forEach(done.drifts(), results);
      }
    }
  }

  /** The host in a URL, or the scheme of a URI that has none. */
  static String hostOf(String url) {
    return url.replaceFirst("^[^/]*//(?:[^/@]*@)?([^/]*).*|:.*", "$1");
  }

  private int startNext(CompletionService<Done> work, Queue<List<Duri>> pages) {
    List<Duri> page = pages.poll();
    if (page == null) {
      return 0;
    }
    var unused = work.submit(() -> new Done(checkPage(page), pages));
    return 1;
  }

  /** A page is fetched once, however many dates it is cited at. */
  private List<Drift> checkPage(List<Duri> names) throws IOException, InterruptedException {
    List<Drift> drifts = new ArrayList<>();
    Visit visit = null;
    try {
      for (Duri name : names) {
        Resolution cited = resolver.resolve(name);
        if (!(cited instanceof Resolution.Found found)) {
          drifts.add(new Verdicts(name, cited).unknown(cited.message()));
          continue;
        }
        if (visit == null && until == null) {
          visit = live.fetch(found);
        }
        drifts.add(judge(name, found, visit));
      }
    } finally {
      IOUtils.close(visit);
    }
    return drifts;
  }

  private Drift judge(Duri name, Resolution.Found cited, @Nullable Visit visit)
      throws IOException, InterruptedException {
    try {
      return visit != null
          ? live.judge(name, cited, visit)
          : inArchives(name, cited, Objects.requireNonNull(until));
    } catch (ArchiveException e) {
      return new Verdicts(name, cited).unknown(String.valueOf(e.getMessage()));
    }
  }

  private Drift inArchives(Duri name, Resolution.Found cited, Instant date)
      throws IOException, InterruptedException {
    Verdicts verdicts = new Verdicts(name, cited);
    if (name.instant().isAfter(date)) {
      return verdicts.unknown("it is cited after the later date");
    }
    Resolution later = resolver.resolve(Duri.of(name.uri(), date));
    if (later instanceof Resolution.Gone gone) {
      return verdicts.gone(
          "the site answered %d at %s"
              .formatted(gone.capture().status().orElse(404), gone.capture().time()),
          Version.of(gone));
    } else if (!(later instanceof Resolution.Found found)) {
      return verdicts.unknown(later.message());
    } else if (found.capture().time().equals(cited.capture().time())
        && found.redirects().equals(cited.redirects())) {
      return verdicts.unknown(
          found.failures().isEmpty() ? "it has not been captured again by then" : found.message());
    } else {
      return reader.inTurn(
          () ->
              verdicts.compared(
                  reader.read(cited).differenceTo(reader.read(found)), Version.of(found)));
    }
  }
}
