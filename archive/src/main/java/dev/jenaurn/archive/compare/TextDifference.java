package dev.jenaurn.archive.compare;

import dev.jenaurn.archive.compare.internal.text.Edits;
import dev.jenaurn.archive.compare.internal.text.Passage;
import dev.jenaurn.archive.compare.internal.text.Tokens;
import dev.jenaurn.internal.values.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paragraphs that differ between two pages or PDFs, or the lines between two plain texts or
 * JSON values. The similarity is twice the pairs of neighbouring words that they share, over the
 * pairs of both. In scripts that have no spaces, such as Chinese, each character is a word.
 */
public final class TextDifference implements Difference {
  /** Paragraphs that are less alike than this are a removal and an addition, not an edit. */
  private static final double EDITED = 0.25;

  /** How many paragraphs ahead the other half of an edit is looked for. */
  private static final int REACH = 8;

  private final List<String> before;
  private final List<String> after;
  private final List<String> steadyBefore;
  private final List<String> steadyAfter;
  private final Optional<String> caveat;
  private final boolean isSame;
  private volatile @Nullable List<Line> lines;

  TextDifference(
      List<Passage> before, List<Passage> after, Snapshot.Form form, Optional<String> caveat) {
    this.before = before.stream().map(Passage::text).toList();
    this.after = after.stream().map(Passage::text).toList();
    this.steadyBefore = before.stream().map(Passage::steady).toList();
    this.steadyAfter = after.stream().map(Passage::steady).toList();
    this.caveat = caveat;
    this.isSame =
        switch (form) {
          case JSON -> steadyBefore.equals(steadyAfter);
          case LINES ->
              Tokens.of(String.join(" ", steadyBefore))
                  .equals(Tokens.of(String.join(" ", steadyAfter)));
          case PAGE, PDF ->
              Tokens.withoutLayout(steadyBefore).equals(Tokens.withoutLayout(steadyAfter));
        };
  }

  /** The paragraphs of the earlier text. */
  public List<String> before() {
    return before;
  }

  /** The paragraphs of the later text. */
  public List<String> after() {
    return after;
  }

  /** White space and the breaks between paragraphs do not count. */
  @Override
  public boolean isSame() {
    return isSame;
  }

  @Override
  public double similarity() {
    return isSame
        ? 1
        : Math.min(
            Tokens.similarity(String.join(" ", steadyBefore), String.join(" ", steadyAfter)),
            Math.nextDown(1.0));
  }

  @Override
  public String summary() {
    List<Line> lines = lines();
    long added = lines.stream().filter(Line::isAdded).count();
    return isSame
        ? "the same text"
        : Words.count(lines.size() - added, "paragraph")
            + " removed and "
            + Words.number(added)
            + " added";
  }

  /** In the order of the texts. An edited paragraph is its old line and then its new one. */
  @Override
  public List<Line> lines() {
    List<Line> known = lines;
    if (known == null) {
      known = List.copyOf(findLines());
      lines = known;
    }
    return known;
  }

  private List<Line> findLines() {
    List<Line> lines = new ArrayList<>();
    for (Edits.Edit edit :
        isSame ? List.<Edits.Edit>of() : Edits.between(steadyBefore, steadyAfter)) {
      List<String> added = after.subList(edit.addedFrom(), edit.addedTo());
      for (String removed : before.subList(edit.removedFrom(), edit.removedTo())) {
        int partner = partner(removed, added);
        if (partner < 0) {
          lines.add(whole(false, removed));
        } else {
          added.subList(0, partner).forEach(paragraph -> lines.add(whole(true, paragraph)));
          lines.addAll(marked(removed, added.get(partner)));
          added = added.subList(partner + 1, added.size());
        }
      }
      added.forEach(paragraph -> lines.add(whole(true, paragraph)));
    }
    return lines;
  }

  @Override
  public Optional<String> caveat() {
    return caveat;
  }

  private static int partner(String removed, List<String> added) {
    return IntStream.range(0, Math.min(added.size(), REACH))
        .filter(i -> Tokens.similarity(removed, added.get(i)) >= EDITED)
        .findFirst()
        .orElse(-1);
  }

  private static Line whole(boolean isAdded, String paragraph) {
    return new Line(isAdded, List.of(new Part(paragraph, false)));
  }

  private static List<Line> marked(String removed, String added) {
    List<Edits.Edit> edits = Edits.between(Tokens.of(removed), Tokens.of(added));
    return List.of(
        marked(
            false,
            removed,
            edits.stream().map(edit -> new int[] {edit.removedFrom(), edit.removedTo()}).toList()),
        marked(
            true,
            added,
            edits.stream().map(edit -> new int[] {edit.addedFrom(), edit.addedTo()}).toList()));
  }

  private static Line marked(boolean isAdded, String text, List<int[]> ranges) {
    List<MatchResult> tokens = Tokens.in(text).toList();
    List<Part> parts = new ArrayList<>();
    int done = 0;
    for (int[] range : ranges) {
      if (range[0] < range[1]) {
        int start = tokens.get(range[0]).start();
        parts.add(new Part(text.substring(done, start), false));
        done = tokens.get(range[1] - 1).end();
        parts.add(new Part(text.substring(start, done), true));
      }
    }
    parts.add(new Part(text.substring(done), false));
    return new Line(isAdded, parts.stream().filter(part -> !part.text().isEmpty()).toList());
  }
}
