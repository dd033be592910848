package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.url.Addresses;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** One request with its retries, each of which waits for its turn. */
final class RetriedRequest {
  private static final Duration LONGEST_HOLD = Duration.ofHours(1);

  private final ArchiveClient http;
  private final HttpRequest.Builder request;
  private final URI uri;
  private final Deadline deadline;
  private final ServerHealth health;
  private final RateLimiter.Limit limit;
  private int retries;

  RetriedRequest(ArchiveClient http, HttpRequest.Builder request, URI uri, Deadline deadline) {
    this.http = http;
    this.request = request;
    this.uri = uri;
    this.deadline = deadline;
    this.health = http.health(uri);
    this.limit = RateLimiter.Limit.of(uri, http.options().requestsPerMinute());
  }

  ArchiveClient http() {
    return http;
  }

  URI uri() {
    return uri;
  }

  Deadline deadline() {
    return deadline;
  }

  /** Sends the request until there is a reply that is no passing fault. */
  HttpResponse<TimedBody> send() throws ArchiveException {
    try {
      while (true) {
        awaitTurn();
        HttpResponse<TimedBody> response;
        try {
          response = http.transport().send(request, deadline);
        } catch (IOException e) {
          retryAfter(e);
          continue;
        }
        if (!isPassingFault(response)) {
          return response;
        }
        response.body().close();
        int status = response.statusCode();
        askedToWait(response).ifPresent(health::hold);
        retryAfter(status == 504 ? Reason.TIMEOUT : Reason.FAILED, "answered " + status, null);
      }
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** Waits for the next try after a fault in the connection, or throws if there is to be none. */
  void retryAfter(IOException fault) throws ArchiveException, InterruptedException {
    if (fault instanceof HttpConnectTimeoutException && deadline.nanosLeft() > 0) {
      String time = Deadline.describe(http.options().connectTimeout().toNanos());
      retryAfter(Reason.TIMEOUT, "could not be connected to within " + time, fault);
    } else if (fault instanceof HttpTimeoutException) {
      throw fail(Reason.TIMEOUT, "did not answer in full within " + deadline, fault);
    } else if (fault instanceof SSLHandshakeException) {
      throw fail(Reason.FAILED, Transport.describe(fault), fault);
    } else {
      retryAfter(Reason.FAILED, Transport.describe(fault), fault);
    }
  }

  void succeeded() {
    health.succeeded();
  }

  ArchiveException fail(Reason reason, String what, @Nullable Exception cause) {
    String message = uri + " " + what + (retries > 0 ? " (tried " + (retries + 1) + " times)" : "");
    health.failed(message);
    return new ArchiveException(http.archive(), reason, message, cause);
  }

  ArchiveException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new ArchiveException(
        http.archive(), Reason.FAILED, "the request was interrupted", cause);
  }

  private void retryAfter(Reason reason, String what, @Nullable Exception cause)
      throws ArchiveException, InterruptedException {
    long held = health.nanosHeld();
    // Up to a quarter more, so that callers who failed together do not come back together.
    double backoff =
        Math.scalb((double) http.options().backoff().toNanos(), retries)
            * ThreadLocalRandom.current().nextDouble(1, 1.25);
    long wait = Math.max(held, (long) backoff);
    if (retries == http.options().retries() || wait >= deadline.nanosLeft()) {
      String asked = held > 0 ? " and must be left alone for " + Deadline.describe(held) : "";
      throw fail(reason, what + asked, cause);
    }
    retries++;
    TimeUnit.NANOSECONDS.sleep(wait);
  }

  private void awaitTurn() throws ArchiveException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    String origin = Addresses.origin(uri);
    do {
      String pause = health.pause();
      if (!pause.isEmpty()) {
        throw http.failure(Reason.FAILED, origin + " is " + pause);
      }
      long held = health.nanosHeld();
      if (held > 0 && held >= deadline.nanosLeft()) {
        throw http.failure(
            Reason.FAILED, origin + " must be left alone for another " + Deadline.describe(held));
      }
      TimeUnit.NANOSECONDS.sleep(held);
      long wait = http.pace(limit).takeTurn(System.nanoTime(), deadline.nanosLeft());
      if (wait < 0) {
        String rate = limit.perMinute() + " requests a minute";
        throw http.failure(Reason.TIMEOUT, "at " + rate + ", no turn came within " + deadline);
      }
      TimeUnit.NANOSECONDS.sleep(wait);
    } while (health.nanosHeld() > 0);
    if (deadline.nanosLeft() <= 0) {
      throw http.failure(Reason.TIMEOUT, "its answers took more than " + deadline + " in all");
    }
  }

  /** The Internet Archive also answers 413, 421 and 599 when it is merely busy. */
  private static boolean isPassingFault(HttpResponse<?> response) {
    if (ArchiveReply.isMemento(response.headers())
        || ArchiveReply.isAccessControl(response.headers())) {
      return false;
    }
    int status = response.statusCode();
    return switch (status) {
      case 408, 413, 421, 429 -> true;
      case 501, 505 -> false;
      default -> status >= 500;
    };
  }

  private Optional<Duration> askedToWait(HttpResponse<?> response) {
    return Transport.retryAfter(response.headers())
        .or(() -> Optional.of(limit.holdAfter429()).filter(time -> response.statusCode() == 429))
        .map(time -> time.compareTo(LONGEST_HOLD) > 0 ? LONGEST_HOLD : time);
  }
}
