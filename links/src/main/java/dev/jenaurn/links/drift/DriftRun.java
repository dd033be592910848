package dev.jenaurn.links.drift;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import org.apache.commons.io.function.IOConsumer;

/**
 * One run over a list of names: hosts side by side, and the pages of each host one after another.
 */
record DriftRun(Resolver resolver, LaterWeb web, Probes probes, DocumentReader reader) {
  private static final int HOSTS_AT_ONCE = 12;

  /** The results for one page, and the pages that its host still has. */
  private record Done(List<Drift> drifts, Queue<List<Duri>> rest) {}

  /** Hands each result over on the calling thread, as it comes. */
  void check(List<Duri> names, IOConsumer<Drift> results) throws IOException, InterruptedException {
    Map<String, Map<String, List<Duri>>> byHostAndPage = new LinkedHashMap<>();
    for (Duri name : names) {
      String page = UrlMatch.normalize(name.uri());
      // Archives keep their own rate limits, so against them no page need wait for another.
      String host = web instanceof LiveSites ? hostOf(page) : page;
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

  private List<Drift> checkPage(List<Duri> names) throws IOException, InterruptedException {
    List<Drift> drifts = new ArrayList<>();
    try (Judge judge = judge()) {
      for (Duri name : names) {
        drifts.add(judge.judge(name));
      }
    }
    return drifts;
  }

  Judge judge() {
    return new Judge(resolver, web, probes, reader);
  }
}
