package dev.jenaurn.archive.compare;

import dev.jenaurn.archive.compare.internal.graph.StatementChanges;
import dev.jenaurn.archive.compare.internal.graph.StatementText;
import dev.jenaurn.internal.values.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;

/**
 * What became of a vocabulary's terms: its classes, properties, concepts and named individuals.
 * Each list holds their names in order, written with the documents' prefixes.
 *
 * @param deprecated those that only the later marks as deprecated, superseded or archaic
 * @param changed the others of which something else is said, also inside a restriction or a list
 */
public record TermChanges(
    List<String> added, List<String> removed, List<String> deprecated, List<String> changed) {
  private static final Pattern TERM_TYPE =
      Pattern.compile(
          "http://www\\.w3\\.org/(1999/02/22-rdf-syntax-ns|2000/01/rdf-schema|2002/07/owl|2004/02/skos/core)#(\\w*(Class|Property)|Datatype|NamedIndividual|Concept)");

  static TermChanges of(
      Set<Quad> before, Set<Quad> after, StatementChanges changes, StatementText text) {
    Set<Node> touched =
        Stream.concat(changes.removed().stream(), changes.added().stream())
            .map(text::ownerOf)
            .filter(Node::isURI)
            .collect(Collectors.toSet());
    Set<Node> were = subjects(before, touched, TermChanges::declaresTerm);
    Set<Node> are = subjects(after, touched, TermChanges::declaresTerm);
    Set<Node> retired = subjects(after, were, TermChanges::deprecates);
    retired.removeAll(subjects(before, were, TermChanges::deprecates));
    return new TermChanges(
        names(are, term -> !were.contains(term), text),
        names(were, term -> !are.contains(term) && !retired.contains(term), text),
        names(retired, term -> true, text),
        names(are, term -> were.contains(term) && !retired.contains(term), text));
  }

  /** Such as "2 terms added, 1 deprecated"; empty if no term is touched. */
  public String summary() {
    List<String> words = List.of("added", "removed", "deprecated", "changed");
    List<List<String>> lists = List.of(added, removed, deprecated, changed);
    StringJoiner summary = new StringJoiner(", ");
    for (int i = 0; i < words.size(); i++) {
      int count = lists.get(i).size();
      if (count > 0) {
        summary.add(
            (summary.length() == 0 ? Words.count(count, "term") : Words.number(count))
                + " "
                + words.get(i));
      }
    }
    return summary.toString();
  }

  private static Set<Node> subjects(Set<Quad> quads, Set<Node> among, Predicate<Quad> test) {
    return quads.stream()
        .filter(quad -> among.contains(quad.getSubject()) && test.test(quad))
        .map(Quad::getSubject)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static boolean declaresTerm(Quad quad) {
    return quad.getPredicate().equals(RDF.Nodes.type)
        && quad.getObject().isURI()
        && TERM_TYPE.matcher(quad.getObject().getURI()).matches();
  }

  private static boolean deprecates(Quad quad) {
    Node object = quad.getObject();
    String value = object.isLiteral() ? object.getLiteralLexicalForm() : object.toString();
    return switch (quad.getPredicate().getURI()) {
      case "http://www.w3.org/2002/07/owl#deprecated" -> value.equals("true") || value.equals("1");
      case "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status" ->
          value.equals("deprecated") || value.equals("archaic");
      case "http://schema.org/supersededBy", "https://schema.org/supersededBy" -> true;
      default -> declaresTerm(quad) && value.startsWith(OWL.NS + "Deprecated");
    };
  }

  private static List<String> names(Set<Node> terms, Predicate<Node> chosen, StatementText text) {
    return terms.stream().filter(chosen).map(text::term).sorted().toList();
  }
}
