package dev.jenaurn.links.internal.web;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.URIs;

/** Fetches pages from live sites. One instance keeps the turns of one run, for all its threads. */
public final class LiveWeb {
  /** A URL's duri must fit the limit on names even if every character is escaped. */
  private static final int LONGEST_URL = 16_384;

  /** The work of fetching one page. */
  public interface Fetch extends Callable<Visit> {
    @Override
    Visit call() throws IOException, InterruptedException;
  }

  private final ArchiveOptions options;
  private final @Nullable Duration delay;
  private final Path spoolFolder;
  private final Map<String, Site> sites = new ConcurrentHashMap<>();

  /**
   * Takes the timeouts, proxy, user agent and limit on bodies from the options.
   *
   * @param delay the rest between two pages of a site; null for a second, or none on loopback
   * @param spoolFolder where bodies wait until their visit is closed
   */
  public LiveWeb(ArchiveOptions options, @Nullable Duration delay, Path spoolFolder) {
    this.options = options;
    this.delay = delay;
    this.spoolFolder = spoolFolder;
  }

  /** Refuses a delay that makes no sense, with an {@link IllegalArgumentException}. */
  public static Duration checkedDelay(Duration delay) {
    Copyable.require(
        !delay.isNegative() && delay.compareTo(Duration.ofDays(1)) <= 0,
        "the delay must be from nothing to a day");
    return delay;
  }

  /** A URL for a message, which may end in a public log. */
  public static String withoutLogin(String url) {
    return Words.brief(url.replaceFirst("//[^/?#]*@", "//…@"));
  }

  /** Why a URL in normal form is never fetched; empty if it may be. */
  public static Optional<String> objectionTo(String url) {
    if (!References.isWeb(url)) {
      return Optional.of("it is not an http or https URL");
    } else if (url.length() > LONGEST_URL) {
      return Optional.of("it has more than " + Words.count(LONGEST_URL, "character"));
    }
    try {
      URI uri = URIs.parseLeniently(url);
      if (uri.getRawUserInfo() != null) {
        return Optional.of("it holds a user name or password, which a duri would publish");
      }
      boolean invalid = uri.getHost() == null || uri.getPort() > 65535;
      return invalid ? Optional.of("its host or port is invalid") : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of("it is not a valid URL");
    }
  }

  /**
   * The work of fetching a page, which must be run: a site's pages are asked for in the order of
   * these calls. It throws only for a fault of this machine, such as a full disk.
   *
   * @param url in normal form, with no {@link #objectionTo} it
   */
  public Fetch visit(String url, String accept) {
    return visit(url, uri -> Map.of("Accept", accept));
  }

  /** The same, with any headers. */
  public Fetch visit(String url, Map<String, String> headers) {
    return visit(url, uri -> headers);
  }

  /** The same, with each host's login. A visit that starts with TLS sends none without it. */
  public Fetch visit(String url, String accept, Netrc logins) {
    return visit(
        url,
        uri ->
            logins
                .authorization(uri.getHost())
                .filter(login -> url.startsWith("http:") || uri.getScheme().equals("https"))
                .map(login -> Map.of("Accept", accept, "Authorization", login))
                .orElse(Map.of("Accept", accept)));
  }

  private Fetch visit(String url, Function<URI, Map<String, String>> headers) {
    long ticket = site(url).ticket();
    return () -> new PageFetch(this::site, options, headers, spoolFolder).follow(url, ticket);
  }

  /** Whether what came from one URL may have another fetched, by the rule for redirects. */
  public boolean mayLead(String from, String to) {
    return objectionTo(from).isEmpty()
        && (site(from).equals(site(to)) || site(from).network().mayLeadTo(site(to).network()));
  }

  private Site site(String url) {
    URI uri = URIs.parseLeniently(url);
    return sites.computeIfAbsent(uri.getRawAuthority(), unused -> new Site(uri.getHost(), delay));
  }
}
