package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.internal.rate.Patience;
import dev.jenaurn.archive.internal.rate.PublicArchive;
import dev.jenaurn.archive.internal.rate.RateLimiter;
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
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** One request with its retries, each of which waits for its turn. */
final class RetriedRequest {
  private static final Duration LONGEST_HOLD = Duration.ofHours(1);

  /** A public archive that sends a 429 without saying more may block a client that presses on. */
  private static final Duration PUBLIC_REST = Duration.ofMinutes(1);

  /** From a back-off of half a second, this many more doublings outlast a limit per minute. */
  private static final int MORE_RESTS = 5;

  private final ArchiveClient http;
  private final HttpRequest.Builder request;
  private final URI uri;
  private final Deadline deadline;
  private final ServerHealth health;
  private long patienceLeft = Patience.current().toNanos();
  private int retries;
  private int restsWithoutSuccess;
  private long successesSeen;

  RetriedRequest(ArchiveClient http, HttpRequest.Builder request, URI uri, Deadline deadline) {
    this.http = http;
    this.request = request;
    this.uri = uri;
    this.deadline = deadline;
    this.health = http.health(uri);
    this.successesSeen = health.successes();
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
          response = http.transport().exchange(request, deadline);
        } catch (IOException e) {
          retryAfter(e);
          continue;
        }
        if (!isPassingFault(response)) {
          return response;
        }
        response.body().close();
        retryAfter(response);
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

  private void retryAfter(HttpResponse<?> response) throws ArchiveException, InterruptedException {
    int status = response.statusCode();
    Optional<Duration> asked =
        Transport.retryAfter(response.headers())
            .or(
                () ->
                    PublicArchive.of(uri).filter(known -> status == 429).map(known -> PUBLIC_REST))
            .map(time -> ObjectUtils.min(time, LONGEST_HOLD));
    if (asked.isEmpty() && status != 429) {
      retryAfter(status == 504 ? Reason.TIMEOUT : Reason.FAILED, "answered " + status, null);
      return;
    }
    // While other requests get through, the server is healthy and this one was merely unlucky.
    restsWithoutSuccess = health.successes() > successesSeen ? 0 : restsWithoutSuccess;
    successesSeen = health.successes();
    health.hold(asked.orElse(Duration.ofNanos(backoff(restsWithoutSuccess))));
    int allowed = http.options().retries();
    if (restsWithoutSuccess++ == allowed + (allowed > 0 && asked.isEmpty() ? MORE_RESTS : 0)) {
      throw fail(
          Reason.FAILED, "answered " + status + (allowed > 0 ? ", also after rests" : ""), null);
    }
  }

  private void retryAfter(Reason reason, String what, @Nullable Exception cause)
      throws ArchiveException, InterruptedException {
    long wait = backoff(retries);
    if (retries == http.options().retries() || wait >= deadline.nanosLeft()) {
      throw fail(reason, what, cause);
    }
    retries++;
    TimeUnit.NANOSECONDS.sleep(wait);
  }

  /** Up to a quarter more, so that callers who failed together do not come back together. */
  private long backoff(int doublings) {
    double nanos = Math.scalb((double) http.options().backoff().toNanos(), doublings);
    return (long)
        Math.min(
            nanos * ThreadLocalRandom.current().nextDouble(1, 1.25),
            (double) LONGEST_HOLD.toNanos());
  }

  private void awaitTurn() throws ArchiveException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    do {
      String pause = health.pause();
      if (!pause.isEmpty()) {
        throw http.failure(Reason.FAILED, Addresses.origin(uri) + " is " + pause);
      }
      waitPatiently(health.nanosHeld(), "must be left alone for");
      for (RateLimiter limiter : http.limiters(uri)) {
        waitPatiently(
            limiter.takeTurn(System.nanoTime(), patienceLeft),
            "is asked " + limiter.perMinute() + " times a minute, and has no turn for");
      }
    } while (health.nanosHeld() > 0);
    if (deadline.nanosLeft() <= 0) {
      throw http.failure(Reason.TIMEOUT, "its answers took more than " + deadline + " in all");
    }
  }

  /** This time is not the server's, so it is given back to the deadline. */
  private void waitPatiently(long nanos, String why) throws ArchiveException, InterruptedException {
    if (nanos > patienceLeft) {
      String message = Addresses.origin(uri) + " " + why + " " + Deadline.describe(nanos);
      throw ArchiveException.busy(http.archive(), message, Duration.ofNanos(nanos));
    }
    long start = System.nanoTime();
    TimeUnit.NANOSECONDS.sleep(nanos);
    patienceLeft -= nanos;
    deadline.extend(System.nanoTime() - start);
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
}
