package dev.jenaurn.links.internal.web;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * What came of asking for a URL. Closing it deletes the bodies.
 *
 * @param replies the redirects in order, and then the page, whatever its status
 * @param time when the last request was sent
 * @param fault why no whole page was reached; null if one was, even if that is a 404
 */
public record Visit(List<SiteReply> replies, Instant time, @Nullable Fault fault)
    implements Closeable {
  /** The kinds of fault. */
  public enum Kind {
    /** A redirect loops, goes on for too long, or leads where we do not follow. */
    BAD_REDIRECT,
    TIMEOUT,
    TOO_LARGE,
    /** The site cannot be reached, sends a broken reply, or has asked to be left alone. */
    FAILED
  }

  /** A fault, with its cause and place in words. */
  public record Fault(Kind kind, String message) {}

  /** The reply at the end of the redirects, for a visit without a fault. */
  public SiteReply page() {
    return replies.get(replies.size() - 1);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(replies.toArray(Closeable[]::new));
  }
}
