package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryCommandTest {
  private static final String PREFIX = "PREFIX urn: <https://w3id.org/jena-urn#> ";

  @TempDir Path folder;

  private static Run query(String sparql, Object... options) {
    List<Object> args = new ArrayList<>(List.of("query", "-"));
    args.addAll(List.of(options));
    return new Run().stdin(PREFIX + sparql).run(args.toArray());
  }

  @Test
  void joinsNamesAcrossFilesWhoseBlankNodesStayApart() throws IOException {
    Path a = Files.writeString(folder.resolve("a.ttl"), "_:b <a:p> <urn:isbn:0-395-36341-1> .");
    Path b =
        Files.writeString(folder.resolve("b.nt"), "_:b <a:q> \"URN:ISBN:9780395363416\" .", UTF_16);
    String join = "SELECT ?y { ?a <a:p> ?x . ?b <a:q> ?y FILTER(urn:equiv(?x, ?y) && ?a != ?b) }";
    assertThat(query(join, "--data", a, "--data", b, "--results", "csv").lines())
        .containsExactly("y", "URN:ISBN:9780395363416");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SELECT ('é' AS ?x) {}            ; text   ; | "é" |
          SELECT ('é' AS ?x) {}            ; TSV    ; ?x
          SELECT ('é' AS ?x) {}            ; json   ; "value": "é"
          SELECT ('é' AS ?x) {}            ; xml    ; <literal>é</literal>
          CONSTRUCT { <a:s> <a:p> 1 } {}   ; text   ; <a:p>   1 .
          CONSTRUCT { <a:s> <a:p> 1 } {}   ; nquads ; <a:s> <a:p> "1"^^
          ASK {}                           ; json   ; "boolean" : true
          """)
  void writesEachFormat(String sparql, String format, String expected) {
    assertThat(query(sparql, "--results", format).toString()).contains("exit 0", expected);
  }

  @Test
  void namesSurviveJsonLdDespiteThePrefixUrn() {
    String json = query("CONSTRUCT { <urn:example:a> urn:nid 'example' } {}", "--json").out();
    assertThat(
            RDFParser.fromString(json, Lang.JSONLD).toGraph().find().next().getSubject().getURI())
        .isEqualTo("urn:example:a");
  }

  @Test
  void askAnswersByItsExitCodeAndUsesDeclaredNamespaces() throws IOException {
    String ask = "ASK { FILTER(urn:equiv('urn:acme:A1', 'urn:acme:a1')) }";
    assertThat(query(ask)).hasToString("exit 1\nno\n");
    Path declared = Files.writeString(folder.resolve("acme.ttl"), NameCommandsTest.ACME);
    assertThat(query(ask, "--namespaces", declared)).hasToString("exit 0\nyes\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SELECT ?o { SERVICE NAME { ?s ?p ?o } }", "SELECT ?o FROM NAME { ?s ?p ?o }"})
  void readsTheWebAsItWas(String form) throws IOException {
    Path warc =
        new MadeUpWarc()
            .response(
                "http://e.example/", "2010-06-01T00:00:00Z", "text/turtle", "<> <a:p> 'old' .")
            .write(folder.resolve("a.warc"));
    String sparql = form.replace("NAME", "<urn:duri:2011:http://e.example/>");
    assertThat(query(sparql, "-a", warc, "--results", "csv").lines()).containsExactly("o", "old");

    Run none = query(sparql, "--results", "csv");
    assertThat(none.exit()).isEqualTo(3);
    assertThat(none.out()).isEmpty();
    assertThat(none.err()).contains("archive").hasLineCount(1);
  }

  @Test
  void namesTheCauseOfABadQuery() {
    assertThat(query("SELECT * {\n ?s ?p }").toString()).contains("exit 3", "stdin:", "line 2");
    assertThat(query("ASK { FILTER(urn:equal(1, 1)) }").err()).contains("no function", "#equal");
    assertThat(Run.urn("query", "-").err()).contains("stdin is empty");
    assertThat(query("SELECT * {}", "--results", "turtle").exit()).isEqualTo(2);
  }

  @Test
  void stopsAtItsTimeLimit() {
    String slow = "ASK { FILTER(<http://jena.apache.org/ARQ/function#wait>(20000)) }";
    assertThat(query(slow, "--time-limit", "200ms").toString()).contains("exit 3", "--time-limit");
    assertThat(query("ASK {}", "--time-limit", "1m").out()).isEqualTo("yes\n");
  }
}
