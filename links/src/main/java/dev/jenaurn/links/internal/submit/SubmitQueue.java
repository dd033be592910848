package dev.jenaurn.links.internal.submit;

import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.internal.submit.JobState.Kind;
import dev.jenaurn.links.internal.submit.JobState.Problem;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.ObjectUtils;

/**
 * Starts the jobs of one run in order and polls them, all on one thread. Time is counted in rounds,
 * between which it rests for the poll interval.
 */
public final class SubmitQueue {
  private static final int AT_ONCE = 3;
  private static final int ATTEMPTS = 3;

  /** At the usual interval, this keeps to the six captures a minute that an account is allowed. */
  private static final int ROUNDS_BETWEEN_STARTS = 2;

  /** How long a job may run, or the account stay full: ten minutes at the usual interval. */
  private static final int MOST_ROUNDS = 120;

  private static final class Job {
    final String url;
    int attempts;
    int rounds;

    Job(String url) {
      this.url = url;
    }
  }

  private final SavePageNow service;
  private final Duration interval;
  private final SubmitLog log;
  private final Deque<Job> waiting = new ArrayDeque<>();
  private final Map<Job, JobState.Running> running = new LinkedHashMap<>();
  private final Map<String, JobState> ended = new HashMap<>();
  private int roundsUntilStart;
  private Duration askedRest = Duration.ZERO;

  /** A queue of URLs in normal form, which takes up what the log has of them. */
  public SubmitQueue(SavePageNow service, Duration interval, SubmitLog log, List<String> urls) {
    this.service = service;
    this.interval = interval;
    this.log = log;
    for (String url : urls) {
      JobState earlier = log.earlier(url);
      if (earlier == null) {
        waiting.add(new Job(url));
      } else if (earlier instanceof JobState.Running job) {
        running.put(new Job(url), job);
      } else {
        ended.put(url, earlier);
      }
    }
  }

  /** Works until one of the URLs is saved or has a problem that stays. */
  public JobState await(String url) throws IOException, InterruptedException {
    while (!ended.containsKey(url)) {
      if (--roundsUntilStart <= 0 && running.size() < AT_ONCE && !waiting.isEmpty()) {
        start(waiting.remove());
      }
      if (!ended.containsKey(url)) {
        rest();
      }
      for (Map.Entry<Job, JobState.Running> each : new LinkedHashMap<>(running).entrySet()) {
        poll(each.getKey(), each.getValue());
      }
    }
    return ended.get(url);
  }

  private void rest() throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(Math.max(interval.toNanos(), askedRest.toNanos()));
    askedRest = Duration.ZERO;
  }

  private void start(Job job) throws IOException, InterruptedException {
    roundsUntilStart = ROUNDS_BETWEEN_STARTS;
    JobState state = service.start(job.url);
    if (state instanceof JobState.Running started) {
      log.note(job.url, started);
      job.rounds = 0;
      running.put(job, started);
    } else if (state instanceof JobState.Saved) {
      log.note(job.url, state);
      ended.put(job.url, state);
    } else {
      handle(job, (Problem) state);
    }
  }

  private void poll(Job job, JobState.Running started) throws IOException, InterruptedException {
    if (!askedRest.isZero()) {
      return;
    }
    JobState state = service.poll(started, job.url);
    if (state instanceof Problem problem
        && (problem.kind() == Kind.UNANSWERED || problem.kind() == Kind.THROTTLED)) {
      askedRest = ObjectUtils.min(problem.rest(), interval.multipliedBy(MOST_ROUNDS));
      keepWaitingFor(job, started, problem.message());
    } else if (state instanceof JobState.Running && started.isOverdue()) {
      // If the job is still alive, the service gives the same one again.
      running.remove(job);
      waiting.addFirst(job);
    } else if (state instanceof JobState.Running) {
      keepWaitingFor(
          job,
          started,
          "the archive's job has not ended in " + Words.span(interval.multipliedBy(MOST_ROUNDS)));
    } else {
      running.remove(job);
      log.note(job.url, state);
      if (state instanceof Problem problem) {
        handle(job, problem);
      } else {
        ended.put(job.url, state);
      }
    }
  }

  /** A job that is given up on stays in the log, so that the next run asks after it once more. */
  private void keepWaitingFor(Job job, JobState.Running started, String otherwise)
      throws IOException {
    if (++job.rounds >= MOST_ROUNDS) {
      log.note(job.url, new JobState.Running(started.id(), true));
      running.remove(job);
      ended.put(job.url, new Problem(Kind.FAILED, otherwise));
    }
  }

  private void handle(Job job, Problem problem) {
    if (problem.rest().compareTo(interval.multipliedBy(MOST_ROUNDS)) > 0) {
      stop(
          job,
          new Problem(
              Kind.ACCOUNT, "the archive asks for a rest of " + Words.span(problem.rest())));
      return;
    }
    askedRest = problem.rest();
    switch (problem.kind()) {
      case ACCOUNT -> stop(job, problem);
      case FAILED, REFUSED -> ended.put(job.url, problem);
      case BUSY, THROTTLED -> {
        job.rounds += ROUNDS_BETWEEN_STARTS + (int) problem.rest().dividedBy(interval);
        if (job.rounds < MOST_ROUNDS) {
          waiting.addFirst(job);
        } else {
          stop(job, problem);
        }
      }
      case PASSING, UNANSWERED -> {
        if (++job.attempts < ATTEMPTS) {
          roundsUntilStart = ROUNDS_BETWEEN_STARTS << job.attempts;
          waiting.addFirst(job);
        } else if (problem.kind() == Kind.UNANSWERED) {
          stop(job, problem);
        } else {
          ended.put(job.url, problem);
        }
      }
    }
  }

  /** Starts nothing more. The jobs that are running are still waited for. */
  private void stop(Job job, Problem why) {
    ended.put(job.url, why);
    waiting.forEach(
        other ->
            ended.put(
                other.url, new Problem(Kind.ACCOUNT, "it was not submitted, as " + why.message())));
    waiting.clear();
  }
}
