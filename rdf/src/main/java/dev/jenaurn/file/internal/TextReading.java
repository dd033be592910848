package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.Words;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a text, which may also edit it. The reader of each syntax reports to it.
 *
 * @param edit {@link RdfEdit#NONE} unless the text is being edited
 * @param repairs the policy for a fetched document; null for a user's file, which is read as
 *     written
 */
record TextReading(
    RdfFile file,
    SplicedText text,
    RdfSource.TermListener listener,
    StreamRDF out,
    RdfEdit edit,
    boolean isEditing,
    @Nullable Repairs repairs) {
  private static final Pattern LANGUAGE =
      Pattern.compile("(?:[A-Za-z]++(?:-[A-Za-z0-9]++){0,32})?");

  /**
   * Reads the text, or throws {@link RiotParseException}.
   *
   * @param target for Turtle and its like, the syntax that the edited text must keep to
   */
  void parse(Lang syntax, Lang target) {
    switch (Format.of(syntax).orElse(Format.OTHER_XML)) {
      case TURTLE, TRIG, N_TRIPLES, N_QUADS -> TurtleText.read(this, syntax, target);
      case RDF_XML -> RdfXmlText.read(this);
      case TRIX -> new TrixText(this).parse();
      case JSON_LD -> JsonLdText.read(this);
      case RDF_JSON -> new RdfJsonText(this).parse();
      default -> throw new RiotParseException(syntax.getLabel() + " is not read", 0, 0);
    }
  }

  /** The base that the user gave. The text as it is written out will not have it. */
  @Nullable String base() {
    return file.base().orElse(null);
  }

  /** Reports a term that is written once, and gives the term to write there. */
  Node term(Node term, @Nullable Node property, Supplier<Place> place) {
    if (term.isBlank()) {
      return term;
    } else if (isEditing) {
      return edit.respell(term, property, place);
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
    RdfEdit.send(statement, out);
    edit.statement(statement);
    return edit.additions(statement);
  }

  /** Tells of something irregular that does not stop the reading. */
  void note(Place place, String message) {
    file.listener().note(place, message);
  }

  /**
   * A language tag for Jena. A locale such as {@code en_GB}, which many files give, is taken for
   * one.
   */
  String languageTag(String written, Supplier<Place> place) {
    String tag = written.strip().replace('_', '-');
    boolean canBeKept =
        tag.chars().allMatch(c -> c == '-' || (c < 0x80 && Character.isLetterOrDigit(c)))
            && !tag.contains("--");
    if (repairs == null ? canBeKept : LANGUAGE.matcher(tag).matches()) {
      return tag;
    }
    flaw(
        place.get(),
        "'" + Words.brief(written) + "' is no language tag",
        "its text is read without one");
    return "";
  }

  /**
   * Refuses a user's file, which can be corrected. Of a fetched document it tells what is done
   * instead.
   */
  void flaw(Place place, String problem, String remedy) {
    if (repairs == null) {
      throw broken(place, problem);
    }
    note(place, problem + "; " + remedy);
  }

  void checkNesting(int depth) {
    if (repairs != null) {
      RdfLimits.checkNesting(depth);
    }
  }

  static RiotParseException broken(Place place, String problem) {
    return new RiotParseException(problem, place.line(), place.column());
  }

  static RdfFileException notEditable(Place place, String problem) {
    return new RdfFileException(
        RdfFileException.Reason.NOT_EDITABLE, place, "cannot edit this in place: " + problem, null);
  }
}
