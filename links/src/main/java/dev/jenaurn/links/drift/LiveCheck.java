package dev.jenaurn.links.drift;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.compare.Snapshot;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.drift.Drift.State;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.links.internal.disk.CaptureFolder;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.internal.web.Visit;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.RandomStringUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.URIs;

/** Compares captures with the live web. Safe for many threads. */
final class LiveCheck {
  /** Two pages this alike are the same catch-all page. */
  private static final double ALIKE = 0.85;

  private static final int LONGEST_NOTICE = 1500;
  private static final Pattern CHALLENGE =
      Pattern.compile(
          "(?i)captcha|just a moment|(verify|verifying|confirm) (that )?you are (a )?human|are you a robot|enable javascript|checking your browser|unusual traffic|access denied");

  /** What a site sent for an address that cannot exist. It has no text if it is not a page. */
  private record CatchAllPage(String asked, String url, String text) {}

  private final LiveWeb web;
  private final DocumentReader reader;
  private final @Nullable CaptureFolder folder;
  private final String nonsense =
      "no-such-page-" + RandomStringUtils.insecure().nextAlphabetic(16).toLowerCase(Locale.ROOT);
  private final Map<String, Optional<CatchAllPage>> catchAllPages =
      Collections.synchronizedMap(new HashMap<>());

  LiveCheck(LiveWeb web, DocumentReader reader, @Nullable CaptureFolder folder) {
    this.web = web;
    this.reader = reader;
    this.folder = folder;
  }

  /**
   * Asks for what the capture was, so that a site which negotiates does not seem to have changed.
   */
  Visit fetch(Resolution.Found cited) throws IOException, InterruptedException {
    String type =
        cited.capture().mediaType().filter(StringUtils::isAsciiPrintable).orElse("text/html");
    Visit visit = visit(UrlMatch.normalize(addressOf(cited)), type + ", */*;q=0.1");
    if (folder != null && problem(visit).isEmpty()) {
      synchronized (folder) {
        folder.store(visit);
      }
    }
    return visit;
  }

  /** The URL in a name, or for a URN in it the URL under which that was captured. */
  static String addressOf(Resolution.Found cited) {
    String uri = cited.name().uri();
    return References.isWeb(uri)
        ? uri
        : Stream.concat(cited.redirects().stream(), Stream.of(cited.capture()))
            .findFirst()
            .orElseThrow()
            .url();
  }

  /** Why a visit gave no page; empty if it did. */
  static Optional<String> problem(Visit visit) throws IOException {
    if (visit.fault() != null) {
      return Optional.of(visit.fault().message());
    }
    int status = visit.page().status();
    boolean isPage =
        status / 100 == 2 && status != 206 && !(status == 202 && visit.page().length() == 0);
    return isPage ? Optional.empty() : Optional.of("the site answered " + status);
  }

  Drift judge(Duri name, Resolution.Found cited, Visit visit)
      throws IOException, InterruptedException {
    Verdicts verdicts = new Verdicts(name, cited);
    Optional<String> problem = problem(visit);
    if (visit.fault() != null) {
      return verdicts.unknown(problem.orElseThrow());
    }
    String url = visit.page().url();
    Version now = new Version(url, visit.time(), Optional.of(url));
    if (problem.isPresent()) {
      boolean isGone = visit.page().status() == 404 || visit.page().status() == 410;
      return isGone ? verdicts.gone(problem.get(), now) : verdicts.unknown(problem.get());
    }
    record Compared(Drift drift, String text) {}
    Compared compared =
        reader.inTurn(
            () -> {
              Snapshot live = reader.read(visit);
              return new Compared(
                  verdicts.compared(reader.read(cited).differenceTo(live), now), textOf(live));
            });
    Drift drift = compared.drift();
    if (drift.state() != State.CHANGED || drift.similarity().orElseThrow() >= Verdicts.LOST) {
      return drift;
    } else if (compared.text().length() <= LONGEST_NOTICE
        && CHALLENGE.matcher(compared.text()).find()) {
      return verdicts.unknown("the site sent a page that turns robots away");
    }
    return isCatchAllPage(addressOf(cited), url, compared.text())
        ? verdicts.gone("the site sends this page for any address that it does not have", now)
        : drift;
  }

  private static String textOf(Snapshot page) {
    return String.join(" ", page.paragraphs());
  }

  /** Whether a page is what the site also sends, with 200, for an address that cannot exist. */
  private boolean isCatchAllPage(String asked, String served, String text)
      throws IOException, InterruptedException {
    if (Verdicts.isHomePage(asked)) {
      return false;
    }
    String impossible = impossibleBeside(asked);
    Optional<CatchAllPage> known = catchAllPages.get(impossible);
    if (known == null) {
      known = ask(impossible);
      catchAllPages.put(impossible, known);
    }
    CatchAllPage catchAllPage = known.orElse(null);
    if (catchAllPage == null) {
      return false;
    } else if (!catchAllPage.url().equals(catchAllPage.asked())
        && catchAllPage.url().equals(served)) {
      return true;
    }
    return !text.isEmpty()
        && reader.similarity(
                withoutAddress(abbreviated(text), asked),
                withoutAddress(catchAllPage.text(), impossible))
            >= ALIKE;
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

  private Optional<CatchAllPage> ask(String impossible) throws IOException, InterruptedException {
    try (Visit visit = visit(impossible, "text/html, */*;q=0.1")) {
      if (problem(visit).isPresent()) {
        return Optional.empty();
      }
      return Optional.of(
          new CatchAllPage(
              impossible,
              visit.page().url(),
              abbreviated(reader.inTurn(() -> textOf(reader.read(visit))))));
    }
  }

  private static String abbreviated(String text) {
    return StringUtils.left(text, LONGEST_NOTICE);
  }

  /** A "not found" page often repeats the address, its path or its last part. */
  private static String withoutAddress(String text, String url) {
    String path = URIs.parseLeniently(url).getPath();
    String last = StringUtils.substringAfterLast(StringUtils.stripEnd(path, "/"), '/');
    return text.replace(url, " ")
        .replace(path, " ")
        .replaceAll("(?<![\\p{L}\\d])" + Pattern.quote(last) + "(?![\\p{L}\\d])", " ");
  }

  private Visit visit(String url, String accept) throws IOException, InterruptedException {
    Optional<String> objection = LiveWeb.objectionTo(url);
    if (objection.isPresent()) {
      return new Visit(
          List.of(), Instant.now(), new Visit.Fault(Visit.Kind.FAILED, objection.get()));
    }
    return web.visit(url, accept).call();
  }
}
