package dev.jenaurn.links.drift;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Snapshot.Kind;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.drift.Drift.State;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.name.Duri;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.URIs;

/**
 * Judges the names of one cited page, by the same rules on the live web as in the archives. The
 * page is fetched once, however many dates it is cited at.
 */
final class Judge implements Closeable {
  /** Less alike than this, a page has lost what it said, and may be a notice in its place. */
  private static final double LOST = 0.5;

  private static final int MOST_REFRESHES = 5;
  private static final Pattern HOME =
      Pattern.compile(
          "(?i)https?://[^/]+/([a-z]{2}([-_][a-z]{2})?/?)?((index|default|home)(\\.\\w+)?/?)?(#.*)?");

  private final Resolver resolver;
  private final LaterWeb web;
  private final Probes probes;
  private final DocumentReader reader;
  private final Map<List<Object>, SeenPage> fetched = new HashMap<>();

  Judge(Resolver resolver, LaterWeb web, Probes probes, DocumentReader reader) {
    this.resolver = resolver;
    this.web = web;
    this.probes = probes;
    this.reader = reader;
  }

  Drift judge(Duri name) throws IOException, InterruptedException {
    Resolution cited = resolver.resolve(name);
    if (!(cited instanceof Resolution.Found found)) {
      return new Verdicts(name, cited, Optional.empty()).unknown(cited.message());
    }
    try {
      SeenPage then = earlier(found);
      Verdicts verdicts = new Verdicts(name, cited, then.version());
      if (web instanceof ArchivedSites archived && name.instant().isAfter(archived.date())) {
        return verdicts.unknown("it is cited after the later date");
      }
      return judge(verdicts, then, later(found, then), addressOf(found));
    } catch (ArchiveException e) {
      return new Verdicts(name, cited, Optional.of(Version.of(found)))
          .unknown(String.valueOf(e.getMessage()));
    }
  }

  /** The capture, or that of where its {@code meta} refresh leads. */
  SeenPage earlier(Resolution.Found cited) throws IOException, InterruptedException {
    LaterWeb archives = new ArchivedSites(resolver, cited.name().instant(), reader);
    SeenPage page = SeenPage.of(cited, reader);
    for (int i = 0; page.glance().redirect().isPresent() && i < MOST_REFRESHES; i++) {
      SeenPage target = archives.get(page.glance().redirect().orElseThrow(), Map.of(), null);
      if (target.problem != null) {
        break;
      }
      page = target;
    }
    return page;
  }

  /**
   * Asks for what the capture was, so that a site which negotiates does not seem to have changed.
   */
  SeenPage later(Resolution.Found cited, SeenPage then) throws IOException, InterruptedException {
    String type =
        cited.capture().mediaType().filter(StringUtils::isAsciiPrintable).orElse("text/html");
    Map<String, String> headers = new HashMap<>(Map.of("Accept", type + ", */*;q=0.1"));
    then.glance()
        .language()
        .ifPresent(
            tag ->
                headers.put(
                    "Accept-Language",
                    tag
                        + (tag.contains("-")
                            ? ", " + StringUtils.substringBefore(tag, '-') + ";q=0.9"
                            : "")
                        + ", *;q=0.1"));
    SeenPage page =
        get(web instanceof LiveSites ? addressOf(cited) : cited.name().uri(), headers, null);
    for (int i = 0; page.problem == null && page.glance().redirect().isPresent(); i++) {
      if (i == MOST_REFRESHES) {
        return SeenPage.without(
            "its refreshes go round in a loop", page.version().orElse(null), false);
      }
      page = get(page.glance().redirect().orElseThrow(), headers, page.url());
    }
    return page;
  }

  private SeenPage get(String url, Map<String, String> headers, @Nullable String referrer)
      throws IOException, InterruptedException {
    List<Object> request =
        List.of(web instanceof LiveSites ? UrlMatch.normalize(url) : url, headers);
    SeenPage page = fetched.get(request);
    if (page == null) {
      page = web.get(url, headers, referrer);
      fetched.put(request, page);
    }
    return page;
  }

  /** The URL in a name, or for a URN in it the URL under which that was captured. */
  static String addressOf(Resolution.Found cited) {
    String uri = cited.name().uri();
    return References.isWeb(uri)
        ? uri
        : cited.redirects().stream().findFirst().orElse(cited.capture()).url();
  }

  private Drift judge(Verdicts verdicts, SeenPage then, SeenPage now, String asked)
      throws IOException, InterruptedException {
    if (now.problem != null) {
      return verdicts.without(now.isGone ? State.GONE : State.UNKNOWN, now.problem, now, asked);
    } else if (now.found != null
        && then.found != null
        && now.found.capture().time().equals(then.found.capture().time())
        && now.found.redirects().equals(then.found.redirects())) {
      return verdicts.unknown(
          now.found.failures().isEmpty()
              ? "it has not been captured again by then"
              : now.found.message());
    }
    boolean isElsewhere = Stream.of(asked, then.url()).noneMatch(url -> isAt(url, now.url()));
    SeenPage.Glance was = then.glance();
    SeenPage.Glance is = now.glance();
    Drift compared =
        DocumentReader.inTurn(() -> verdicts.compared(then.snapshot(), now, isElsewhere));
    boolean isLost =
        compared.state() == State.CHANGED && compared.similarity().orElseThrow() < LOST;
    // A page that said "not found" before may be about that.
    if (is.kind() == Kind.NOT_FOUND && was.kind() != Kind.NOT_FOUND && isLost) {
      return verdicts.without(
          State.GONE, "the page says that it is not found, or for sale", now, asked);
    }
    Optional<String> obstacle =
        obstacle(was, compared)
            .map("the capture is "::concat)
            .or(
                () ->
                    obstacle(is, compared)
                        .filter(unused -> is.kind() != Kind.NOT_FOUND)
                        .map("the site sent "::concat));
    if (obstacle.isPresent()) {
      return verdicts.without(State.UNKNOWN, obstacle.get(), now, asked);
    }
    return isLost ? judgeLost(verdicts, compared, then, now, asked) : compared;
  }

  /** Why a page is no evidence of what its address says. */
  private static Optional<String> obstacle(SeenPage.Glance page, Drift compared) {
    if (page.redirect().isPresent()) {
      return Optional.of("a refresh to a page that is not archived");
    }
    return switch (page.kind()) {
      case WALL ->
          Optional.of("a page that turns robots away, or asks for a login, consent or patience");
      case EMPTY ->
          Optional.of("a page with no content to compare").filter(unused -> compared.isByDigest());
      case NOT_FOUND -> Optional.of("a \"not found\" page").filter(unused -> page.isShort());
      case CONTENT -> Optional.empty();
    };
  }

  /** For a page that says something else altogether, which may be the site's and not its own. */
  private Drift judgeLost(
      Verdicts verdicts, Drift changed, SeenPage then, SeenPage now, String asked)
      throws IOException, InterruptedException {
    if (!References.isWeb(asked) || now.glance().opening().isEmpty()) {
      return changed;
    }
    boolean isHome = HOME.matcher(UrlMatch.normalize(asked)).matches();
    boolean isElsewhere = !isAt(asked, now.url()) && !UrlMatch.of(then.url()).test(now.url());
    String query = Percent.decode(StringUtils.substringAfter(now.url(), '?'));
    if (isElsewhere
        && !isHome
        && now.glance().isShort()
        && query.contains(URIs.parseLeniently(asked).getPath())) {
      return verdicts.without(
          State.UNKNOWN, "the site sends visitors to a gate, which is to lead back", now, asked);
    } else if (isElsewhere
        && !isHome
        && HOME.matcher(StringUtils.substringBefore(now.url(), '?')).matches()) {
      // Sites add a query when they send a visitor home, as in /?from=404.
      return verdicts.without(State.GONE, "it now leads to the home page", now, asked);
    }
    boolean isCatchAll =
        (!isHome || now.glance().isShort()) && probes.isGivenForAnyAddress(asked, now);
    boolean isSiteWide =
        isHome
            ? isCatchAll
            : (isCatchAll || now.found != null) && probes.isGivenForHome(asked, now);
    if (isSiteWide) {
      return verdicts.without(
          State.UNKNOWN, "the site answers everything alike, its home page too", now, asked);
    }
    return isCatchAll
        ? verdicts.without(
            State.GONE,
            "the site sends this page for any address that it does not have",
            now,
            asked)
        : changed;
  }

  /** Whether a URL is another but for what sites add on the way: a session in its path or query. */
  static boolean isAt(String cited, String url) {
    String[] before = UrlMatch.normalize(cited).replaceAll(";\\w+=[^/?]*", "").split("[?&]", -1);
    String[] after = UrlMatch.normalize(url).replaceAll(";\\w+=[^/?]*", "").split("[?&]", -1);
    return before[0].equals(after[0]) && List.of(after).containsAll(List.of(before));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(fetched.values().toArray(Closeable[]::new));
  }
}
