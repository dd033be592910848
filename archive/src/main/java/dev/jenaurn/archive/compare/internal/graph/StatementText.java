package dev.jenaurn.archive.compare.internal.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;

/** Writes statements for people: with prefixes, and a blank subject as the way that leads to it. */
public final class StatementText {
  private static final int DEEPEST = 6;

  private final PrefixMap prefixes;
  private final Map<Node, Quad> firstPointingAt = new HashMap<>();
  private final Map<Node, Node> restricted = new HashMap<>();
  private final Map<Node, Node> listHeads = new HashMap<>();

  /** Takes all the statements that have blank nodes, to find the ways. */
  public StatementText(PrefixMap prefixes, List<Quad> blankStatements) {
    this.prefixes = prefixes;
    for (Quad quad : blankStatements) {
      if (quad.getObject().isBlank()) {
        firstPointingAt.putIfAbsent(quad.getObject(), quad);
      } else if (quad.getPredicate().equals(OWL.onProperty.asNode())) {
        restricted.putIfAbsent(quad.getSubject(), quad.getObject());
      }
    }
  }

  /** Such as {@code ex:Pizza rdfs:subClassOf [ owl:onProperty ex:base ; owl:hasValue ex:Thin ]}. */
  public String of(Quad statement) {
    String text = term(statement.getPredicate()) + " " + term(statement.getObject());
    Node subject = statement.getSubject();
    Quad step = statement;
    for (int depth = 0; subject.isBlank() && depth < DEEPEST; depth++) {
      Node property = restricted.get(subject);
      if (property != null && !step.getPredicate().equals(OWL.onProperty.asNode())) {
        text = term(OWL.onProperty.asNode()) + " " + term(property) + " ; " + text;
      }
      Node head = headOfList(subject);
      step = firstPointingAt.get(head);
      if (step == null) {
        break;
      }
      text = term(step.getPredicate()) + (head.equals(subject) ? " [ " : " [ … ") + text + " ]";
      subject = step.getSubject();
    }
    String graph = statement.isDefaultGraph() ? "" : "GRAPH " + term(statement.getGraph()) + " ";
    return graph + term(subject) + " " + text;
  }

  /** The named subject that a statement belongs to, through any blank nodes; else its own. */
  public Node ownerOf(Quad statement) {
    Node subject = statement.getSubject();
    for (int depth = 0; subject.isBlank() && depth < 16 * DEEPEST; depth++) {
      Quad step = firstPointingAt.get(headOfList(subject));
      if (step == null) {
        break;
      }
      subject = step.getSubject();
    }
    return subject;
  }

  /** Remembers the head for each cell on the way, so that a long list is walked once. */
  private Node headOfList(Node cell) {
    Set<Node> walked = new HashSet<>();
    Node head = cell;
    for (Quad step;
        !listHeads.containsKey(head) && (step = firstPointingAt.get(head)) != null;
        head = step.getSubject()) {
      if (!step.getPredicate().equals(RDF.Nodes.rest)
          || !step.getSubject().isBlank()
          || !walked.add(head)) {
        break;
      }
    }
    Node found = listHeads.getOrDefault(head, head);
    walked.forEach(each -> listHeads.put(each, found));
    return found;
  }

  /** A term as Turtle would have it. */
  public String term(Node term) {
    if (term.isBlank()) {
      return "_:" + term.getBlankNodeLabel();
    }
    return term.equals(RDF.Nodes.type) ? "a" : NodeFmtLib.str(term, prefixes);
  }
}
