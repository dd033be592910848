package dev.jenaurn.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.QuirkyServer.Quirk;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One awkward crawl, behind a folder and behind each kind of server, must give one answer. */
class DifferentialTest extends ResolverFixture {
  static Stream<Arguments> quirks() {
    Stream<Set<Quirk>> each = Stream.of(Quirk.values()).map(EnumSet::of);
    List<Set<Quirk>> sets =
        Stream.concat(Stream.of(EnumSet.noneOf(Quirk.class), EnumSet.allOf(Quirk.class)), each)
            .toList();
    return IntStream.range(0, sets.size()).mapToObj(seed -> Arguments.of(seed, sets.get(seed)));
  }

  @ParameterizedTest
  @MethodSource("quirks")
  @Tag("slow")
  void everyArchiveGivesTheSameCaptureAndBytesOrSaysWhyNot(int seed, Set<Quirk> quirks)
      throws IOException {
    MadeUpCrawl crawl = new MadeUpCrawl(seed);
    Path folder = Files.createDirectory(temp.resolve("warcs"));
    crawl.write(folder.resolve("crawl.warc.gz"));
    String base = server(new QuirkyServer(crawl.rows(), quirks)).base();
    ArchiveOptions options =
        options().withDamage(unused -> {}).withPause(1000, Duration.ofSeconds(1));
    Resolver local = resolver(options, folder.toString());
    List<Duri> names = crawl.names();
    for (String spec :
        List.of(
            "wayback:" + base,
            "pywb:" + base + "/c",
            "memento:" + base + "/c/",
            "outbackcdx:" + base + "/outback," + folder)) {
      Resolver remote = resolver(options, spec);
      int excused = 0;
      for (Duri name : names) {
        Resolution expected = local.resolve(name);
        Resolution got = remote.resolve(name);
        if (!summary(got).equals(summary(expected))) {
          assertThat(got.failures()).as("%s%ninstead of %s", got, expected).isNotEmpty();
          excused++;
        }
      }
      assertThat(excused).as(spec).isLessThanOrEqualTo(quirks.isEmpty() ? 0 : names.size() / 8);
    }
    assertThat(names.stream().map(name -> local.resolve(name).getClass().getSimpleName()))
        .contains("Found", "Gone", "NotArchived");
  }

  @ParameterizedTest
  @EnumSource(names = {"CUTS_PAGES", "GARBLES_URLS", "EXCLUDES_BOUNDS"})
  @Tag("slow")
  void eachCaptureOfABusyUrlIsFoundByItsOwnName(Quirk quirk) throws IOException {
    MadeUpCrawl crawl = new MadeUpCrawl(1);
    crawl.write(temp.resolve("crawl.warc.gz"));
    String base = server(new QuirkyServer(crawl.rows(), Set.of(quirk))).base();
    List<MadeUpCrawl.Row> busy =
        crawl.rows().stream().filter(row -> row.url().endsWith("busy")).toList();
    for (String spec :
        List.of(
            "wayback:" + base, "pywb:" + base + "/c", "outbackcdx:" + base + "/outback," + temp)) {
      Resolver shared = resolver(spec);
      for (int i = 0; i < busy.size(); i++) {
        // One that has seen nothing yet takes other paths.
        Resolver resolver = Math.abs(i - 500) < 3 || i % 433 == 0 ? resolver(spec) : shared;
        assertThat(text(resolver, Duri.of(busy.get(i).url(), busy.get(i).time())))
            .as(spec)
            .isEqualTo(busy.get(i).body());
      }
      assertThat(resolver(spec).history(busy.get(0).url()).captures()).as(spec).hasSameSizeAs(busy);
    }
  }

  private static String summary(Resolution outcome) throws IOException {
    if (outcome instanceof Resolution.Captured chosen) {
      String body = outcome instanceof Resolution.Found found ? text(found) : "gone";
      return UrlMatch.normalize(chosen.capture().url())
          + " "
          + chosen.capture().time()
          + " "
          + body;
    }
    return outcome.getClass().getSimpleName();
  }
}
