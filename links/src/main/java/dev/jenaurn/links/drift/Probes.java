package dev.jenaurn.links.drift;

import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.drift.Drift.Version;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.RandomStringUtils;
import org.apache.commons.lang3.StringUtils;
import org.netpreserve.jwarc.URIs;

/**
 * Asks a site for other addresses, to learn whether a page is its answer to anything. Safe for many
 * threads.
 */
final class Probes {
  /** Two pages this alike are one notice. */
  private static final double ALIKE = 0.85;

  /** A capture of the home page tells of the site's state only this near to the page's. */
  private static final Duration SAME_STATE = Duration.ofDays(1);

  /** What another address gave. It has no text if it is not a page. */
  private record Probe(Optional<Version> version, boolean isPage, boolean isGone, String text) {}

  private final LaterWeb web;
  private final DocumentReader reader;
  private final String nonsense =
      "no-such-page-" + RandomStringUtils.insecure().nextAlphabetic(16).toLowerCase(Locale.ROOT);
  private final Map<String, Probe> known = new ConcurrentHashMap<>();

  Probes(LaterWeb web, DocumentReader reader) {
    this.web = web instanceof LiveSites live ? new LiveSites(live.web(), reader, null) : web;
    this.reader = reader;
  }

  /** Whether a live site also gives this page for an address that cannot exist. */
  boolean isGivenForAnyAddress(String asked, SeenPage page)
      throws IOException, InterruptedException {
    return web instanceof LiveSites && isGivenFor(impossibleBeside(asked), asked, page);
  }

  /** Whether the home page is this page too, or on the live web has failed. */
  boolean isGivenForHome(String asked, SeenPage page) throws IOException, InterruptedException {
    String home = References.resolve(asked, "/");
    Probe probe = probe(home);
    if (web instanceof LiveSites) {
      return probe.isPage ? isGivenFor(home, asked, page) : !probe.isGone;
    }
    Instant time = page.version().orElseThrow().time();
    return isGivenFor(home, asked, page)
        && Duration.between(probe.version.orElseThrow().time(), time).abs().compareTo(SAME_STATE)
            < 0;
  }

  private boolean isGivenFor(String other, String asked, SeenPage page)
      throws IOException, InterruptedException {
    Probe probe = probe(other);
    String text = String.join(" ", page.glance().opening());
    return probe.isPage
        && (probe.version.orElseThrow().url().equals(page.url())
            || (!text.isEmpty()
                && reader.similarity(withoutAddress(text, asked), withoutAddress(probe.text, other))
                    >= ALIKE));
  }

  private Probe probe(String url) throws IOException, InterruptedException {
    Probe probe = known.get(url);
    if (probe == null) {
      try (SeenPage page = web.get(url, Map.of("Accept", "text/html, */*;q=0.1"), null)) {
        boolean isPage = page.problem == null;
        probe =
            new Probe(
                page.version(),
                isPage,
                page.isGone,
                isPage ? String.join(" ", page.glance().opening()) : "");
      }
      known.put(url, probe);
    }
    return probe;
  }

  /**
   * An address in the same part of the site. Many sites go by a number in the path and ignore what
   * follows it, so the path is cut before that.
   */
  private String impossibleBeside(String url) {
    String path = url.replaceFirst("[?#].*", "").replaceFirst("/$", "");
    int root = path.indexOf('/', path.indexOf("//") + 2);
    if (root < 0) {
      return path + "/" + nonsense;
    }
    int digit = StringUtils.indexOfAny(path.substring(root), "0123456789");
    int folderEnd = path.lastIndexOf('/', digit < 0 ? path.length() : root + digit);
    String extension =
        path.substring(path.lastIndexOf('/')).replaceFirst(".*?(\\.[a-z]{2,5})?$", "$1");
    return path.substring(0, folderEnd + 1) + nonsense + extension;
  }

  /** A "not found" page often repeats the address, its path or its last part. */
  private static String withoutAddress(String text, String url) {
    String path = URIs.parseLeniently(url).getPath();
    String last = StringUtils.substringAfterLast(StringUtils.stripEnd(path, "/"), '/');
    if (last.isEmpty()) {
      return text;
    }
    return text.replace(url, " ")
        .replace(path, " ")
        .replaceAll("(?<![\\p{L}\\d])" + Pattern.quote(last) + "(?![\\p{L}\\d])", " ");
  }
}
