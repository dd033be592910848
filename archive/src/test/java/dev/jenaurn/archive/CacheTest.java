package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Resolution.Found;
import dev.jenaurn.archive.SharedCache.Entry;
import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.Jdk;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpMemento.Route;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheTest extends ResolverFixture {
  private final MadeUpMemento archive = archive().response(URL, year(2010), TEXT, "old");

  private static Thread start(Runnable task) {
    Thread thread = new Thread(task);
    thread.start();
    return thread;
  }

  @Test
  void oneListingAndOneBodyServeEveryInstantRuleAndFragment() throws IOException {
    Resolver resolver = resolver(archive.waybackSpec());
    assertThat(text(resolver, at(2011))).isEqualTo("old");
    assertThat(text(resolver, at(2011))).isEqualTo("old");
    assertThat(text(resolver.withNearest(true), at(2001))).isEqualTo("old");
    assertThat(text(resolver, at(URL + "#a", year(2012)).toTdb())).isEqualTo("old");
    assertThat(resolver.history(URL).captures()).hasSize(1);
    assertThat(archive.requests(Route.INDEX)).isEqualTo(1);
    assertThat(archive.requests(Route.REPLAY)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2"})
  void aBodyOfUpToTwoMebibytesIsFetchedOnce(int more, int replays) throws IOException {
    String body = "x".repeat(Probe.MAX_BODY + more);
    archive.response(URL, year(2012), TEXT, body);
    assertThat(text(resolver(archive.spec()).withCacheTime(Duration.ZERO), at(2013)).equals(body))
        .isTrue();
    assertThat(archive.requests(Route.REPLAY)).isEqualTo(replays);
  }

  @Test
  void anAnswerThatANewerCaptureCouldChangeExpiresAndASettledOneStays() throws Exception {
    archive.response(URL, year(2012), TEXT, "last");
    Resolver resolver = resolver(archive.spec()).withCacheTime(Duration.ofMillis(50));
    Found settled = found(resolver, at(2011));
    assertThat(text(resolver, at(2020))).isEqualTo("last");
    notArchived(resolver, at(URL + "b", year(2020)));

    archive.response(URL, year(2015), TEXT, "newer").response(URL + "b", year(2015), TEXT, "b");
    Await.until(
        "both answers expire",
        () ->
            text(resolver, at(2020)).equals("newer")
                && resolver.resolve(at(URL + "b", year(2020))) instanceof Found);
    assertThat(resolver.resolve(at(2011))).isSameAs(settled);
  }

  @Test
  void aFileAddedToAFolderChangesEvenASettledAnswer() throws Exception {
    Path folder = temp.resolve("warcs");
    new MadeUpWarc()
        .response(URL, year(2010), TEXT, "old")
        .response(URL, year(2020), TEXT, "later")
        .write(folder.resolve("1.warc"));
    Resolver resolver = resolver(folder.toString());
    assertThat(found(resolver, at(2015)).isSettled()).isTrue();

    new MadeUpWarc().response(URL, year(2012), TEXT, "added").write(folder.resolve("2.warc"));
    Await.until(
        "the step is taken",
        () -> found(resolver, at(2015)).capture().time().toString().equals(year(2012)));
    assertThat(text(resolver, at(2015))).isEqualTo("added");
  }

  @Test
  void aFailureIsNotKept() throws IOException {
    Resolver resolver = resolver(archive.spec());
    for (Route route : List.of(Route.TIMEMAP, Route.REPLAY)) {
      archive.heal().fault(route, Fault.UNAVAILABLE);
      failed(resolver, at(2011));
    }
    archive.heal();
    assertThat(text(resolver, at(2011))).isEqualTo("old");
  }

  @Test
  void callersShareALookUpAndOutliveTheInterruptionOfItsLeader() throws Exception {
    CountDownLatch release = new CountDownLatch(1);
    archive.fault(
        Route.TIMEGATE,
        (exchange, status, body) -> {
          release.await();
          Loopback.reply(exchange, status, body);
        });
    Resolver resolver = resolver(archive.spec());
    AtomicBoolean stillInterrupted = new AtomicBoolean();
    FutureTask<Resolution> first =
        new FutureTask<>(
            () -> {
              Resolution resolution = resolver.resolve(at(2011));
              stillInterrupted.set(Thread.currentThread().isInterrupted());
              return resolution;
            });
    Thread leader = start(first);
    Await.until("the step is taken", () -> archive.requests() == 1);
    List<FutureTask<String>> others = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      FutureTask<String> other = new FutureTask<>(() -> text(resolver, at(2011)));
      others.add(other);
      Thread thread = start(other);
      Await.until("the step is taken", () -> thread.getState() == Thread.State.WAITING);
    }

    leader.interrupt();
    assertThat(outcome(Resolution.Failed.class, first.get()).message()).contains("interrupted");
    assertThat(stillInterrupted).isTrue();
    release.countDown();
    for (FutureTask<String> other : others) {
      assertThat(other.get()).isEqualTo("old");
    }
    assertThat(archive.requests(Route.TIMEGATE)).isEqualTo(2);
    assertThat(archive.requests(Route.REPLAY)).isEqualTo(1);
  }

  /** The bound is fixed when the class is loaded, so each heap needs a process. */
  @ParameterizedTest
  @CsvSource({"64m, 4", "1g, 32"})
  void holdsThirtyTwoMebibytesOrASixteenthOfTheHeapAndNotAByteMore(String heap, int mebibytes)
      throws Exception {
    Process process =
        new ProcessBuilder(
                Jdk.java(17),
                "-Xmx" + heap,
                // The other collectors report less than the whole heap.
                "-XX:+UseG1GC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Filler.class.getName(),
                "" + mebibytes)
            .redirectErrorStream(true)
            .start();
    closing(process::destroy);
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
        .contains("0 over: 0 evicted", "1 over: 1 evicted");
  }

  /** Fills one cache with so many mebibytes, and another with a byte more. */
  static final class Filler {
    /** What the cache adds to the size of each entry. */
    private static final int OVERHEAD = 512;

    private Filler() {}

    public static void main(String[] args) {
      int count = Integer.parseInt(args[0]);
      long later = System.nanoTime() + Duration.ofHours(1).toNanos();
      for (int over = 0; over <= 1; over++) {
        SharedCache<Integer, String> cache = new SharedCache<>();
        for (int i = 0; i < count; i++) {
          cache.put(
              i, new Entry<>("a mebibyte", (1 << 20) - OVERHEAD + (i == 0 ? over : 0), later));
        }
        long evicted = IntStream.range(0, count).filter(i -> cache.find(i) == null).count();
        System.out.println(over + " over: " + evicted + " evicted");
      }
    }
  }

  @Test
  void everyListenerHearsOfLookUpsHitsAndArchives() throws IOException {
    List<String> heard = new ArrayList<>();
    ResolverListener listener =
        new ResolverListener() {
          @Override
          public void resolved(Resolution resolution, boolean cached) {
            heard.add(cached ? "hit" : "miss");
          }

          @Override
          public void archiveAnswered(String name, Duration latency) {
            heard.add(name.equals(archive.spec()) && latency.toNanos() > 0 ? "answer" : "?");
          }

          @Override
          public void archiveFailed(ArchiveException failure, Duration latency) {
            heard.add(failure.reason().toString());
          }
        };
    Resolver resolver =
        resolver(archive.spec()).withListener(listener).withListener(new ResolverListener() {});
    found(resolver, at(2011));
    found(resolver, at(2011));
    archive.fault(Fault.UNAVAILABLE);
    failed(resolver, at(URL + "b", year(2011)));
    assertThat(heard).containsExactly("answer", "answer", "miss", "hit", "FAILED", "miss");
  }
}
