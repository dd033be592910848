package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Resolution.Blocked;
import dev.jenaurn.archive.Resolution.Found;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.namespace.NamespaceDeclarations;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several archives at once, the outcomes when some fail, and names that need no archive. */
class ResolverTest extends ResolverFixture {
  private String warc(String file, MadeUpWarc warc) throws IOException {
    return warc.write(temp.resolve(file)).toString();
  }

  @Test
  void givesEveryAnswerOfThePublicCasesWithTheFilesNamedOneByOne() throws IOException {
    Resolver resolver =
        resolver(Checkout.realWarcs().stream().map(Path::toString).toArray(String[]::new));
    List<List<String>> cases = Checkout.cases("resolution.tsv");
    assertThat(cases).isNotEmpty();
    for (List<String> row : cases) {
      DatedName name = DatedName.parse(row.get(0));
      if (row.get(1).equals("none")) {
        notArchived(resolver, name);
      } else {
        Found found = found(resolver, name);
        assertThat(found.capture().time()).as(row.get(2)).isEqualTo(row.get(1));
        assertThat(found.failures()).isEmpty();
        assertThat(text(found)).isNotEmpty();
      }
    }
  }

  @Test
  void choosesAcrossArchivesAndPrefersALocalCopy() throws IOException {
    MadeUpMemento remote =
        archive().response(URL, year(2010), TEXT, "both").response(URL, year(2012), TEXT, "remote");
    String local = warc("a.warc", new MadeUpWarc().response(URL, year(2010), TEXT, "both"));
    Resolver resolver = resolver(remote.spec(), local);
    assertThat(found(resolver, at(2011)).capture().archive()).isEqualTo(local);
    assertThat(text(resolver, at(2013))).isEqualTo("remote");

    int requests = remote.requests();
    assertThat(text(resolver.localOnly(), at(2014))).isEqualTo("both");
    assertThat(text(resolver.localOnly(), at(2013))).isEqualTo("both");
    assertThat(remote.requests()).isEqualTo(requests);
  }

  @Test
  void asksRemoteArchivesAtTheSameTime() throws IOException {
    CountDownLatch allAsked = new CountDownLatch(3);
    Loopback server =
        server(
            exchange -> {
              allAsked.countDown();
              Loopback.reply(exchange, allAsked.await(30, TimeUnit.SECONDS) ? 404 : 400, "");
            });
    String prefix = "memento:" + server.base();
    notArchived(resolver(prefix + "/a/", prefix + "/b/", prefix + "/c/"), at(2010));
  }

  @Test
  void aRevisitFindsItsOriginalInAnotherLocalArchive() throws IOException {
    MadeUpWarc first = new MadeUpWarc().response(URL + "a", year(2010), TEXT, "stored once");
    MadeUpWarc second = new MadeUpWarc().revisit(URL, year(2012), first, URL + "a");
    Resolver resolver = resolver(warc("2.warc", second), warc("1.warc", first));
    assertThat(text(resolver, at(2013))).isEqualTo("stored once");
  }

  @Test
  void anAnswerGivenWhileAnArchiveFailsSaysSoAndIsNotKept() throws IOException {
    MadeUpMemento sound = archive().response(URL, year(2010), TEXT, "old");
    sound.response(URL, year(2020), TEXT, "later");
    MadeUpMemento flaky = archive().response(URL, year(2012), TEXT, "new").fault(Fault.UNAVAILABLE);
    Resolver resolver = resolver(sound.spec(), flaky.spec());

    Found found = found(resolver, at(2013));
    assertThat(text(found)).isEqualTo("old");
    assertThat(found.failures())
        .extracting(ArchiveException::archive)
        .containsExactly(flaky.spec());
    assertThat(found.message()).contains("A better capture may exist", "503");
    assertThat(found.isSettled()).isFalse();

    flaky.heal();
    assertThat(text(resolver, at(2013))).isEqualTo("new");
  }

  @Test
  void aFailureIsNeitherNotArchivedNorLiveNorBlocked() throws IOException {
    MadeUpMemento empty = archive();
    MadeUpMemento blocking = archive().fault(Fault.BLOCKED);
    MadeUpMemento failing = archive().fault(Fault.UNAVAILABLE);
    failed(resolver(empty.spec(), failing.spec()).withLiveFallback(true), at(2010));
    failed(resolver(blocking.spec(), failing.spec()), at(2010));
    outcome(
        Blocked.class,
        resolver(empty.spec(), blocking.spec()).withLiveFallback(true).resolve(at(2010)));
  }

  @Test
  void aDamagedCaptureYieldsAndSaysSo() throws IOException {
    Path file =
        new MadeUpWarc()
            .response(URL, year(2010), TEXT, "sound")
            .response(URL, year(2012), TEXT, "to be spoilt")
            .response(URL + "b", year(2012), TEXT, "to be spoilt")
            .write(temp.resolve("a.warc"));
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replace("spoilt", "SPOILT"), ISO_8859_1);
    Resolver resolver = resolver(options().withDamage(unused -> {}), file.toString());

    Found found = found(resolver, at(2013));
    assertThat(text(found)).isEqualTo("sound");
    assertThat(found.failures()).extracting(ArchiveException::reason).contains(Reason.DAMAGED);
    assertThat(found.message()).contains("a.warc", "offset");
    failed(resolver, at(URL + "b", year(2013)));
  }

  @Test
  void aBugInAUsersArchiveIsAFailure() {
    Archive broken =
        new Archive() {
          @Override
          public String name() {
            return "mine";
          }

          @Override
          public boolean isRemote() {
            return true;
          }

          @Override
          public List<Capture> captures(String url) {
            throw new IllegalStateException("line one\nline two");
          }
        };
    assertThat(failed(Resolver.of(List.of(broken)), at(2010)).message())
        .contains("mine", "line one line two");
  }

  @Test
  void saysHowToNameAnArchiveWhenThereIsNone() throws IOException {
    Resolver none = resolver().withLiveFallback(true);
    assertThat(failed(none, at(2010)).message()).contains("--archive", "memento:URL");
    assertThat(none.history(URL).failures()).hasSize(1);
    assertThat(failed(resolver(archive().spec()).localOnly(), at(2010)).message())
        .contains("only remote archives");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "data:,a%20b+c|text/plain;charset=US-ASCII|a b+c",
        "data:text/turtle;base64,w6k=#x|text/turtle|é",
        "data:;charset=utf-8,%C3%A9|text/plain;charset=utf-8|é",
        "data:a/b%0D%0AX:y,z|a/bX:y|z"
      })
  void aDataUriIsItsOwnCapture(String uri, String type, String body) throws IOException {
    Found found = found(resolver(), at(uri, year(2001)));
    assertThat(found.location()).contains(uri);
    assertThat(text(found)).isEqualTo(body);
    try (Content content = found.open()) {
      assertThat(content.contentType()).contains(type);
    }
  }

  @Test
  void looksUpAUrnOfADeclaredNamespaceUnderItsUrl() throws IOException {
    String turtle =
        """
        PREFIX urn: <https://w3id.org/jena-urn#>
        [] a urn:Namespace; urn:namespaceId "acme"; urn:pattern "[a-z]+";
          urn:urlTemplate "http://example.org/{nss}" .
        """;
    Path declaration = Files.writeString(temp.resolve("acme.ttl"), turtle);
    Resolver resolver = resolver(archive().response(URL + "a", year(2010), TEXT, "page").spec());
    notArchived(resolver, at("urn:acme:a", year(2011)));
    Resolver declared = resolver.withNamespaces(NamespaceDeclarations.read(declaration));
    assertThat(found(declared, at("urn:acme:a#b", year(2011))).location().orElseThrow())
        .endsWith(URL + "a#b");
    assertThat(declared.history(at("urn:acme:a", year(1999)).toString()).captures()).hasSize(1);
  }

  @Test
  void aMalformedDataUriSaysWhatIsWrong() throws IOException {
    assertThat(notArchived(resolver(), at("data:text", year(2001))).message()).contains("comma");
    assertThat(notArchived(resolver(), at("data:;base64,*", year(2001))).message())
        .contains("Base64");
  }

  @Test
  void neverOpensTheEmbeddedUriNorARedirectsTarget() throws IOException {
    String file = Files.writeString(temp.resolve("secret.txt"), "secret").toUri().toString();
    Loopback live = server(exchange -> Loopback.reply(exchange, 200, "live"));
    MadeUpMemento archive =
        archive()
            .redirect(URL + "file", year(2010), 302, file)
            .redirect(URL + "live", year(2010), 302, live.base() + "/");
    Resolver resolver = resolver(archive.spec());
    for (String url : List.of(file, live.base() + "/", URL + "file", URL + "live")) {
      notArchived(resolver, at(url, year(2020)));
    }
    assertThat(live.requests()).isEmpty();
    assertThat(archive.server().requests())
        .noneMatch(request -> request.target().contains("secret"));
  }

  @Test
  void comparesDigestsInAnySpellingAcrossArchivesAndRevisits() throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc().response(URL, year(2010), TEXT, "a").revisit(URL, year(2012));
    String hex = "SHA-1:86F7E437FAA5A7FCE15D1DDCB9EAEAEA377667B8";
    Archive other = new MemoryArchive("other").add(Instant.parse(year(2014)), 200, hex);
    Resolver resolver =
        closing(Resolver.of(List.of(Archives.open(warc("a.warc", warc), options()), other)));
    assertThat(found(resolver, at(2011)).isBracketed()).isTrue();
    assertThat(found(resolver, at(2013)).isBracketed()).isTrue();
    assertThat(resolver.history(URL).changes()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"false, 49, true", "false, 50, false", "true, 4095, true", "true, 4096, false"})
  void triesABoundedNumberOfArchivedErrors(boolean listed, int errors, boolean finds) {
    Instant start = Instant.parse(year(2010));
    MemoryArchive archive = new MemoryArchive("a").add(start, 200, null);
    for (int i = 1; i <= errors; i++) {
      archive.add(
          start.plusSeconds(i), listed ? OptionalInt.of(503) : OptionalInt.empty(), 503, null);
    }
    assertThat(Resolver.of(List.of(archive)).resolve(at(2011)))
        .isInstanceOf(finds ? Found.class : Resolution.Failed.class);
  }

  @Test
  void refusesANegativeTimeAndTakesAnyLongOne() {
    Resolver resolver =
        Resolver.of(List.of(new MemoryArchive("a").add(Instant.parse(year(2012)), 200, null)));
    assertThatThrownBy(() -> resolver.withTolerance(Duration.ofSeconds(-1)))
        .hasMessageContaining("tolerance");
    Duration forEver = Duration.ofSeconds(Long.MAX_VALUE);
    found(
        resolver.withTolerance(forEver).withMaxDistance(forEver).withCacheTime(forEver), at(2010));
  }
}
