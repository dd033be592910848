package dev.jenaurn.archive.compare;

import dev.jenaurn.archive.compare.internal.text.PageSigns;
import dev.jenaurn.archive.compare.internal.text.PageText;
import dev.jenaurn.archive.compare.internal.text.Passage;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one document says, read so that it can be compared with others. A {@link Comparer} makes it.
 * Immutable.
 */
public final class Snapshot {
  /** What a document is, by its own signs. */
  public enum Kind {
    /** It has something to say. */
    CONTENT,
    /** A web page with nothing to compare, such as one that scripts fill in. */
    EMPTY,
    /** A web page that asks for a login, consent, patience or proof of being human. */
    WALL,
    /** A web page whose heading or few words say "not found", or that the domain is for sale. */
    NOT_FOUND
  }

  /** The form in which a document's text is compared. */
  enum Form {
    LINES,
    JSON,
    PAGE,
    PDF
  }

  /**
   * What was made of a document's bytes. RDF has its text too, in case the other side is broken.
   */
  record Reading(
      Form form,
      @Nullable Statements statements,
      @Nullable List<String> lines,
      @Nullable PageText page,
      Optional<String> caveat) {
    static Reading ofBytes(String why) {
      return new Reading(
          Form.LINES, null, null, null, Optional.of("only bytes were compared, as " + why));
    }
  }

  final String digest;
  private final long size;
  private final String mediaType;
  private final Reading reading;
  private final boolean allText;

  Snapshot(String digest, long size, String mediaType, Reading reading, boolean allText) {
    this.digest = digest;
    this.size = size;
    this.mediaType = mediaType;
    this.reading = reading;
    this.allText = allText;
  }

  /** How a later document differs from this one. One of another kind has nothing in common. */
  public Difference differenceTo(Snapshot later) {
    Reading other = later.reading;
    Optional<String> caveat = reading.caveat.or(() -> other.caveat);
    boolean isOneEmpty = signs().isEmpty() || later.signs().isEmpty();
    if (reading.statements != null && other.statements != null) {
      return differenceOfRdf(reading.statements, other.statements, later, caveat);
    } else if (reading.page != null
        && other.page != null
        && (!isOneEmpty || reading.page.hasOtherData(other.page))) {
      PageText.Pair pair = reading.page.against(other.page, allText || later.allText);
      return new TextDifference(pair.before(), pair.after(), Form.PAGE, pair.doubt());
    } else if (isOneEmpty) {
      return new ByteDifference(
          this, later, Optional.of("only bytes were compared, as a page has no text of its own"));
    }
    boolean isOneRdf = reading.statements != null || other.statements != null;
    if (!hasText()
        || !later.hasText()
        || (isOneRdf && (reading.page != null || other.page != null))) {
      return new ByteDifference(this, later, caveat.filter(unused -> !digest.equals(later.digest)));
    }
    return differenceOfText(later, caveat);
  }

  /** A JSON-LD context has no statements, and a key that it does not map gives none. */
  private Difference differenceOfRdf(
      Statements before, Statements after, Snapshot later, Optional<String> caveat) {
    GraphDifference graphs = new GraphDifference(before, after, caveat);
    if (reading.form != Form.JSON
        || later.reading.form != Form.JSON
        || Objects.equals(reading.lines, later.reading.lines)
        || !graphs.isSame()) {
      return graphs;
    } else if (before.quads().isEmpty()) {
      return differenceOfText(later, caveat);
    }
    return new GraphDifference(
        before,
        after,
        caveat.or(
            () -> Optional.of("the JSON differs in its form, or in what gives no statement")));
  }

  private TextDifference differenceOfText(Snapshot later, Optional<String> caveat) {
    Form form = reading.form == later.reading.form ? reading.form : Form.LINES;
    TextDifference text = new TextDifference(passages(), later.passages(), form, caveat);
    if (form == Form.JSON || !text.isSame() || digest.equals(later.digest)) {
      return text;
    }
    String doubt =
        form == Form.PDF
            ? "the files differ, and their pictures were not compared"
            : "their white space or encoding differs";
    return new TextDifference(
        passages(), later.passages(), form, caveat.or(() -> Optional.of(doubt)));
  }

  private boolean hasText() {
    return reading.lines != null || reading.page != null;
  }

  private List<Passage> passages() {
    return reading.page != null
        ? reading.page.passages(allText)
        : Stream.ofNullable(reading.lines).flatMap(List::stream).map(Passage::of).toList();
  }

  private PageSigns signs() {
    return reading.page == null ? PageSigns.NONE : reading.page.signs();
  }

  /**
   * The text of a page without its site's frame, or the lines of a text; none for anything else.
   */
  public List<String> paragraphs() {
    return passages().stream().map(Passage::text).toList();
  }

  /** What it is. A page about such notices may pass for one. */
  public Kind kind() {
    if (signs().isWall()) {
      return Kind.WALL;
    } else if (signs().isNotFound()) {
      return Kind.NOT_FOUND;
    }
    return signs().isEmpty() ? Kind.EMPTY : Kind.CONTENT;
  }

  /** The title of a web page, or the first line of a PDF. */
  public Optional<String> title() {
    return reading.form == Form.PDF
        ? paragraphs().stream().findFirst().map(Words::brief)
        : signs().title();
  }

  /** The language tag that a web page gives itself. */
  public Optional<String> language() {
    return signs().language();
  }

  /** Where a web page sends its reader at once, by a {@code meta} refresh. */
  public Optional<String> redirect() {
    return signs().refresh();
  }

  /** Whether it is a web page in which this fragment, without its {@code #}, leads to a place. */
  public boolean hasAnchor(String fragment) {
    return signs().anchors().contains(fragment)
        || signs().anchors().contains(Percent.decode(fragment));
  }

  /** The kind and size of the document, such as "RDF of 1,200 bytes". */
  @Override
  public String toString() {
    String kind = mediaType.isEmpty() ? "a file" : mediaType;
    if (reading.statements != null || reading.page != null) {
      kind = reading.page != null ? "a web page" : "RDF";
    }
    return kind + " of " + Words.count(size, "byte");
  }
}
