package dev.jenaurn.archive.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;

/**
 * How a later document differs from an earlier one. RDF is compared by its statements, JSON by its
 * value, a page, a PDF or plain text by its text, and anything else by its bytes. Immutable.
 */
public sealed interface Difference permits GraphDifference, TextDifference, ByteDifference {
  /** Compares two graphs. Their blank nodes need have nothing to do with each other. */
  static GraphDifference between(Graph before, Graph after) {
    return between(DatasetGraphFactory.wrap(before), DatasetGraphFactory.wrap(after));
  }

  /** Compares two datasets, graph by graph. The caller holds any transactions that they need. */
  static GraphDifference between(DatasetGraph before, DatasetGraph after) {
    return new GraphDifference(Statements.of(before), Statements.of(after), Optional.empty());
  }

  /** Whether the two say the same. */
  boolean isSame();

  /**
   * From 0, for nothing in common, to 1. It is 1 only if they {@linkplain #isSame are the same}.
   */
  double similarity();

  /** The difference in one line, such as "2 statements removed and 3 added". */
  String summary();

  /** What was removed and added, for people: one statement or paragraph in each line. */
  List<Line> lines();

  /** Why the comparison is coarser than it could be, or that what it set aside differs too. */
  Optional<String> caveat();

  /** A statement or paragraph that only one side has. */
  record Line(boolean isAdded, List<Part> parts) {
    /** The whole text. */
    public String text() {
      return parts.stream().map(Part::text).collect(Collectors.joining());
    }
  }

  /**
   * A stretch of a line.
   *
   * @param isMarked whether these are the words that changed within an edited paragraph
   */
  record Part(String text, boolean isMarked) {}
}
