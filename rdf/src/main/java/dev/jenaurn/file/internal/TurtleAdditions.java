package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.internal.values.References;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Adds statements to a file of the Turtle family: at its end, or beside the statement that they go
 * with if their subject has no label.
 */
final class TurtleAdditions {
  private final TextReading reading;
  private final Lang syntax;
  private final Appendix appendix;
  private @Nullable RdfWriter writer;
  private @Nullable Place firstRelative;

  /** What waits for the next semicolon, dot or closing bracket, by the depth of its brackets. */
  private final Map<Integer, String> beside = new HashMap<>();

  private int depth;

  TurtleAdditions(TextReading reading, Lang syntax, Appendix appendix) {
    this.reading = reading;
    this.syntax = syntax;
    this.appendix = appendix;
  }

  static String iri(String iri) {
    StringBuilder out = new StringBuilder(iri.length() + 2).append('<');
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (c < ' ' || c == '<' || c == '>' || c == '\\') {
        out.append("\\u%04X".formatted((int) c));
      } else {
        out.append(c);
      }
    }
    return out.append('>').toString();
  }

  /** Adds a triple for a statement whose tokens have all passed. */
  void add(Quad statement, Triple addition, Supplier<Place> place) {
    Node subject = addition.getSubject();
    if (!BlankNodes.isAnonymous(subject) && !BlankNodes.isAnonymous(statement.getGraph())) {
      if (firstRelative == null && subject.isURI() && !References.hasScheme(subject.getURI())) {
        firstRelative = place.get();
      }
      writer().quad(Quad.create(statement.getGraph(), addition));
    } else if (!subject.equals(statement.getSubject())) {
      throw TextReading.notEditable(place.get(), "a graph without a label cannot be added to");
    } else if (Set.of(RDF.Nodes.first, RDF.Nodes.rest, RDF.Nodes.reifies)
        .contains(statement.getPredicate())) {
      throw TextReading.notEditable(
          place.get(), "a list cell or a reifier has no room for a further statement");
    } else {
      String more =
          "; "
              + iri(addition.getPredicate().getURI())
              + " "
              + iri(addition.getObject().getURI())
              + " ";
      beside.merge(depth, more, String::concat);
    }
  }

  private RdfWriter writer() {
    if (writer == null) {
      appendix.add("\n");
      writer = RdfWriter.of(syntax, appendix.stream());
      new TreeMap<>(reading.edit().prefixes()).forEach(writer::prefix);
    }
    return writer;
  }

  /** Hears of each token, in the order of the file. */
  void pass(TokenType token, long offset) {
    switch (token) {
      case LBRACKET, L_ANN -> depth++;
      case RBRACKET, R_ANN -> insertBeside(depth--, offset);
      case SEMICOLON, DOT, RBRACE -> insertBeside(depth, offset);
      default -> {}
    }
  }

  private void insertBeside(int atDepth, long offset) {
    if (!beside.isEmpty() && beside.containsKey(atDepth)) {
      reading.text().insert(offset, beside.remove(atDepth));
    }
  }

  /** Appends what was gathered, under the base that holds at the end of the file. */
  void finish(@Nullable String base) {
    if (firstRelative != null && base != null) {
      throw TextReading.notEditable(
          firstRelative, "a later base would change what this relative IRI means");
    } else if (writer != null) {
      writer.end();
      appendix.insertInto(reading.text(), reading.text().length());
    }
  }
}
