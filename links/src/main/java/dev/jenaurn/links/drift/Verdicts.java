package dev.jenaurn.links.drift;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.archive.compare.Difference.Line;
import dev.jenaurn.archive.compare.Difference.Part;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.drift.Drift.State;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.name.Duri;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Judges a later state of a page against the capture that one name cites. */
record Verdicts(Duri name, Resolution cited) {
  /** Less alike than this, a page has lost what it said, and may be a notice in its place. */
  static final double LOST = 0.5;

  private static final int EXCERPT_LINES = 12;

  /** Ten thousand excerpts must fit in a small heap. */
  private static final int EXCERPT_CHARACTERS = 2400;

  private static final int CONTEXT = 120;
  private static final Pattern HOME =
      Pattern.compile(
          "(?i)https?://[^/]+/([a-z]{2}([-_][a-z]{2})?/?)?((index|default|home)(\\.\\w+)?/?)?(#.*)?");

  static boolean isHomePage(String url) {
    return HOME.matcher(url).matches();
  }

  Drift unknown(String reason) {
    return drift(State.UNKNOWN, reason, Optional.empty(), null);
  }

  Drift gone(String reason, Version now) {
    return drift(State.GONE, reason, Optional.of(now), null);
  }

  /**
   * For a page that is there. It has moved if it is neither where it was cited nor where it was.
   */
  Drift compared(Difference difference, Version now) {
    String then = ((Resolution.Found) cited).capture().url();
    boolean isElsewhere = Stream.of(name.uri(), then).noneMatch(UrlMatch.of(now.url())::isSame);
    String where = isElsewhere ? ", at " + Words.brief(now.url()) : "";
    if (difference.isSame()) {
      return drift(
          isElsewhere ? State.MOVED : State.SAME,
          difference.summary() + where,
          Optional.of(now),
          difference);
    }
    // Sites add a query when they send a visitor home, as in /?from=404.
    boolean leadsHome =
        isElsewhere
            && isHomePage(now.url().replaceFirst("\\?.*", ""))
            && !UrlMatch.of(then).test(now.url());
    if (leadsHome && !isHomePage(name.uri()) && difference.similarity() < LOST) {
      return gone("it now leads to the home page" + where, now);
    }
    return drift(State.CHANGED, difference.summary() + where, Optional.of(now), difference);
  }

  private Drift drift(
      State state, String reason, Optional<Version> now, @Nullable Difference difference) {
    Optional<Version> then =
        cited instanceof Resolution.Found found ? Optional.of(Version.of(found)) : Optional.empty();
    String doubt =
        then.isPresent() && !cited.failures().isEmpty()
            ? "; a better capture may exist: "
                + Words.brief("" + cited.failures().get(0).getMessage())
            : "";
    if (difference == null) {
      return new Drift(
          name, state, OptionalDouble.empty(), reason + doubt, then, now, List.of(), 0);
    }
    List<Line> lines = difference.lines();
    List<Line> excerpt = excerpt(lines);
    String caveat = difference.caveat().map(text -> "; " + text).orElse("");
    return new Drift(
        name,
        state,
        OptionalDouble.of(difference.similarity()),
        reason + caveat + doubt,
        then,
        now,
        excerpt,
        lines.size() - excerpt.size());
  }

  private static List<Line> excerpt(List<Line> lines) {
    List<Line> excerpt = new ArrayList<>();
    for (int room = EXCERPT_CHARACTERS;
        excerpt.size() < Math.min(lines.size(), EXCERPT_LINES) && room > 0; ) {
      Line line = shortened(lines.get(excerpt.size()));
      excerpt.add(line);
      room -= line.text().length() + 32 * line.parts().size();
    }
    return List.copyOf(excerpt);
  }

  private static Line shortened(Line line) {
    int most = line.parts().size() == 1 ? 3 * CONTEXT : CONTEXT;
    Stream<Part> parts =
        line.parts().stream()
            .limit(EXCERPT_LINES)
            .map(
                part ->
                    new Part(
                        StringUtils.abbreviateMiddle(part.text(), " … ", most), part.isMarked()));
    return new Line(
        line.isAdded(),
        Stream.concat(
                parts,
                Stream.of(new Part(" …", false))
                    .filter(more -> line.parts().size() > EXCERPT_LINES))
            .toList());
  }
}
