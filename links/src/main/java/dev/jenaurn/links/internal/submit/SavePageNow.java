package dev.jenaurn.links.internal.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.internal.submit.JobState.Kind;
import dev.jenaurn.links.internal.submit.JobState.Problem;
import dev.jenaurn.name.Uris;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** The routes of Save Page Now 2. It sends most errors with the status 200. */
public final class SavePageNow {
  private static final String INTERNET_ARCHIVE = "https://web.archive.org";
  private static final int LONGEST_REPLY = 4 << 20;
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(?:\\.\\d+){3}|\\[::1]");

  /** A reply that is not the JSON that was asked for. */
  private static final class NoAnswer extends Exception {
    private static final long serialVersionUID = 1;
    final transient Problem problem;

    NoAnswer(Problem problem) {
      this.problem = problem;
    }
  }

  private final String base;
  private final String authorization;
  private final Transport transport;

  /** Takes what {@code Submitter.to} does. */
  public SavePageNow(String archive, ArchiveOptions options) {
    this.base = baseOf(archive.strip());
    String keys =
        options
            .authorization()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "Save Page Now needs an account's keys, written as LOW ACCESS:SECRET; archive.org/account/s3.php gives them"))
            .strip();
    this.authorization = keys.contains(" ") ? keys : "LOW " + keys;
    this.transport = new Transport(options);
  }

  private static String baseOf(String archive) {
    if (archive.equals("wayback")) {
      return INTERNET_ARCHIVE;
    }
    return Optional.of(archive)
        .filter(text -> text.startsWith("wayback:"))
        .flatMap(text -> References.webUri(text.substring("wayback:".length())))
        .filter(uri -> uri.getRawUserInfo() == null && uri.getRawQuery() == null)
        .map(uri -> StringUtils.stripEnd(uri.toString(), "/"))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "pages can be submitted only to wayback, or to wayback:URL with no password or query in the URL"));
  }

  /** The archive's address, with no slash at its end. */
  public String base() {
    return base;
  }

  /** How often to ask after a job. */
  public Duration usualInterval() {
    return Duration.ofMillis(LOOPBACK.matcher(URI.create(base).getHost()).matches() ? 250 : 5000);
  }

  /** Starts a job, unless the account has no room for one. */
  JobState start(String url) throws InterruptedException {
    Optional<Problem> obstacle = obstacle();
    if (obstacle.isPresent()) {
      return obstacle.get();
    }
    try {
      JsonObject reply = ask(request("/save").posting("url=" + Percent.component(url)));
      String id = text(reply, "job_id");
      if (id.isEmpty() && text(reply, "message").startsWith("The same snapshot had been made")) {
        return new JobState.Saved(Instant.now().truncatedTo(ChronoUnit.SECONDS), url, false);
      }
      return id.isEmpty() || text(reply, "status").equals("error")
          ? error(reply)
          : new JobState.Running(id, false);
    } catch (NoAnswer e) {
      return e.problem;
    }
  }

  /**
   * The limits keep falling, so they are read each time. Where they cannot be, the job's own reply
   * tells.
   */
  private Optional<Problem> obstacle() throws InterruptedException {
    JsonObject account;
    try {
      // Without the time, the reply may be a stale one.
      account = ask(request("/save/status/user?_t=" + System.currentTimeMillis()));
    } catch (NoAnswer e) {
      return Optional.of(e.problem)
          .filter(problem -> problem.kind() == Kind.ACCOUNT || problem.kind() == Kind.THROTTLED);
    }
    long limit = NumberUtils.toLong(text(account, "daily_captures_limit"), Long.MAX_VALUE);
    if (NumberUtils.toLong(text(account, "daily_captures"), 0) >= limit) {
      return Optional.of(
          new Problem(
              Kind.ACCOUNT,
              "the account has used its daily limit of " + Words.count(limit, "capture")));
    }
    return NumberUtils.toLong(text(account, "available"), 1) > 0
        ? Optional.empty()
        : Optional.of(new Problem(Kind.BUSY, "the account has no room for another job"));
  }

  /** Asks after a job. */
  JobState poll(JobState.Running job, String url) throws InterruptedException {
    try {
      JsonObject reply = ask(request("/save/status/" + Percent.component(job.id())));
      return switch (text(reply, "status")) {
        case "pending" -> job;
        case "success" -> saved(reply, url);
        default -> error(reply);
      };
    } catch (NoAnswer e) {
      return e.problem;
    }
  }

  private static JobState saved(JsonObject reply, String url) {
    String digits = text(reply, "timestamp");
    Optional<Instant> time =
        Timestamps.parse(digits).filter(unused -> digits.length() == Timestamps.LENGTH);
    if (time.isEmpty()) {
      return new Problem(Kind.FAILED, "the archive reports a capture, but gives it no valid time");
    }
    return new JobState.Saved(
        time.get(), Uris.normalize(text(reply, "original_url")).orElse(url), true);
  }

  private Problem error(JsonObject reply) {
    String code = text(reply, "status_ext").replace("error:", "");
    Kind kind =
        switch (code) {
          case "user-session-limit" -> Kind.BUSY;
          case "",
              "too-many-requests",
              "no-browsers-available",
              "cannot-fetch",
              "celery",
              "job-failed",
              "proxy-error",
              "internal-server-error",
              "browsing-timeout" ->
              Kind.PASSING;
          case "blocked-url",
              "blocked",
              "not-found",
              "no-access",
              "unauthorized",
              "invalid-url-syntax",
              "too-many-redirects",
              "filesize-limit" ->
              Kind.REFUSED;
          case "blocked-client-ip", "max-daily-bandwidth" -> Kind.ACCOUNT;
          default -> Kind.FAILED;
        };
    String said =
        Stream.of(code, text(reply, "message"))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(": "));
    return new Problem(
        kind,
        said.isEmpty()
            ? "the archive's reply has neither a job nor an error"
            : "the archive says " + printable(said));
  }

  /** A server may quote the request in an error. */
  private String printable(String said) {
    String text = said;
    for (String key : StringUtils.split(StringUtils.substringAfter(authorization, " "), ": ")) {
      text = text.replace(key, "***");
    }
    return Words.brief(text.replaceAll("\\p{Cc}", " "));
  }

  private Transport.Request request(String path) {
    return transport
        .request(URI.create(base + path))
        .with("Accept", "application/json")
        .with("Authorization", authorization);
  }

  private JsonObject ask(Transport.Request request) throws NoAnswer, InterruptedException {
    try {
      Transport.Reply response = transport.send(request, transport.deadline());
      try (InputStream body = response.body()) {
        int status = response.status();
        if (status == 200) {
          return JsonParser.parseString(new String(body.readNBytes(LONGEST_REPLY), UTF_8))
              .getAsJsonObject();
        }
        Kind kind =
            switch (status) {
              case 401, 403 -> Kind.ACCOUNT;
              case 429 -> Kind.THROTTLED;
              case 404 -> Kind.PASSING;
              default -> Kind.UNANSWERED;
            };
        String message =
            "the archive answered "
                + status
                + (kind == Kind.ACCOUNT ? ", and does not accept the keys" : "");
        throw new NoAnswer(
            new Problem(
                kind, message, Transport.retryAfter(response.headers()).orElse(Duration.ZERO)));
      }
    } catch (IOException e) {
      throw new NoAnswer(
          new Problem(Kind.UNANSWERED, "the archive " + printable(Transport.describe(e))));
    } catch (JsonParseException | IllegalStateException e) {
      throw new NoAnswer(new Problem(Kind.UNANSWERED, "the archive's reply is no JSON object"));
    }
  }

  private static String text(JsonObject reply, String key) {
    JsonElement value = reply.get(key);
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
  }
}
