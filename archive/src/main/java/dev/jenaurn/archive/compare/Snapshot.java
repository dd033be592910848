package dev.jenaurn.archive.compare;

import dev.jenaurn.internal.values.Words;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one document says, read so that it can be compared with others. A {@link Comparer} makes it.
 * Immutable.
 */
public final class Snapshot {
  final String digest;
  private final long size;
  private final String mediaType;
  private final @Nullable Statements statements;
  private final @Nullable List<String> text;
  private final boolean isPage;
  private final Optional<String> caveat;

  /**
   * What was made of a document's bytes. RDF has its text too, in case the other side is broken.
   */
  record Reading(
      @Nullable Statements statements,
      @Nullable List<String> text,
      boolean isPage,
      Optional<String> caveat) {}

  Snapshot(String digest, long size, String mediaType, Reading reading) {
    this.digest = digest;
    this.size = size;
    this.mediaType = mediaType;
    this.statements = reading.statements();
    this.text = reading.text();
    this.isPage = reading.isPage();
    this.caveat = reading.caveat();
  }

  /** How a later document differs from this one. One of another kind has nothing in common. */
  public Difference differenceTo(Snapshot later) {
    if (statements != null && later.statements != null) {
      return new GraphDifference(statements, later.statements, caveat(this, later));
    }
    boolean isOneRdf = statements != null || later.statements != null;
    if (text != null && later.text != null && !(isOneRdf && (isPage || later.isPage))) {
      return new TextDifference(text, later.text, caveat(this, later));
    }
    return new ByteDifference(this, later);
  }

  /** The main text of a page, or the lines of a text; none for anything else. */
  public List<String> paragraphs() {
    return text == null ? List.of() : text;
  }

  static Optional<String> caveat(Snapshot before, Snapshot after) {
    return before.caveat.or(() -> after.caveat);
  }

  /** The kind and size of the document, such as "RDF of 1,200 bytes". */
  @Override
  public String toString() {
    String kind = mediaType.isEmpty() ? "a file" : mediaType;
    if (statements != null || isPage) {
      kind = isPage ? "a web page" : "RDF";
    }
    return kind + " of " + Words.count(size, "byte");
  }
}
