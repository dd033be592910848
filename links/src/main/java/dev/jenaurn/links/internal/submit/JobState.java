package dev.jenaurn.links.internal.submit;

import java.time.Duration;
import java.time.Instant;

/** What Save Page Now last said of one URL. */
public sealed interface JobState {
  /**
   * The job has been accepted, and is not done.
   *
   * @param isOverdue whether it should have ended long ago. The service forgets a job after about
   *     an hour, and then calls it pending for ever.
   */
  record Running(String id, boolean isOverdue) implements JobState {}

  /**
   * The capture has been made, or else the service has said at this time that it has a recent one.
   */
  record Saved(Instant time, String finalUrl, boolean isNew) implements JobState {}

  /**
   * No capture has been made.
   *
   * @param rest how long the service asked to be left alone; zero if it did not say
   */
  record Problem(Kind kind, String message, Duration rest) implements JobState {
    Problem(Kind kind, String message) {
      this(kind, message, Duration.ZERO);
    }
  }

  /** What a problem means for the run. */
  enum Kind {
    /** The service did not answer properly, which says nothing of a job. */
    UNANSWERED,
    /** The service wants fewer requests, which says nothing of a job either. */
    THROTTLED,
    /** All of the account's slots are in use. */
    BUSY,
    /** The job failed, and a new one may not. */
    PASSING,
    /** The page cannot be had today. */
    FAILED,
    /** The page cannot be had at all. */
    REFUSED,
    /** The account can submit nothing more. */
    ACCOUNT
  }
}
