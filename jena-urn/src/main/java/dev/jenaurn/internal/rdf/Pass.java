package dev.jenaurn.internal.rdf;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.text.Words;
import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a text file, which may also edit it. The reader of each syntax reports to it.
 *
 * @param edit {@link RdfEdit#NONE} unless the text is being edited
 */
record Pass(
    RdfFile file,
    SplicedText text,
    TermListener listener,
    StreamRDF out,
    RdfEdit edit,
    boolean isEditing) {

  /** The base that the user gave. The text as it is written out will not have it. */
  @Nullable String base() {
    return file.base().orElse(null);
  }

  /** Reports a term that is written once, and gives the term to write there. */
  Node term(Node term, @Nullable Node property, Supplier<Place> place) {
    if (term.isBlank()) {
      return term;
    }
    if (isEditing) {
      return edit.hearAndMap(term, property, place);
    }
    listener.term(term, property, place);
    return term;
  }

  /** As {@link #term}, for the object of a statement. */
  Node object(Quad statement, Supplier<Place> place) {
    Node mapped = term(statement.getObject(), statement.getPredicate(), place);
    Node own = edit.object(statement);
    return own.equals(statement.getObject()) ? mapped : own;
  }

  /** Reports a statement, and gives what is to be added for it. */
  List<Triple> statement(Quad statement) {
    if (statement.isDefaultGraph()) {
      out.triple(statement.asTriple());
    } else {
      out.quad(statement);
    }
    edit.statement(statement);
    return edit.additions(statement);
  }

  /**
   * A language tag for Jena. A locale such as {@code en_GB}, which many files give, is taken for
   * one.
   */
  static String languageTag(String written, Supplier<Place> place) {
    String tag = written.strip().replace('_', '-');
    if (!tag.chars().allMatch(c -> c == '-' || (c < 0x80 && Character.isLetterOrDigit(c)))
        || tag.contains("--")) {
      throw broken(place.get(), "'" + Words.brief(written) + "' is no language tag");
    }
    return tag;
  }

  static RiotParseException broken(Place place, String problem) {
    return new RiotParseException(problem, place.line(), place.column());
  }

  static RdfFileException notEditable(Place place, String problem) {
    return new RdfFileException(
        RdfFileException.Reason.NOT_EDITABLE, place, "cannot edit this in place: " + problem, null);
  }
}
