package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.io.IOException;
import java.io.OutputStream;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * What opening a capture showed. A listing cannot tell where a redirect leads, whether a record is
 * sound, or which capture an archive will really serve.
 *
 * @param capture the capture that was served
 * @param redirect the target, if this is a redirect that has one
 * @param body null unless it is content of at most {@link #MAX_BODY} bytes
 * @param isDamaged whether it was opened by {@link Capture#openDamaged}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record Probe(
    Capture capture,
    int status,
    Optional<String> contentType,
    Optional<String> redirect,
    byte @Nullable [] body,
    boolean isCapture,
    boolean isRedirectInferred,
    boolean isDamaged,
    Verification verification) {
  /** A body up to this size is read to its end, which proves it whole, and kept. */
  static final int MAX_BODY = 2 << 20;

  /** Opens a capture, from its archive or from the disk. */
  interface Opener {
    Content open() throws ArchiveException;
  }

  /** A capture that is taken on the word of its listing. */
  static Probe unopened(Capture listed) {
    int status = listed.status().orElse(200);
    return new Probe(
        listed,
        status,
        Optional.empty(),
        Optional.empty(),
        null,
        true,
        false,
        false,
        Verification.UNCHECKED);
  }

  /**
   * @param toTheEnd whether a large body must prove whole too
   */
  static Probe open(Capture listed, Opener opener, boolean toTheEnd) throws ArchiveException {
    try {
      return of(opener.open(), toTheEnd, false);
    } catch (ArchiveException e) {
      if (e.reason() == Reason.TOO_LARGE) {
        return unopened(listed);
      }
      throw e;
    }
  }

  static Probe openDamaged(Capture listed) throws ArchiveException {
    return of(listed.openDamaged(), false, true);
  }

  private static Probe of(Content content, boolean toTheEnd, boolean isDamaged)
      throws ArchiveException {
    try {
      int status = content.status();
      return new Probe(
          content.capture(),
          status,
          content.contentType(),
          content.redirect().filter(target -> Statuses.isRedirect(status)),
          Statuses.isContent(status) && content.isCapture() ? smallBody(content, toTheEnd) : null,
          content.isCapture(),
          content.isRedirectInferred(),
          isDamaged,
          content.verification());
    } finally {
      IOUtils.closeQuietly(content);
    }
  }

  /** Null for a large body: it is still the answer, and whoever reads it meets any fault. */
  private static byte @Nullable [] smallBody(Content content, boolean toTheEnd)
      throws ArchiveException {
    boolean isLarge = content.length().orElse(0) > MAX_BODY;
    try {
      byte[] body = isLarge ? null : content.body().readNBytes(MAX_BODY + 1);
      if (body != null && body.length <= MAX_BODY) {
        return body;
      } else if (toTheEnd) {
        content.body().transferTo(OutputStream.nullOutputStream());
      }
      return null;
    } catch (IOException e) {
      Reason reason = e instanceof ArchiveException known ? known.reason() : Reason.FAILED;
      if (reason == Reason.TOO_LARGE) {
        return null;
      } else if (reason != Reason.FAILED) {
        throw (ArchiveException) e;
      }
      // The archive has answered, so a body that breaks off is the fault of this one capture.
      String archive = content.capture().archive();
      String cause = String.valueOf(e.getMessage()).replace(archive + ": ", "");
      String problem = Messages.of(content.capture()) + " cannot be read: " + cause;
      throw new ArchiveException(archive, Reason.DAMAGED, problem, e);
    }
  }

  /** Refuses a reply that is opened anew if the archive has come to serve another capture. */
  static Content requireSame(Capture chosen, Content content) throws ArchiveException {
    Capture served = content.capture();
    if (ChronoUnit.SECONDS.between(chosen.time(), served.time()) == 0
        && UrlMatch.of(chosen.url()).test(served.url())) {
      return content;
    }
    IOUtils.closeQuietly(content);
    throw new ArchiveException(
        chosen.archive(),
        Reason.DAMAGED,
        Messages.of(chosen) + " is now replayed as " + Messages.of(served));
  }

  /**
   * Whether the site sent the resource or said that it was gone, and did not fob the crawler off.
   */
  boolean tellsOfResource() {
    boolean isChallenge = status == Statuses.ACCEPTED && body != null && body.length == 0;
    return (Statuses.isContent(status) && !isChallenge) || Statuses.isGone(status);
  }

  int weight() {
    return (body == null ? 0 : body.length) + redirect.map(String::length).orElse(0);
  }
}
