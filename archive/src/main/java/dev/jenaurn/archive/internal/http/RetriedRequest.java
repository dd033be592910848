package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.internal.rate.Patience;
import dev.jenaurn.archive.internal.rate.PublicArchive;
import dev.jenaurn.archive.internal.rate.RateLimiter;
import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.internal.values.Words;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** One request with its retries, each of which waits for its turn. */
final class RetriedRequest {
  private static final Duration LONGEST_HOLD = Duration.ofHours(1);

  /** A public archive that sends a 429 without saying more may block a client that presses on. */
  private static final Duration PUBLIC_REST = Duration.ofMinutes(1);

  /** A rest of our own choosing doubles up to this, which outlasts any limit per minute. */
  private static final Duration LONGEST_REST = Duration.ofMinutes(2);

  private final ArchiveClient http;
  private final Transport.Request request;
  private final URI uri;
  private final Deadline deadline;
  private final ServerHealth health;
  private long patienceLeft = Patience.current().toNanos();
  private int retries;
  private int restsWithoutSuccess;
  private long successesSeen;
  private String lastAnswer = "";

  RetriedRequest(ArchiveClient http, Transport.Request request, Deadline deadline) {
    this.http = http;
    this.request = request;
    this.uri = request.uri();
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
  Transport.Reply send() throws ArchiveException {
    try {
      while (true) {
        awaitTurn();
        Transport.Reply response;
        try {
          response = http.transport().send(request, deadline);
        } catch (IOException e) {
          retryAfter(e);
          continue;
        }
        if (!isPassingFault(response)) {
          return response;
        }
        IOUtils.closeQuietly(response.body());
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

  private void retryAfter(Transport.Reply response) throws ArchiveException, InterruptedException {
    int status = response.status();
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
    Duration own = ObjectUtils.min(Duration.ofNanos(backoff(restsWithoutSuccess++)), LONGEST_REST);
    Duration rest = ObjectUtils.max(asked.orElse(Duration.ZERO), own);
    boolean isNews = health.hold(rest);
    if (http.options().retries() == 0) {
      throw fail(Reason.FAILED, "answered " + status, null);
    }
    lastAnswer = "answered " + status + ", and ";
    if (isNews && rest.toNanos() <= patienceLeft) {
      http.options()
          .warnings()
          .accept(
              "waiting "
                  + Words.span(rest)
                  + " for "
                  + Addresses.origin(uri)
                  + ", which answered "
                  + status);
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
      waitPatiently(health.nanosHeld(), lastAnswer + "must be left alone for");
      for (RateLimiter limiter : http.limiters(uri)) {
        long wait = limiter.takeTurn(System.nanoTime(), patienceLeft);
        String rate = "is asked " + limiter.perMinute() + " times a minute";
        if (wait >= TimeUnit.SECONDS.toNanos(1) && wait <= patienceLeft) {
          http.tellOfRate("waiting for turns at " + Addresses.origin(uri) + ", which " + rate);
        }
        waitPatiently(wait, rate + ", and has no turn for");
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
  private static boolean isPassingFault(Transport.Reply response) {
    if (ArchiveReply.isMemento(response.headers())
        || ArchiveReply.isAccessControl(response.headers())) {
      return false;
    }
    int status = response.status();
    return switch (status) {
      case 408, 413, 421, 429 -> true;
      case 501, 505 -> false;
      default -> status >= 500;
    };
  }
}
