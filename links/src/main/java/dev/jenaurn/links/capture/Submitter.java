package dev.jenaurn.links.capture;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.links.internal.submit.JobState;
import dev.jenaurn.links.internal.submit.SavePageNow;
import dev.jenaurn.links.internal.submit.SubmitLog;
import dev.jenaurn.links.internal.submit.SubmitQueue;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Asks the Internet Archive's Save Page Now to capture pages, so that their names resolve for
 * everyone. This publishes the URLs and their pages, and cannot be undone.
 *
 * <p>Instances are immutable. Each {@code with} method gives a changed copy, and throws {@link
 * IllegalArgumentException} for a value that makes no sense.
 */
public final class Submitter {
  private static final class Values extends Copyable<Values> {
    @Nullable Duration pollInterval;
    @Nullable Path progressFolder;
    Progress progress = (task, done, total) -> {};
    Consumer<CaptureOutcome> listener = outcome -> {};
  }

  private final SavePageNow service;
  private final Values values;

  private Submitter(SavePageNow service, Values values) {
    this.service = service;
    this.values = values;
  }

  /**
   * A submitter for one archive. Nothing is sent yet.
   *
   * @param archive {@code wayback}, or {@code wayback:URL} for a server with the same routes
   * @param options give the timeouts, proxy and user agent, and as their authorization the
   *     account's keys: {@code LOW ACCESS:SECRET}
   * @throws IllegalArgumentException if the archive is named otherwise, or there are no keys
   */
  public static Submitter to(String archive, ArchiveOptions options) {
    return new Submitter(new SavePageNow(archive, options), new Values());
  }

  /**
   * Asks after a job this often, from a millisecond to a minute. All other waits are multiples of
   * it. The default is 5 seconds, and a twentieth of that on loopback.
   */
  public Submitter withPollInterval(Duration interval) {
    Copyable.require(
        interval.compareTo(Duration.ofMillis(1)) >= 0
            && interval.compareTo(Duration.ofMinutes(1)) <= 0,
        "the interval must be from a millisecond to a minute");
    return with(v -> v.pollInterval = interval);
  }

  /**
   * Notes each job in a file in this folder. If a run is interrupted or has failures, the next one
   * with the same URLs carries on from it for up to a week.
   */
  public Submitter withProgressFolder(Path folder) {
    return with(v -> v.progressFolder = folder);
  }

  /** Reports how many of the URLs are done. */
  public Submitter withProgress(Progress progress) {
    return with(v -> v.progress = progress);
  }

  /** Hands over each outcome, in order and on the caller's thread. */
  public Submitter withListener(Consumer<CaptureOutcome> listener) {
    return with(v -> v.listener = listener);
  }

  private Submitter with(Consumer<Values> change) {
    return new Submitter(service, values.with(change));
  }

  /**
   * Submits URLs, a few at a time and within the account's limits. URLs that differ only in
   * spelling or fragment are submitted once.
   *
   * @return one outcome for each URL, in their order. What the archive does is never an exception.
   * @throws IOException if the progress file cannot be written, or the thread is interrupted
   */
  public List<CaptureOutcome> submit(List<String> urls) throws IOException {
    List<String> pages = Capturer.pagesAmong(urls);
    List<CaptureOutcome> outcomes = new ArrayList<>();
    try (SubmitLog log = new SubmitLog(values.progressFolder, service.base(), pages)) {
      SubmitQueue queue =
          new SubmitQueue(
              service,
              Objects.requireNonNullElse(values.pollInterval, service.usualInterval()),
              log,
              pages);
      for (String url : urls) {
        values.progress.update("Submitting", outcomes.size(), urls.size());
        Optional<String> objection = Capturer.objectionTo(url);
        CaptureOutcome outcome =
            objection.isPresent()
                ? new CaptureOutcome.Refused(url, objection.get())
                : outcome(url, queue.await(UrlMatch.normalize(url)));
        outcomes.add(outcome);
        values.listener.accept(outcome);
      }
      if (outcomes.stream().noneMatch(CaptureOutcome.Failed.class::isInstance)) {
        log.discard();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the submitting was interrupted");
    }
    values.progress.update("Submitting", urls.size(), urls.size());
    return outcomes;
  }

  private CaptureOutcome outcome(String url, JobState end) {
    if (end instanceof JobState.Saved saved) {
      String location =
          service.base() + "/web/" + Timestamps.format(saved.time()) + "/" + saved.finalUrl();
      return new CaptureOutcome.Submitted(
          url, saved.time(), saved.finalUrl(), location, saved.isNew());
    }
    JobState.Problem problem = (JobState.Problem) end;
    return problem.kind() == JobState.Kind.REFUSED
        ? new CaptureOutcome.Refused(url, problem.message())
        : new CaptureOutcome.Failed(url, CaptureOutcome.Cause.SITE, problem.message());
  }
}
