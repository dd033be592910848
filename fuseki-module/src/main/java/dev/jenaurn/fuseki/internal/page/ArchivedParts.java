package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.page.Requisite;
import dev.jenaurn.archive.internal.page.Requisite.Relocation;
import dev.jenaurn.archive.internal.page.WebPage;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.internal.values.Words;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The requisites of one page in the archives, as one request sees them. */
public final class ArchivedParts implements Relocation {
  /** A person is waiting, and a remote archive takes a second or more for each look-up. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final int MOST_LOOKUPS = 2000;

  private final Resolver archives;
  private final Instant time;
  private final Instant date;
  private final long deadline = System.nanoTime() + PATIENCE.toNanos();
  private int lookups;

  /**
   * How a page's requisites fare, with those of its style sheets.
   *
   * @param missing the URLs that are not archived
   * @param spare how many fonts and images of its styles are not archived either. Crawlers take
   *     only those that the page uses.
   * @param unknown how many an archive failed on, or there was no time for
   */
  public record Census(int total, List<String> missing, int spare, int unknown) {}

  /** Takes the times as {@link PartAddress} does. */
  public ArchivedParts(Resolver nearest, Instant time, Instant date) {
    this.archives = nearest;
    this.time = time;
    this.date = date;
  }

  @Override
  public String addressOf(Requisite requisite) {
    return new PartAddress(requisite, time, date).toString();
  }

  @Override
  public boolean isHeld(Requisite requisite) {
    return lookUp(requisite).filter(ArchivedParts::isMissing).isEmpty();
  }

  /** The view of a link's target at the name's date. */
  public Optional<String> linkTo(String url) {
    return RouteUrls.nameOf(url, date).map(name -> "view?" + name);
  }

  /** Reads a page, a style sheet or a text, or refuses one that is too large to be shown. */
  public static Payload bodyOf(Resolution.Found found) throws IOException, Refusal {
    try (Content content = found.open()) {
      return Payload.read(
          found.capture().url(), content.contentType().orElse(""), content.body(), WebPage.LIMITS);
    } catch (RdfFileException e) {
      if (e.reason() != RdfFileException.Reason.TOO_LARGE) {
        throw new Refusal(422, "Cannot be shown", e.problem() + ". N2R gives its bytes.");
      }
      throw new Refusal(
          422,
          "Too large to show",
          "It is over the limit of "
              + Words.count(WebPage.LIMITS.bytes(), "byte")
              + " for a view. N2R gives its bytes.");
    }
  }

  /** Looks up all that a page needs. */
  public Census census(WebPage page) {
    Deque<Requisite> pending =
        new ArrayDeque<>(
            page.requisites().stream().sorted(Comparator.comparing(Requisite::kind)).toList());
    Set<String> seen = new HashSet<>();
    List<String> missing = new ArrayList<>();
    int spare = 0;
    int unknown = 0;
    while (!pending.isEmpty()) {
      Requisite next = pending.remove();
      if (!seen.add(next.url())) {
        continue;
      }
      Resolution outcome = lookUp(next).orElse(null);
      if (outcome != null && isMissing(outcome) && next.kind() == Requisite.Kind.DECORATION) {
        spare++;
      } else if (outcome != null && isMissing(outcome)) {
        missing.add(next.url());
      } else if (!(outcome instanceof Resolution.Found found && addsItsOwn(next, found, pending))) {
        unknown++;
      }
    }
    return new Census(seen.size() - spare, missing, spare, unknown);
  }

  /** Adds what a style sheet needs in turn, and says whether it could be read. */
  private static boolean addsItsOwn(
      Requisite part, Resolution.Found found, Deque<Requisite> pending) {
    try {
      if (part.kind() == Requisite.Kind.STYLE_SHEET) {
        pending.addAll(part.requisitesIn(bodyOf(found)));
      }
      return true;
    } catch (IOException | Refusal unreadable) {
      return false;
    }
  }

  private Optional<Resolution> lookUp(Requisite requisite) {
    if (++lookups > MOST_LOOKUPS || System.nanoTime() - deadline > 0) {
      return Optional.empty();
    }
    return new PartAddress(requisite, time, date).name().map(archives::resolve);
  }

  private static boolean isMissing(Resolution outcome) {
    return !(outcome instanceof Resolution.Found) && outcome.failures().isEmpty();
  }
}
