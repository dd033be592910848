package dev.jenaurn.cli.internal.links;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;

/**
 * The replies that led from a URL to its page, which is the last of them.
 *
 * @param time when the page itself was asked for
 */
record Visit(List<SiteReply> replies, Instant time) implements Closeable {
  @Override
  public void close() throws IOException {
    for (SiteReply reply : replies) {
      reply.close();
    }
  }
}
