package dev.jenaurn.archive.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.compare.internal.graph.StatementChanges;
import dev.jenaurn.archive.compare.internal.graph.StatementText;
import dev.jenaurn.internal.values.Words;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.XSD;

/**
 * The statements that differ between two RDF documents, whatever their syntax, order and blank node
 * labels. The similarity is twice the statements that they share, over the statements of both.
 */
public final class GraphDifference implements Difference {
  private final Statements before;
  private final Statements after;
  private final StatementChanges changes;

  private final Optional<String> doubtOfReading;

  GraphDifference(Statements before, Statements after, Optional<String> doubtOfReading) {
    this.doubtOfReading = doubtOfReading;
    this.before = before;
    this.after = after;
    this.changes = StatementChanges.between(before.quads(), after.quads());
  }

  /** The statements that only the earlier has. Triples are in {@link Quad#defaultGraphIRI}. */
  public List<Quad> removed() {
    return Collections.unmodifiableList(changes.removed());
  }

  /** The statements that only the later has. Their blank nodes are the earlier's, or new. */
  public List<Quad> added() {
    return Collections.unmodifiableList(changes.added());
  }

  /** The change summed up by the classes, properties and concepts that it touches. */
  public TermChanges terms() {
    return TermChanges.of(before.quads(), after.quads(), changes, text());
  }

  /**
   * Writes an RDF Patch, in UTF-8, that makes the earlier isomorphic to the later. It names blank
   * nodes by the earlier's labels, which {@link #writeEarlier} shows.
   */
  public void writePatch(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write("TX .\n");
    write(text, "D ", changes.removed());
    write(text, "A ", changes.added());
    text.append("TC .\n").flush();
  }

  /** Writes the earlier as N-Quads, with the very blank nodes that the patch names. */
  public void writeEarlier(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    write(text, "", before.quads());
    text.flush();
  }

  private static void write(Writer out, String code, Collection<Quad> quads) throws IOException {
    for (Quad quad : quads) {
      String graph = quad.isDefaultGraph() ? "" : " " + term(quad.getGraph());
      out.write(code + terms(quad.asTriple()) + graph + " .\n");
    }
  }

  private static String terms(Triple triple) {
    return term(triple.getSubject())
        + " "
        + term(triple.getPredicate())
        + " "
        + term(triple.getObject());
  }

  /** Jena's parsers keep a label only when it is written as {@code <_:label>}. */
  private static String term(Node term) {
    if (term.isTripleTerm()) {
      return "<<( " + terms(term.getTriple()) + " )>>";
    }
    return NodeFmtLib.strNT(
        term.isBlank() ? NodeFactory.createURI("_:" + term.getBlankNodeLabel()) : term);
  }

  @Override
  public boolean isSame() {
    return changes.removed().isEmpty() && changes.added().isEmpty();
  }

  @Override
  public double similarity() {
    int both = before.quads().size() + after.quads().size();
    return isSame() ? 1 : 1 - (double) (changes.removed().size() + changes.added().size()) / both;
  }

  @Override
  public String summary() {
    if (isSame()) {
      return "the same " + Words.count(before.quads().size(), "statement");
    }
    String terms = terms().summary();
    return Words.count(changes.removed().size(), "statement")
        + " removed and "
        + Words.number(changes.added().size())
        + " added"
        + (terms.isEmpty() ? "" : "; " + terms);
  }

  /** Sorted by subject and property, with what was removed before what took its place. */
  @Override
  public List<Line> lines() {
    record Sorted(String place, Line line) {}
    StatementText text = text();
    List<Sorted> lines = new ArrayList<>();
    for (boolean isAdded : List.of(false, true)) {
      for (Quad quad : isAdded ? changes.added() : changes.removed()) {
        String line = text.of(quad);
        String place = line.substring(0, line.lastIndexOf(text.term(quad.getObject())));
        lines.add(new Sorted(place, new Line(isAdded, List.of(new Part(line, false)))));
      }
    }
    lines.sort(
        Comparator.comparing(Sorted::place)
            .thenComparing(each -> each.line().isAdded())
            .thenComparing(each -> each.line().text()));
    return lines.stream().map(Sorted::line).toList();
  }

  @Override
  public Optional<String> caveat() {
    return changes.isDecided()
        ? doubtOfReading
        : Optional.of(
            "the blank nodes are too much alike to be matched exactly, so statements with them may be listed that have not changed");
  }

  private StatementText text() {
    PrefixMap prefixes =
        PrefixMapFactory.create(
            Map.of("rdf", RDF.uri, "rdfs", RDFS.uri, "owl", OWL.NS, "xsd", XSD.NS));
    prefixes.putAll(before.prefixes());
    prefixes.putAll(after.prefixes());
    return new StatementText(prefixes, changes.blankStatements());
  }
}
