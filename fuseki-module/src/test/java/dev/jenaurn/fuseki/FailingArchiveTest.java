package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.CAPTURE;
import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.HOME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailingArchiveTest {
  private static final ArchiveOptions IMPATIENT =
      ArchiveOptions.defaults().withRetries(0).withTimeout(Duration.ofSeconds(1));

  @ParameterizedTest
  @ValueSource(ints = {502, 504, 403})
  void aFailureIsNeitherCachedNorTakenForNotArchived(int status) throws IOException {
    Fault fault = Map.of(502, Fault.UNAVAILABLE, 504, Fault.STALL, 403, Fault.BLOCKED).get(status);
    try (MadeUpMemento archive = archive().fault(fault);
        Embedded server = serve(Resolver.of(List.of(archive.spec()), IMPATIENT))) {
      for (String route : List.of("N2L?" + DURI, "L2Ns?" + HOME, "?q=" + DURI)) {
        Reply reply = server.client().get(route);
        assertThat(reply.status()).as(route).isEqualTo(status);
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
      }
    }
  }

  @Test
  void anAnswerGivenWhileOneArchiveFailsSaysSo() throws IOException {
    try (MadeUpMemento sound = archive();
        MadeUpMemento failing = archive().fault(Fault.UNAVAILABLE);
        Embedded server = serve(Resolver.of(List.of(sound.spec(), failing.spec()), IMPATIENT))) {
      Client client = server.client();
      Reply reply = client.get("N2L?" + DURI);
      assertThat(reply.location()).startsWith(sound.base());
      assertThat(reply.header("URN-Incomplete")).contains(failing.server().authority());
      assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
      assertThat(client.get("N2Ls?" + DURI).uris())
          .hasSize(2)
          .endsWith(client.base() + "N2R?" + CAPTURE);
      assertThat(client.get("?q=" + DURI).text()).contains("This may be incomplete");
      assertThat(client.send("GET", "$/metrics", null).text())
          .containsPattern("urn_archive_failures_total.*" + failing.server().authority());
    }
  }

  @Test
  void withNoArchiveTheErrorSaysHowToNameOne() {
    try (Embedded server = Embedded.start(ResolverConfig.defaults(), builder -> {})) {
      assertThat(server.client().get("N2L?" + DURI).detail()).contains("res:archive");
      assertThat(server.client().get("N2Ns?" + DURI).uris()).containsExactly(DURI);
    }
  }

  @Test
  void aBodyThatFailsEarlyGetsAStatus() {
    try (Embedded server = serve(Resolver.of(List.of(new Breaking(3_000_000, 1000))))) {
      Reply reply = server.client().get("N2R?" + DURI);
      assertThat(reply.status()).isEqualTo(502);
      assertThat(reply.header("Memento-Datetime") + reply.header("ETag")).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"-1, 2500000", "3000000, 2500000", "3000000, 3000000"})
  void aBodyThatFailsPartWayOrAtItsVeryEndNeverLooksWhole(long length, int failsAfter) {
    try (Embedded server = serve(Resolver.of(List.of(new Breaking(length, failsAfter))))) {
      assertThatThrownBy(() -> server.client().get("N2R?" + DURI))
          .isInstanceOf(UncheckedIOException.class);
    }
  }

  @Test
  void aClientWithoutChunksIsToldOfALateFailure() throws IOException {
    try (Embedded server = serve(Resolver.of(List.of(new Breaking(-1, 2_500_000))))) {
      assertThat(server.client().getRaw("N2R?" + DURI)).contains(" 502 ");
    }
  }

  @Test
  void pastTheBoundRequestsGet503WhileSparqlAndDatasetsGoOn() throws Exception {
    int bound = 30; // More than Fuseki's own threads.
    Stalling archive = new Stalling();
    ResolverConfig config = ResolverConfig.defaults().withMaxWaitingRequests(bound);
    ExecutorService callers = Executors.newCachedThreadPool();
    try (Embedded server = serve(config.withResolver(Resolver.of(List.of(archive))))) {
      Client client = server.client();
      List<Future<Reply>> stalled = new ArrayList<>();
      for (int i = 0; i < bound; i++) {
        String route = "N2L?" + DURI + i;
        stalled.add(callers.submit(() -> client.get(route)));
      }
      awaitGauge(client, "urn_waiting_requests", bound);

      Reply refused = client.get("N2L?" + DURI);
      assertThat(refused.status()).isEqualTo(503);
      assertThat(refused.header("Retry-After")).isNotEmpty();
      assertThat(client.query("ds", "SELECT (1 AS ?n) {}").uris()).containsExactly("n", "1");
      assertThat(client.get("N2L?urn:doi:10.1000/182").status()).isEqualTo(303);

      archive.released.countDown();
      for (Future<Reply> reply : stalled) {
        assertThat(reply.get().status()).isEqualTo(404);
      }
    } finally {
      callers.shutdownNow();
    }
  }

  @Test
  void pastTheBoundAQueryThatNeedsArchivesFailsWhileOthersGoOn() throws Exception {
    Stalling archive = new Stalling();
    ResolverConfig config = ResolverConfig.defaults().withMaxWaitingQueries(1);
    try (Embedded server = serve(config.withResolver(Resolver.of(List.of(archive))))) {
      Client client = server.client();
      String query = "SELECT * { SERVICE <" + DURI + "> { ?s ?p ?o } }";
      CompletableFuture<Reply> stalled =
          CompletableFuture.supplyAsync(() -> client.query("ds", query));
      awaitGauge(client, "urn_waiting_queries", 1);

      Reply refused = client.query("ds", query);
      assertThat(refused.text()).contains("waiting for archives");
      assertThat(refused.status()).isEqualTo(503);
      assertThat(refused.header("Retry-After")).isEqualTo("5");
      assertThat(client.query("ds", "SELECT (1 AS ?n) {}").status()).isEqualTo(200);

      archive.released.countDown();
      assertThat(stalled.get().text()).doesNotContain("waiting for archives");
    }
  }

  @Test
  void anArchiveThatIsBusyUnderItsRateLimitGives503WithItsWait() {
    Archive busy =
        new Archive() {
          @Override
          public String name() {
            return "busy";
          }

          @Override
          public boolean isRemote() {
            return true;
          }

          @Override
          public List<Capture> captures(String url) throws ArchiveException {
            throw ArchiveException.busy("busy", "its turn is later", Duration.ofMillis(41_200));
          }
        };
    try (Embedded server = serve(Resolver.of(List.of(busy)))) {
      for (String route : List.of("N2R?" + DURI, "timemap?" + HOME, "timegate?" + HOME)) {
        Reply reply = server.client().get(route);
        assertThat(reply.status()).isEqualTo(503);
        assertThat(reply.header("Retry-After")).isEqualTo("42");
      }
    }
  }

  private static void awaitGauge(Client client, String name, int value) throws Exception {
    Pattern line = Pattern.compile(name + "\\{.*} " + value + "\\.0");
    Await.until(
        name + " " + value,
        () -> line.matcher(client.send("GET", "$/metrics", null).text()).find());
  }

  private static MadeUpMemento archive() {
    return MadeUpMemento.start().response(HOME, "2011-06-01T12:00:00Z", "text/plain", "home");
  }

  private static Embedded serve(Resolver resolver) {
    return serve(ResolverConfig.defaults().withResolver(resolver));
  }

  private static Embedded serve(ResolverConfig config) {
    return Embedded.start(
        config.withPublished("/ds"),
        builder -> builder.enableMetrics(true).add("/ds", DatasetGraphFactory.createTxnMem()));
  }

  /** Has no captures, and does not say so until it is released. */
  private static final class Stalling implements Archive {
    final CountDownLatch released = new CountDownLatch(1);

    @Override
    public String name() {
      return "stalling";
    }

    @Override
    public boolean isRemote() {
      return false;
    }

    @Override
    public List<Capture> captures(String url) throws ArchiveException {
      try {
        released.await();
        return List.of();
      } catch (InterruptedException e) {
        throw new ArchiveException(name(), ArchiveException.Reason.FAILED, "interrupted", e);
      }
    }
  }
}
