package dev.jenaurn.links.drift;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The web as it is at the later date: live, or in the archives. Safe for many threads. */
interface LaterWeb {
  /**
   * The page at an address, which the caller closes.
   *
   * @param headers what to ask a live site for
   * @param referrer the page that leads there; null for a cited address
   */
  SeenPage get(String url, Map<String, String> headers, @Nullable String referrer)
      throws IOException, InterruptedException;
}
