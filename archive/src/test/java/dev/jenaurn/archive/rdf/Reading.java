package dev.jenaurn.archive.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.jenaurn.name.DatedName;
import java.io.IOException;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;

/** Reads one made-up capture, and compares graphs. */
final class Reading {
  static final String URL = "http://site.example/dir/doc";
  static final DatedName NAME = DatedName.parse("urn:duri:2020:" + URL);
  static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

  private Reading() {}

  static ArchivedRdf holding(String type, byte[] body) {
    return ArchivedRdf.of(new StubArchive().add(URL, 2010, 200, type, body).resolver());
  }

  static Graph read(String type, byte[] body) throws IOException {
    return holding(type, body).read(NAME);
  }

  static Graph read(String type, String body) throws IOException {
    return read(type, body.getBytes(UTF_8));
  }

  static ArchivedRdfException refusal(String type, String body) {
    ArchivedRdfException refusal =
        catchThrowableOfType(ArchivedRdfException.class, () -> read(type, body));
    assertThat(refusal).hasMessageContaining(URL + " as captured at 2010-06-01");
    return refusal;
  }

  static Graph turtle(String text) {
    String prefixes =
        """
        PREFIX : <http://v.example/>
        PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
        PREFIX schema: <http://schema.org/>
        PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        """;
    return RDFParser.fromString(prefixes + text, Lang.TURTLE).base(URL).toGraph();
  }

  static void assertSays(Graph actual, String expected) {
    assertThat(actual.isIsomorphicWith(turtle(expected)))
        .as(
            () ->
                "expected %s, but read%n%s"
                    .formatted(expected, RDFWriter.source(actual).lang(Lang.NT).asString()))
        .isTrue();
  }

  /** RDF/XML that gives the document one property, after a prolog. */
  static String rdfXml(String prolog, String value) {
    return prolog
        + "<rdf:RDF xmlns:rdf='"
        + RDF
        + "' xmlns='http://v.example/'>\n"
        + "<rdf:Description rdf:about=''>\n<p>"
        + value
        + "</p></rdf:Description></rdf:RDF>";
  }
}
