package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import dev.jenaurn.vocab.URN;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.DC_11;
import org.apache.jena.vocabulary.RDFS;

/** The citation and the query that the page offers to copy. */
final class Snippets {
  private static final String PREFIX = "PREFIX urn: <" + URN.NS + ">\n";

  private Snippets() {}

  static Fields of(Resolution.Found found, Optional<String> title, RouteUrls addresses) {
    DatedName name = found.name();
    String citation =
        "%s%s, as it was on %s.\n%s\nCaptured on %s: %s"
            .formatted(
                quoted(title),
                name.uri(),
                PageDates.dateOf(name),
                name,
                PageDates.day(found.capture().time()),
                addresses.locationOf(found));
    // A normal form holds no character that could end an IRI.
    String query = "SELECT * WHERE {\n  SERVICE <" + name + "> {\n    ?s ?p ?o\n  }\n}";
    return Fields.of("citation", citation).and("query", query);
  }

  static Fields of(Urn name, Graph said, List<String> locations) {
    Node subject = NodeFactory.createURI(name.key());
    Optional<String> title =
        Stream.of(DCTerms.title, DC_11.title, RDFS.label)
            .flatMap(property -> said.stream(subject, property.asNode(), Node.ANY))
            .map(Triple::getObject)
            .filter(Node::isLiteral)
            .map(Node::getLiteralLexicalForm)
            .findFirst();
    String citation =
        quoted(title) + name.normalize() + (locations.isEmpty() ? "" : "\n" + locations.get(0));
    String query =
        PREFIX
            + "SELECT * WHERE {\n  ?name ?p ?o\n  FILTER urn:equiv(?name, "
            + string(name.key())
            + ")\n}";
    return Fields.of("citation", citation).and("query", query);
  }

  static Fields of(String normalUrl) {
    String query =
        PREFIX
            + "SELECT * WHERE {\n  <"
            + normalUrl
            + ">\n    urn:history (?duri ?dateTime ?digest)\n}";
    return Fields.of("citation", null).and("query", query);
  }

  private static String quoted(Optional<String> title) {
    return title.map(text -> "“" + text + "”. ").orElse("");
  }

  private static String string(String text) {
    return NodeFmtLib.strNT(NodeFactory.createLiteralString(text));
  }
}
