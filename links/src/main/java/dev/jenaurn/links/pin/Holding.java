package dev.jenaurn.links.pin;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/** What the archives hold of a link. */
public sealed interface Holding {
  /**
   * An archive holds the page.
   *
   * @param captured the time of the capture
   * @param isLater whether that is after the cited date, so that the name takes the capture's time
   */
  record Held(Instant captured, boolean isLater) implements Holding {}

  /**
   * No archive holds the page as of its date.
   *
   * @param laterCapture the time of the first capture after that date that is no error
   * @param isLaterKnown false if there is no telling whether such a capture exists
   */
  record Missing(Reason reason, Optional<Instant> laterCapture, boolean isLaterKnown)
      implements Holding {}

  /** An archive failed, as the message tells. Asking again may give an answer. */
  record Unknown(String message) implements Holding {}

  /** No archive was named. */
  record NotAsked() implements Holding {}

  /** Why a page is missing. */
  enum Reason {
    /** There is no capture that fits. */
    NOT_ARCHIVED,
    /** The site answered 404 or 410 at that date. */
    GONE,
    /** An archive withholds the URL. */
    BLOCKED;

    /** The word that JSON and progress files give, such as {@code not-archived}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
