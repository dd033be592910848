package dev.jenaurn.links.drift;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.compare.ByteDifference;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.archive.compare.Difference.Line;
import dev.jenaurn.archive.compare.Difference.Part;
import dev.jenaurn.archive.compare.Snapshot;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.drift.Drift.State;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Puts into words what has become of the capture that one name cites. */
record Verdicts(Duri name, Resolution cited, Optional<Version> then) {
  private static final int RECEIVED_LINES = 3;
  private static final int EXCERPT_LINES = 12;

  /** Ten thousand excerpts must fit in a small heap. */
  private static final int EXCERPT_CHARACTERS = 2400;

  private static final int CONTEXT = 120;

  Drift unknown(String reason) {
    return new Drift(
        name,
        State.UNKNOWN,
        OptionalDouble.empty(),
        reason + doubt(),
        then,
        Optional.empty(),
        List.of(),
        0);
  }

  /** For a reply that is not the page. The excerpt is the start of what was received. */
  Drift without(State state, String reason, SeenPage now, String asked) throws IOException {
    List<String> opening = now.problem == null ? now.glance().opening() : List.of();
    List<Line> received =
        opening.stream()
            .limit(RECEIVED_LINES)
            .map(text -> new Line(true, List.of(new Part(text, false))))
            .toList();
    String where =
        now.version()
            .map(Version::url)
            .filter(url -> !Judge.isAt(asked, url) && !reason.contains(url))
            .map(Verdicts::at)
            .orElse("");
    return new Drift(
        name,
        state,
        OptionalDouble.empty(),
        reason + where + doubt(),
        then,
        now.version(),
        excerpt(received),
        0);
  }

  /**
   * For a page that is there. It has moved if it is neither where it was cited nor where it was.
   */
  Drift compared(Snapshot earlier, SeenPage now, boolean isElsewhere) throws IOException {
    Snapshot later = now.snapshot();
    Difference difference = earlier.differenceTo(later);
    List<Line> excerpt = excerpt(difference.lines());
    String fragment = StringUtils.substringAfter(name.uri(), '#');
    boolean hasVanished = earlier.hasAnchor(fragment) && !later.hasAnchor(fragment);
    State unchanged = isElsewhere ? State.MOVED : State.SAME;
    return new Drift(
        name,
        difference.isSame() ? unchanged : State.CHANGED,
        OptionalDouble.of(difference.similarity()),
        difference.summary()
            + (isElsewhere ? at(now.url()) : "")
            + (hasVanished
                ? "; the cited fragment #" + Words.brief(fragment) + " has vanished"
                : "")
            + difference.caveat().map("; "::concat).orElse("")
            + doubt(),
        then,
        now.version(),
        excerpt,
        difference.lines().size() - excerpt.size(),
        difference instanceof ByteDifference,
        false);
  }

  private static String at(String url) {
    return ", at " + Words.brief(url);
  }

  private String doubt() {
    return then.isPresent() && !cited.failures().isEmpty()
        ? "; a better capture may exist: " + Words.brief("" + cited.failures().get(0).getMessage())
        : "";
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
