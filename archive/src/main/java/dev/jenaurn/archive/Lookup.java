package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveRequests.Listed;
import dev.jenaurn.archive.Resolution.Choice;
import dev.jenaurn.archive.Resolution.Report;
import dev.jenaurn.archive.Rule.Span;
import dev.jenaurn.archive.SharedCache.Entry;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Pwid;
import dev.jenaurn.name.Tdb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One name's way from its URI, along archived redirects, to an outcome. */
final class Lookup {
  static final int MAX_REDIRECTS = 10;

  private final DatedName name;
  private final DatedName innermost;
  private final Target target;
  private final Rule rule;
  private final ArchiveRequests requests;
  private final List<Archive> archives;
  private final LookupLog log;
  private final List<Capture> redirects = new ArrayList<>();
  private final List<String> inferences = new ArrayList<>();
  private boolean bracketed = true;
  private boolean settled = true;

  Lookup(DatedName name, Rule rule, ArchiveRequests requests, List<Archive> archives) {
    this.name = name;
    this.innermost = Target.innermost(name);
    this.target = Target.of(innermost.uri(), rule.namespaces());
    this.rule = rule;
    this.requests = requests;
    this.archives = archives;
    this.log = new LookupLog(requests, archives, rule.acceptsDamaged());
  }

  /**
   * The outcome, and how long it may be kept in memory.
   *
   * @param noArchive the failure to report when there is no archive to ask
   */
  Entry<Resolution> run(@Nullable ArchiveException noArchive) throws InterruptedException {
    Resolution outcome;
    if (DataCapture.isData(target.url())) {
      outcome = itself();
    } else if (noArchive != null) {
      outcome = failed(name, noArchive);
    } else {
      outcome = follow();
    }
    boolean lasts = outcome instanceof Resolution.Captured && isSettled();
    if (lasts) {
      requests.keep(log.listings());
    } else if (cachedAt().isPresent()) {
      // An old listing is good only for a capture that can be had, and that no newer could replace.

      return new Lookup(name, rule, requests.fresh(), archives).run(noArchive);
    }
    if (!outcome.failures().isEmpty()) {
      return Entry.passing(outcome);
    }
    int bytes = 2 * outcome.message().length() + 4 * innermost.uri().length() + 512;
    bytes += outcome instanceof Resolution.Found found ? found.bytesHeld() : 0;
    return new Entry<>(outcome, bytes, lasts ? requests.caches().expiry(true) : firstExpiry());
  }

  static Resolution failed(DatedName name, ArchiveException failure) {
    return new Resolution.Failed(new Report(name, "" + failure.getMessage(), List.of(failure)));
  }

  private boolean isSettled() {
    return settled && log.failures().isEmpty();
  }

  private Optional<Instant> cachedAt() {
    return log.listings().stream()
        .flatMap(listed -> listed.keptAt().stream())
        .min(Instant::compareTo);
  }

  private long firstExpiry() {
    long expires = requests.caches().expiry(false);
    for (Listed listed : log.listings()) {
      expires = listed.expires() - expires < 0 ? listed.expires() : expires;
    }
    return expires;
  }

  private Resolution itself() {
    Capture capture = new DataCapture(target.url(), innermost.instant());
    try {
      Probe probe = Probe.open(capture, capture::open, false);
      return new Resolution.Found(
          report("A data: URI is its own capture."),
          choice(probe, Match.EXACT),
          probe,
          capture::open);
    } catch (ArchiveException e) {
      return new Resolution.NotArchived(report("Malformed " + e.getMessage() + "."), null);
    }
  }

  private Resolution follow() throws InterruptedException {
    UrlMatch url = UrlMatch.of(target.url());
    Pwid pwid = innermost instanceof Pwid named ? named : null;
    Span span = pwid == null ? rule.at(innermost.instant()) : Rule.named(pwid);
    while (true) {
      String namedArchive = pwid != null && redirects.isEmpty() ? pwid.archive() : null;
      CaptureChooser chooser = new CaptureChooser(log, url, span, namedArchive);
      Probe probe = chooser.choose().orElse(null);
      Instant lastToWin = probe == null ? span.until() : span.lastAsNearAs(probe.capture().time());
      settled &= chooser.standing().stream().anyMatch(c -> !c.time().isBefore(lastToWin));
      if (probe == null) {
        return nothing(url, span, chooser, namedArchive != null);
      }
      // The evidence must hold for each step, but for a redirect between spellings of one URL.
      bracketed =
          bracketed && (probe.redirect().filter(url).isPresent() || chooser.isBracketed(probe));
      if (probe.redirect().isEmpty()) {
        return answer(probe, span.match(probe.capture().time()));
      } else if (redirects.size() == MAX_REDIRECTS) {
        return goesAstray("go on for more than " + MAX_REDIRECTS + " hops");
      }
      redirects.add(probe.capture());
      url = UrlMatch.of(probe.redirect().get());
      span = rule.afterRedirect(innermost.instant(), probe.capture().time());
      if (probe.isRedirectInferred()) {
        inferences.add(
            " The archive skips the redirect in "
                + Messages.of(probe.capture())
                + ", which is taken to lead to "
                + url.url()
                + ".");
      }
    }
  }

  private Resolution answer(Probe probe, Match match) {
    Capture capture = probe.capture();
    String text = Messages.of(capture) + " in " + capture.archive() + ", " + Messages.of(match);
    if (!redirects.isEmpty()) {
      text += ", reached by " + Words.count(redirects.size(), "archived redirect");
    }
    if (Statuses.isGone(probe.status())) {
      return new Resolution.Gone(
          report("Gone at that date: the site answered " + probe.status() + " in " + text + "."),
          choice(probe, match));
    }
    String doubt = probe.isDamaged() ? " It is damaged, and is taken as it is." : "";
    if (probe.verification() == Verification.MISMATCHED) {
      doubt = " It is not verified, as its body lacks the digest that the archive lists.";
    } else if (probe.status() == 204) {
      doubt += " The site answered 204, with no content; another date may have some.";
    }
    Probe.Opener opener = probe.isDamaged() ? capture::openDamaged : log.opener(probe);
    return new Resolution.Found(
        report("Found " + text + "." + doubt), choice(probe, match), probe, opener);
  }

  private Choice choice(Probe probe, Match match) {
    return new Choice(
        probe.capture(),
        match,
        bracketed,
        isSettled(),
        probe.isDamaged(),
        !inferences.isEmpty(),
        List.copyOf(redirects),
        probe.capture().location().map(target::withFragment),
        cachedAt());
  }

  private Resolution nothing(UrlMatch url, Span span, CaptureChooser chooser, boolean named)
      throws InterruptedException {
    List<ArchiveException> failures = log.failures();
    if (!failures.isEmpty()) {
      String causes = Messages.failures(failures);
      return failures.stream().allMatch(failure -> failure.reason() == Reason.BLOCKED)
          ? new Resolution.Blocked(plainReport("Access to " + url.url() + " is blocked. " + causes))
          : new Resolution.Failed(plainReport("Could not look up " + url.url() + ". " + causes));
    }
    if (redirects.stream().anyMatch(redirect -> url.isSame(redirect.url()))) {
      return goesAstray("form a loop at " + url.url());
    }
    List<Capture> standing = chooser.standing();
    Optional<Duri> earliest =
        standing.stream().findFirst().filter(c -> !chooser.hasEarlier()).flatMap(Messages::nameOf);
    String text = whyNot(url, span, named) + hint(earliest, span, standing);
    text += standing.isEmpty() && redirects.isEmpty() ? hintAtUndecoded(url, span) : "";
    if (rule.live() && References.isWeb(target.url())) {
      String live = target.withFragment(target.url());
      return new Resolution.Live(report(text + " The last resort is the live " + live + "."), live);
    }
    return new Resolution.NotArchived(report(text), earliest.orElse(null));
  }

  private String whyNot(UrlMatch url, Span span, boolean named) {
    String when = named ? " at " : rule.nearest() ? " near " : " at or before ";
    String text = "No capture of " + url.url() + when + span.instant();
    if (!named && rule.maxDistance().compareTo(Rule.UNLIMITED) < 0) {
      text += " is within the maximum distance of " + rule.maxDistance();
    }
    return redirects.isEmpty() ? text + "." : text + "; " + target.url() + " redirected there.";
  }

  private static String hint(Optional<Duri> earliest, Span span, List<Capture> standing) {
    Optional<Duri> nearest =
        standing.stream()
            .min((a, b) -> span.compare(a.time(), b.time()))
            .flatMap(Messages::nameOf)
            .filter(near -> earliest.filter(near::equals).isEmpty());
    return earliest.map(first -> " The earliest capture is <" + first + ">.").orElse("")
        + nearest.map(near -> " The nearest is <" + near + ">.").orElse("");
  }

  /** A URL that was pasted into a name has had its escapes decoded once too often. */
  private String hintAtUndecoded(UrlMatch url, Span span) throws InterruptedException {
    String typed = Target.asTyped(name).filter(url.negate()).orElse(null);
    if (typed == null) {
      return "";
    }
    LookupLog aside = new LookupLog(requests, archives, false);
    if (aside.list(UrlMatch.of(typed), span.instant(), 1).values().stream()
        .allMatch(l -> l.captures().isEmpty())) {
      return "";
    }
    Duri duri = Duri.of(typed, span.instant());
    return " A name's escapes are decoded once. With its escapes kept, the URL is archived, and its name is <"
        + (name instanceof Tdb ? duri.toTdb() : duri)
        + ">.";
  }

  private Resolution goesAstray(String how) {
    String message = "the archived redirects from " + target.url() + " " + how;
    log.failed(new ArchiveException(redirects.get(0).archive(), Reason.DAMAGED, message));
    return new Resolution.Failed(plainReport(Messages.failures(log.failures())));
  }

  private Report report(String text) {
    List<ArchiveException> failures = log.failures();
    return failures.isEmpty()
        ? plainReport(text)
        : plainReport(text + " A better capture may exist. " + Messages.failures(failures));
  }

  private Report plainReport(String text) {
    List<String> passedOver = log.passedOver();
    String message = (text.endsWith(".") ? text : text + ".") + String.join("", inferences);
    if (!passedOver.isEmpty()) {
      message += " Passed over " + Messages.list(passedOver) + ".";
    }
    message +=
        cachedAt().map(time -> " The answer is from the cache, as of " + time + ".").orElse("");
    return new Report(name, Messages.oneLine(message), log.failures());
  }
}
