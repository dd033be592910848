package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Resolution.Choice;
import dev.jenaurn.archive.Resolution.Report;
import dev.jenaurn.archive.Rule.Span;
import dev.jenaurn.archive.SharedCache.Entry;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Pwid;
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
  private final ArchiveRequests sources;
  private final LookupLog trail;
  private final List<Capture> redirects = new ArrayList<>();
  private boolean bracketed = true;
  private boolean settled = true;

  Lookup(DatedName name, Rule rule, ArchiveRequests sources, List<Archive> archives) {
    this.name = name;
    this.innermost = Target.innermost(name);
    this.target = Target.of(innermost.uri(), rule.namespaces());
    this.rule = rule;
    this.sources = sources;
    this.trail = new LookupLog(archives, sources.caches().expiry(false));
  }

  /**
   * The outcome, and how long it may be kept.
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
    if (!outcome.failures().isEmpty()) {
      return Entry.passing(outcome);
    }
    int bytes = 2 * outcome.message().length() + 4 * innermost.uri().length() + 512;
    bytes += outcome instanceof Resolution.Found found ? found.bytesHeld() : 0;
    boolean lasts = outcome instanceof Resolution.Captured captured && captured.isSettled();
    return new Entry<>(outcome, bytes, lasts ? sources.caches().expiry(true) : trail.expires());
  }

  static Resolution failed(DatedName name, ArchiveException failure) {
    return new Resolution.Failed(new Report(name, "" + failure.getMessage(), List.of(failure)));
  }

  private Resolution itself() {
    Capture capture = new DataCapture(target.url(), innermost.instant());
    try {
      Probe probe = Probe.open(capture);
      return new Resolution.Found(
          report("A data: URI is its own capture."), choice(capture, Match.EXACT), probe);
    } catch (ArchiveException e) {
      return new Resolution.NotArchived(report("Malformed " + e.getMessage() + "."), null);
    }
  }

  private Resolution follow() throws InterruptedException {
    UrlMatch url = UrlMatch.of(target.url());
    while (true) {
      Pwid pwid = redirects.isEmpty() && innermost instanceof Pwid named ? named : null;
      Span span = pwid == null ? rule.at(innermost.instant()) : Rule.named(pwid);
      CaptureChooser hop =
          new CaptureChooser(sources, trail, url, span, pwid == null ? null : pwid.archive());
      Optional<Probe> chosen = hop.choose();
      if (chosen.isEmpty()) {
        return nothing(url, span, hop, pwid != null);
      }
      Probe probe = chosen.get();
      weigh(probe, url, span, hop.witnesses());
      if (probe.redirect().isEmpty()) {
        return answer(probe, span.match(probe.capture().time()));
      }
      if (redirects.size() == MAX_REDIRECTS) {
        return goesAstray("go on for more than " + MAX_REDIRECTS + " hops");
      }
      redirects.add(probe.capture());
      url = UrlMatch.of(probe.redirect().get());
    }
  }

  /** The evidence must hold for each step, but for a redirect between spellings of one URL. */
  private void weigh(Probe probe, UrlMatch url, Span span, List<Capture> witnesses) {
    Capture newest = witnesses.isEmpty() ? probe.capture() : witnesses.get(witnesses.size() - 1);
    settled &= !span.isOpenAfter(newest.time(), probe.capture().time());
    if (bracketed && probe.redirect().filter(url).isEmpty()) {
      bracketed = Evidence.isBracketed(probe, witnesses, span.instant());
    }
  }

  private Resolution answer(Probe probe, Match match) {
    Capture capture = probe.capture();
    String text = Messages.of(capture) + " in " + capture.archive() + ", " + Messages.of(match);
    if (!redirects.isEmpty()) {
      int hops = redirects.size();
      text += ", reached by " + hops + (hops == 1 ? " archived redirect" : " archived redirects");
    }
    if (Statuses.isGone(probe.status())) {
      return new Resolution.Gone(
          report("Gone at that date: the site answered " + probe.status() + " in " + text + "."),
          choice(capture, match));
    }
    return new Resolution.Found(report("Found " + text + "."), choice(capture, match), probe);
  }

  private Choice choice(Capture capture, Match match) {
    return new Choice(
        capture,
        match,
        bracketed,
        settled && trail.failures().isEmpty(),
        List.copyOf(redirects),
        capture.location().map(target::withFragment));
  }

  private Resolution nothing(UrlMatch url, Span span, CaptureChooser hop, boolean named) {
    List<ArchiveException> failures = trail.failures();
    if (!failures.isEmpty()) {
      String causes = Messages.failures(failures);
      return failures.stream().allMatch(failure -> failure.reason() == Reason.BLOCKED)
          ? new Resolution.Blocked(plainReport("Access to " + url.url() + " is blocked. " + causes))
          : new Resolution.Failed(plainReport("Could not look up " + url.url() + ". " + causes));
    }
    if (redirects.stream().anyMatch(redirect -> url.isSame(redirect.url()))) {
      return goesAstray("form a loop at " + url.url());
    }
    List<Capture> standing = hop.standing();
    Optional<Duri> earliest =
        standing.stream().findFirst().filter(c -> !hop.hasEarlier()).flatMap(Messages::nameOf);
    String text = whyNot(url, span, named) + hint(earliest, span, standing);
    if (rule.live() && Target.isWeb(target.url())) {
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

  private Resolution goesAstray(String how) {
    String message = "the archived redirects from " + target.url() + " " + how;
    trail.failed(new ArchiveException(redirects.get(0).archive(), Reason.DAMAGED, message));
    return new Resolution.Failed(plainReport(Messages.failures(trail.failures())));
  }

  private Report report(String text) {
    List<ArchiveException> failures = trail.failures();
    return failures.isEmpty()
        ? plainReport(text)
        : plainReport(text + " A better capture may exist. " + Messages.failures(failures));
  }

  private Report plainReport(String text) {
    List<String> passedOver = trail.passedOver();
    String message = text.endsWith(".") ? text : text + ".";
    if (!passedOver.isEmpty()) {
      message += " Passed over " + Messages.list(passedOver) + ".";
    }
    return new Report(name, Messages.oneLine(message), trail.failures());
  }
}
