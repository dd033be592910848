package dev.jenaurn.links.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.links.capture.CaptureOutcome.Failed;
import dev.jenaurn.links.capture.CaptureOutcome.Refused;
import dev.jenaurn.links.capture.CaptureOutcome.Submitted;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Submits to a made-up Save Page Now on loopback. */
class SubmitterTest {
  private static final String A = "http://moss.example/a?b=c&d";
  private static final String B = "http://moss.example/b";
  private static final String SUCCESS =
      "{'status': 'success', 'timestamp': '20200102030405', 'original_url': 'https://moss.example/'}";

  @TempDir Path folder;

  /** What each route answers next, before it goes back to its usual reply. A number is a status. */
  private final Queue<String> accounts = new ConcurrentLinkedQueue<>();

  private final Queue<String> starts = new ConcurrentLinkedQueue<>();
  private final Queue<String> polls = new ConcurrentLinkedQueue<>();
  private final List<String> submitted = new CopyOnWriteArrayList<>();
  private final Loopback archive = Loopback.serve(this::answer);

  private void answer(HttpExchange exchange) throws IOException {
    String reply =
        switch (Loopback.target(exchange).replaceFirst("\\?_t=\\d{13}$", "?_t")) {
          case "/save/status/user?_t" ->
              Objects.requireNonNullElse(accounts.poll(), "{'available': 3}");
          case "/save" -> {
            submitted.add(
                URLDecoder.decode(
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8), UTF_8));
            yield Objects.requireNonNullElse(
                starts.poll(), "{'job_id': 'spn2 " + submitted.size() + "'}");
          }
          default -> Objects.requireNonNullElse(polls.poll(), SUCCESS);
        };
    Loopback.reply(exchange, NumberUtils.toInt(reply, 200), reply.replace('\'', '"'));
  }

  private static String error(String code) {
    return "{'status': 'error', 'status_ext': 'error:" + code + "', 'message': 'no, key:hunter2'}";
  }

  private Submitter submitter() {
    return Submitter.to(
            "wayback:" + archive.base(), ArchiveOptions.defaults().withAuthorization("key:hunter2"))
        .withPollInterval(Duration.ofMillis(1))
        .withProgressFolder(folder);
  }

  @AfterEach
  void stop() {
    archive.close();
  }

  @Test
  void theNameHasTheJobsOwnTime() throws IOException {
    polls.addAll(List.of("{'status': 'pending'}", "502", "429", "<html>"));
    List<CaptureOutcome> outcomes =
        submitter().submit(List.of(A, A + "#part", "ftp://moss.example/"));

    Instant time = Instant.parse("2020-01-02T03:04:05Z");
    assertThat(outcomes.get(0))
        .isEqualTo(
            new Submitted(
                A,
                time,
                "https://moss.example/",
                archive.base() + "/web/20200102030405/https://moss.example/"));
    assertThat(((Submitted) outcomes.get(1)).name()).isEqualTo(Duri.of(A + "#part", time));
    assertThat(outcomes.get(2)).isInstanceOf(Refused.class);
    assertThat(submitted).containsExactly("url=" + A);
    assertThat(archive.requests())
        .extracting(request -> request.headers().getFirst("Authorization"))
        .containsOnly("LOW key:hunter2");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "not-found, Refused, 1",
    "blocked-url, Refused, 1",
    "too-many-daily-captures, Failed, 1",
    "never-heard-of, Failed, 1",
    "celery, Failed, 3",
    "user-session-limit, Submitted, 4"
  })
  void anErrorThatComesWith200IsAnError(String code, String outcome, int requests)
      throws IOException {
    for (Queue<String> route : List.of(starts, polls)) {
      submitted.clear();
      route.addAll(Collections.nCopies(3, error(code)));
      assertThat(submitter().submit(List.of(A)).get(0).toString())
          .startsWith(outcome)
          .doesNotContain("hunter2");
      assertThat(submitted).hasSize(requests);
      route.clear();
    }
  }

  @Test
  void waitsForRoomAndCarriesOnAfterTheDailyLimit() throws IOException {
    accounts.addAll(
        List.of(
            "{'available': 0}",
            "{'available': 1}",
            "{'daily_captures': 5, 'daily_captures_limit': 5}"));
    List<CaptureOutcome> first = submitter().submit(List.of(A, B));
    assertThat(((Failed) first.get(1)).problem()).contains("daily limit of 5 captures");
    assertThat(submitted).containsExactly("url=" + A);

    assertThat(submitter().submit(List.of(A, B)))
        .hasOnlyElementsOfType(Submitted.class)
        .startsWith(first.get(0));
    assertThat(submitted).containsExactly("url=" + A, "url=" + B);
  }

  @Test
  void aJobThatWasLeftRunningIsNotStartedAgain() throws IOException {
    polls.addAll(Collections.nCopies(120, "{'status': 'pending'}"));
    assertThat(submitter().submit(List.of(A))).hasOnlyElementsOfType(Failed.class);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.toList().get(0)).content().contains("running").doesNotContain("hunter2");
    }

    assertThat(submitter().submit(List.of(A))).hasOnlyElementsOfType(Submitted.class);
    assertThat(submitted).hasSize(1);
  }

  @Test
  void wrongKeysEndTheRunAtOnce() throws IOException {
    accounts.add("401");
    assertThat(submitter().submit(List.of(A, B)))
        .hasSize(2)
        .allSatisfy(
            outcome ->
                assertThat(((Failed) outcome).problem()).contains("does not accept the keys"));
    assertThat(archive.requests()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aJobThatTheServiceHasForgottenIsStartedAgain(boolean isFromAnEarlierRelease)
      throws IOException {
    polls.addAll(Collections.nCopies(121, "{'status': 'pending'}"));
    assertThat(submitter().submit(List.of(A))).hasOnlyElementsOfType(Failed.class);
    if (isFromAnEarlierRelease) {
      Path log = folder.toFile().listFiles()[0].toPath();
      String twoHoursAgo = Timestamps.format(Instant.now().minusSeconds(7200));
      Files.writeString(
          log,
          Files.readString(log)
              .replace(" overdue", "")
              .replaceAll("(?m)^\\d{14} ", twoHoursAgo + " "));
    }
    assertThat(submitter().submit(List.of(A))).hasOnlyElementsOfType(Submitted.class);
    assertThat(submitted).hasSize(2);
  }

  @Test
  void aRecentCaptureIsNoFailure() throws IOException {
    starts.add("{'job_id': null, 'message': 'The same snapshot had been made 3 minutes ago.'}");
    assertThat(((Submitted) submitter().submit(List.of(A)).get(0)).isNew()).isFalse();
    assertThat(submitted).hasSize(1);
  }

  @Test
  void theAccountsBandwidthEndsTheRun() throws IOException {
    starts.add(error("max-daily-bandwidth"));
    assertThat(submitter().submit(List.of(A, B))).hasOnlyElementsOfType(Failed.class);
    assertThat(submitted).hasSize(1);
  }
}
