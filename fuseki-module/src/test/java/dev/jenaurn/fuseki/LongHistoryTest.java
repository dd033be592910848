package dev.jenaurn.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.format.LinkFormat;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A made-up URL that was captured every ten minutes, 500,000 times. */
class LongHistoryTest {
  private static final String URL = "http://busy.example/";
  private static final int CAPTURES = 500_000;
  private static final Instant START = Instant.parse("2010-01-01T00:00:00Z");
  private static final Instant WANTED = Instant.parse("2017-06-01T12:05:00Z");
  private static final String CHOSEN = "Thu, 01 Jun 2017 12:00:00 GMT";

  private static Embedded server;
  private static Client client;

  private record Numbered(long number) implements Capture {
    @Override
    public String url() {
      return URL;
    }

    @Override
    public Instant time() {
      return START.plusSeconds(600 * number);
    }

    @Override
    public String archive() {
      return "busy";
    }

    @Override
    public Optional<String> location() {
      return Optional.empty();
    }

    @Override
    public OptionalInt status() {
      return OptionalInt.of(200);
    }

    @Override
    public Optional<String> mediaType() {
      return Optional.of("text/plain");
    }

    @Override
    public Optional<String> digest() {
      return Optional.empty();
    }

    @Override
    public Content open() {
      return Content.of(this, 200, Optional.of("text/plain"), time().toString().getBytes(UTF_8));
    }
  }

  private static final class Busy implements Archive {
    @Override
    public String name() {
      return "busy";
    }

    @Override
    public boolean isRemote() {
      return false;
    }

    @Override
    public List<Capture> captures(String url) throws ArchiveException {
      throw new ArchiveException("busy", ArchiveException.Reason.TOO_LARGE, "too many to list");
    }

    @Override
    public List<Capture> capturesAround(String url, Instant instant, int count) {
      long upTo = Math.floorDiv(instant.getEpochSecond() - START.getEpochSecond(), 600) + 1;
      long middle = Math.max(0, Math.min(CAPTURES, upTo));
      return LongStream.range(Math.max(0, middle - count), Math.min(CAPTURES, middle + count))
          .<Capture>mapToObj(Numbered::new)
          .toList();
    }
  }

  @BeforeAll
  static void serve() {
    server =
        Embedded.start(
            ResolverConfig.defaults().withResolver(Resolver.of(List.of(new Busy()))),
            builder -> {});
    client = server.client();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void theTimeGateAndTheMementosListOnlyAroundTheirDate() {
    assertThat(
            client
                .get("timegate?" + URL, "Accept-Datetime: Mon, 01 Jan 1990 00:00:00 GMT")
                .location())
        .contains("urn:duri:20100101");
    assertThat(client.get("memento?20170601120000/" + URL).header("Memento-Datetime"))
        .isEqualTo(CHOSEN);
    assertThat(client.get("memento?20170601120100/" + URL).location())
        .contains("urn:duri:201706011200");
  }

  @Test
  @Tag("slow")
  void theTimeMapsPagesListEachCaptureOnce() {
    BitSet listed = new BitSet();
    List<String> ends = new ArrayList<>();
    Deque<String> pages = new ArrayDeque<>(List.of(client.base() + "timemap?" + URL));
    while (!pages.isEmpty()) {
      List<Link> links =
          LinkFormat.parse(client.get(pages.remove().substring(client.base().length())).text());
      assertThat(links).hasSizeBetween(3, 10_019);
      for (Link link : links) {
        if (link.hasRel("timemap")) {
          pages.add(link.target());
        }
        if (link.hasRel("memento")) {
          int number =
              (int)
                  (Duration.between(START, link.time("datetime").orElseThrow()).toSeconds() / 600);
          assertThat(listed.get(number)).isFalse();
          listed.set(number);
          if (link.hasRel("first") || link.hasRel("last")) {
            ends.add(number + " " + link.parameter("rel").orElseThrow());
          }
        }
      }
    }
    assertThat(listed.cardinality()).isEqualTo(CAPTURES);
    assertThat(ends).containsExactly("0 first memento", "499999 last memento");
  }

  @Test
  void ourOwnClientFindsTheLatestCaptureBeforeADate() throws IOException {
    try (Resolver resolver = Resolver.of("memento:" + client.base() + "timegate?")) {
      Resolution.Found found = (Resolution.Found) resolver.resolve(Duri.of(URL, WANTED));
      assertThat(found.capture().time()).isEqualTo("2017-06-01T12:00:00Z");
      assertThat(found.failures()).isEmpty();
    }
  }

  @Test
  void thePageAndTheDescriptionSayThatTheyShowAPart() {
    Document named = client.get("?q=" + Duri.of(URL, WANTED)).html();
    assertThat(named.select(".history h2").text())
        .contains("10,000 captures", "around this date only");
    assertThat(named.select("tr[aria-current]").text()).contains("1 Jun 2017 12:00:00");
    assertThat(client.get("?q=" + URL).html().select(".history h2").text())
        .contains("the newest only");
    JsonObject described = client.get("L2C.json?" + URL).json();
    assertThat(described.getAsJsonArray("captures")).hasSize(10_000);
    assertThat(described.has("totalCaptures")).isFalse();
    assertThat(described.get("incomplete").getAsString()).contains("The TimeMap lists all");
  }
}
