package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpMemento.Route;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each resolver here stands for another run of a program. */
class DiskCacheTest extends ResolverFixture {
  private final MadeUpMemento archive =
      archive()
          .response(URL, year(2010), TEXT, "old")
          .response(URL, year(2020), TEXT, "new")
          .redirect(URL + "a", year(2010), 301, URL)
          .response(URL + "a", year(2020), 404, TEXT, "");

  private Resolver run(ArchiveOptions options, String... specs) throws IOException {
    return resolver(options, specs).withDiskCache(temp.resolve("cache"));
  }

  private Resolver run() throws IOException {
    return run(options(), archive.waybackSpec());
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> files = Files.list(temp.resolve("cache"))) {
      return files.filter(file -> file.getFileName().toString().length() == 64).toList();
    }
  }

  @Test
  void aSecondRunAsksNothingAndAnswersAlike() throws IOException {
    String[] specs = {archive.spec(), archive().waybackSpec()};
    List<Duri> names = List.of(at(2015), at(URL + "a", year(2015)), at(URL + "a", year(2020)));
    List<String> first =
        names.stream().map(run(options(), specs)::resolve).map(Resolution::toString).toList();
    int requests = archive.requests();
    Instant start = Instant.now().minusSeconds(600);
    assertThat(names.stream().map(run(options(), specs)::resolve).toList())
        .zipSatisfy(
            first,
            (again, earlier) -> {
              Instant time = ((Resolution.Captured) again).cachedAt().orElseThrow();
              assertThat(time).isBetween(start, Instant.now());
              assertThat(again)
                  .hasToString(earlier + " The answer is from the cache, as of " + time + ".");
            });
    assertThat(found(run(options(), specs), at(2015)).isVerified()).isFalse();
    assertThat(text(run(options(), specs), at(2015))).isEqualTo("old");
    assertThat(archive.requests()).isEqualTo(requests);
  }

  @Test
  void anAnswerThatIsNotSettledIsAskedAgain() throws IOException {
    assertThat(text(run(), at(2025))).isEqualTo("new");
    archive.response(URL, year(2022), TEXT, "newer");
    assertThat(text(run(), at(2025))).isEqualTo("newer");
  }

  @Test
  void aLocalFileCountsAtOnceAndItsLossUnsettlesTheAnswer() throws IOException {
    MadeUpWarc warc = new MadeUpWarc().response(URL, year(2030), TEXT, "later");
    assertThat(
            found(
                    run(
                        options(),
                        archive.waybackSpec(),
                        warc.write(temp.resolve("1.warc")).toString()),
                    at(2025))
                .isSettled())
        .isTrue();
    archive.response(URL, year(2022), TEXT, "newer");
    String both =
        warc.response(URL, year(2021), TEXT, "local").write(temp.resolve("2.warc")).toString();
    assertThat(text(run(options(), archive.waybackSpec(), both), at(2025))).isEqualTo("local");
    assertThat(text(run(), at(2025))).isEqualTo("newer");
  }

  @Test
  void aLargeBodyIsKeptOnceItHasBeenRead() throws IOException {
    String body = "x".repeat(Probe.MAX_BODY + 1);
    archive.response(URL, year(2012), TEXT, body);

    assertThat(text(run(), at(2015)).equals(body)).isTrue();
    archive.close();
    assertThat(found(run(), at(2015)).isVerified()).isTrue();
    assertThat(text(run(), at(2015)).equals(body)).isTrue();
  }

  @Test
  void whatOneAuthorizationReadIsNotGivenToAnother() throws IOException {
    ArchiveOptions mine = options().withAuthorization("Bearer made-up");
    found(run(mine, archive.waybackSpec()), at(2015));
    archive.fault(Fault.status(401));
    failed(run(), at(2015));
    failed(run(options().withAuthorization("Bearer other"), archive.waybackSpec()), at(2015));
    found(run(mine, archive.waybackSpec()), at(2015));
    for (Path entry : entries()) {
      assertThat(Files.readString(entry, ISO_8859_1)).doesNotContain("made-up");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"old", "corrupt", "zeros", "deleted"})
  void anEntryThatIsOfNoUseIsFetchedAgain(String state) throws IOException {
    found(run(), at(2015));
    for (Path entry : entries()) {
      switch (state) {
        case "old" ->
            Files.setLastModifiedTime(
                entry, FileTime.from(Instant.now().minus(Duration.ofDays(31))));
        case "corrupt" ->
            Files.writeString(
                entry,
                Files.readString(entry, ISO_8859_1).replace("old", "bad").replace("2010", "2011"),
                ISO_8859_1);
        case "zeros" -> Files.write(entry, new byte[4]);
        default -> Files.delete(entry);
      }
    }
    assertThat(text(run(), at(2015))).isEqualTo("old");
    assertThat(archive.requests()).isEqualTo(4);
  }

  @Test
  void aBodyThatFailsItsDigestIsNotKept() throws IOException {
    archive.fault(
        Route.REPLAY, (exchange, status, body) -> Loopback.reply(exchange, status, "ol"), 1);
    assertThat(found(run(), at(2015)).verification()).isEqualTo(Verification.MISMATCHED);
    assertThat(text(run(), at(2015))).isEqualTo("old");
  }

  @Test
  void theFolderKeepsToItsBound() throws IOException {
    int bound = 256 << 10;
    Resolver resolver = run().withDiskCache(temp.resolve("cache"), bound);
    for (int i = 0; i < 60; i++) {
      archive.response(URL + i, year(2010), TEXT, "x".repeat(10_000));
      found(resolver, at(URL + i, year(2010)));
    }
    assertThat(entries().stream().mapToLong(entry -> entry.toFile().length()).sum())
        .isBetween(bound / 4L, (long) bound);
  }

  /**
   * The folder has 64 blocks of 4 KiB, and each entry takes one. The first entry and every fifth
   * after it start a sweep, which leaves seven eighths of the blocks in use.
   */
  @ParameterizedTest
  @CsvSource({"56, 56", "60, 60", "61, 56"})
  void aFullFolderLosesItsOldestEntries(int written, int kept) throws IOException {
    EntryFolder folder = new EntryFolder(temp.resolve("cache"), 256 << 10);
    Instant start = Instant.now().minus(Duration.ofHours(1));
    for (int i = 0; i < written; i++) {
      assertThat(folder.write("key " + i).append(new byte[4000], 0, 4000).commit()).isTrue();
      // Files that are written in one tick of the clock would be equally old.
      Files.setLastModifiedTime(
          temp.resolve("cache").resolve(DigestUtils.sha256Hex("key " + i)),
          FileTime.from(start.plusSeconds(2L * i)));
    }
    for (int i = 0; i < written; i++) {
      try (InputStream entry = folder.read("key " + i)) {
        assertThat(entry != null).as("entry %d is kept", i).isEqualTo(i >= written - kept);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"16384, 1", "16385, 2"})
  void aBodyOfUpToASixteenthOfTheFolderIsKept(int length, int replays) throws IOException {
    String body = "x".repeat(length);
    archive.response(URL, year(2012), TEXT, body);
    for (int i = 0; i < 2; i++) {
      Resolver resolver = run().withDiskCache(temp.resolve("cache"), 256 << 10);
      assertThat(text(resolver, at(2015))).isEqualTo(body);
    }
    assertThat(archive.requests(Route.REPLAY)).isEqualTo(replays);
  }

  @Test
  void aFolderThatCannotBeWrittenCostsNoAnswer() throws IOException {
    Files.writeString(temp.resolve("cache"), "a file in the way");
    assertThat(text(run(), at(2015))).isEqualTo("old");
  }

  @Test
  void notArchivedIsNotKept() throws IOException {
    notArchived(run(), at(2005));
    assertThat(temp.resolve("cache")).doesNotExist();
    archive.response(URL, year(2003), TEXT, "taken in later");
    assertThat(text(run(), at(2005))).isEqualTo("taken in later");
  }

  @ParameterizedTest
  @ValueSource(strings = {"history", "another name", "refresh"})
  void aNewerListingReplacesAnOlder(String cause) throws IOException {
    found(run(), at(2015));
    archive.response(URL, year(2014), TEXT, "taken in later");
    assertThat(text(run(), at(2015))).isEqualTo("old");
    switch (cause) {
      case "history" -> run().history(URL);
      case "another name" -> found(run(), at(2025));
      default -> assertThat(found(run().withRefresh(true), at(2015)).cachedAt()).isEmpty();
    }
    int listings = archive.requests(Route.INDEX);
    Resolution.Found found = found(run(), at(2015));
    assertThat(text(found)).isEqualTo("taken in later");
    assertThat(found.cachedAt()).isPresent();
    assertThat(archive.requests(Route.INDEX)).isLessThanOrEqualTo(listings + 1);
  }

  @Test
  void aListingWhoseCaptureHasGoneIsDropped() throws IOException {
    Instant lost = Instant.parse(year(2012));
    List<MadeUpCrawl.Row> rows = new ArrayList<>();
    for (int year : new int[] {2010, 2012, 2020}) {
      String body = year == 2012 ? "x".repeat(Probe.MAX_BODY + 1) : "of " + year;
      rows.add(
          new MadeUpCrawl.Row(
              URL, Instant.parse(year(year)), 200, "", body, MadeUpCrawl.Oddity.NONE, 0, 1));
    }
    String spec =
        "pywb:"
            + server(exchange -> new QuirkyServer(rows, Set.of()).handle(exchange)).base()
            + "/c";
    assertThat(found(run(options(), spec), at(2015)).capture().time()).isEqualTo(lost);
    rows.remove(1);
    Resolution.Found found = found(run(options(), spec), at(2015));
    assertThat(text(found)).isEqualTo("of 2010");
    assertThat(found.failures()).isEmpty();
  }
}
