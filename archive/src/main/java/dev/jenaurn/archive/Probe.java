package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What opening a capture showed. A listing cannot tell where a redirect leads, whether a record is
 * sound, or which capture an archive will really serve.
 */
final class Probe {
  /** A body up to this size is read to its end, which proves it whole, and kept. */
  static final int MAX_BODY = 2 << 20;

  private final Capture capture;
  private final int status;
  private final Optional<String> contentType;
  private final Optional<String> redirect;
  private final byte @Nullable [] body;

  private Probe(
      Capture capture,
      int status,
      Optional<String> contentType,
      Optional<String> redirect,
      byte @Nullable [] body) {
    this.capture = capture;
    this.status = status;
    this.contentType = contentType;
    this.redirect = redirect;
    this.body = body;
  }

  /** A capture that is taken on the word of its listing. */
  static Probe unopened(Capture listed) {
    return new Probe(listed, listed.status().orElse(200), Optional.empty(), Optional.empty(), null);
  }

  static Probe open(Capture listed) throws ArchiveException {
    Content content;
    try {
      content = listed.open();
    } catch (ArchiveException e) {
      if (e.reason() == Reason.TOO_LARGE) {
        return unopened(listed);
      }
      throw e;
    }
    try {
      byte[] body = Statuses.isContent(content.status()) ? smallBody(content) : null;
      return new Probe(
          content.capture(), content.status(), content.contentType(), content.redirect(), body);
    } finally {
      closeQuietly(content);
    }
  }

  /** Null for a large body: it is still the answer, and whoever reads it meets the limit. */
  private static byte @Nullable [] smallBody(Content content) throws ArchiveException {
    if (content.length().orElse(0) > MAX_BODY) {
      return null;
    }
    try {
      byte[] body = content.body().readNBytes(MAX_BODY + 1);
      return body.length > MAX_BODY ? null : body;
    } catch (ArchiveException e) {
      if (e.reason() == Reason.TOO_LARGE) {
        return null;
      }
      throw e;
    } catch (IOException e) {
      Capture capture = content.capture();
      throw new ArchiveException(
          capture.archive(), Reason.FAILED, Messages.of(capture) + " cannot be read: " + e, e);
    }
  }

  /** What was read stays good when closing fails. */
  static void closeQuietly(Content content) {
    try {
      content.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(Probe.class).debug("Could not close a capture", e);
    }
  }

  Capture capture() {
    return capture;
  }

  int status() {
    return status;
  }

  Optional<String> contentType() {
    return contentType;
  }

  /** The target, if this is a redirect that has one. */
  Optional<String> redirect() {
    return Statuses.isRedirect(status) ? redirect : Optional.empty();
  }

  byte @Nullable [] body() {
    return body;
  }

  int weight() {
    return (body == null ? 0 : body.length) + redirect.map(String::length).orElse(0);
  }
}
