package dev.jenaurn.archive.rdf;

import static dev.jenaurn.archive.rdf.Reading.NAME;
import static dev.jenaurn.archive.rdf.Reading.URL;
import static dev.jenaurn.archive.rdf.Reading.assertSays;
import static dev.jenaurn.archive.rdf.Reading.holding;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.sparql.ArchiveSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokenPageTest {
  private static final String SOUND =
      "<title>t</title>\n<meta property=http://v.example/p content=a>\n";

  private final List<String> warnings = new ArrayList<>();

  private static String script(String json) {
    return "<script type=application/ld+json>" + json.replace('\'', '"') + "</script>";
  }

  private Graph page(String html) throws IOException {
    return holding("text/html", html.getBytes(UTF_8)).withWarnings(warnings::add).read(NAME);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          no JSON              | {'a' 1} | broken JSON-LD at line 1
          no object            | null | one JSON object or array is expected
          number as identifier | {'@context': 'https://schema.org', 'name': 'x', 'author': {'id': 12}} | broken JSON-LD
          context not archived | {'@context': 'http://v.example/c', 'a': 1} | <http://v.example/c> cannot be had
          """)
  void aBrokenScriptCostsOnlyItself(String fault, String json, String cause) throws IOException {
    assertSays(
        page(SOUND + script(json) + script("{'@id': '', 'http://v.example/q': 1}")),
        "<> :p 'a' ; :q 1 .");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains(URL, "the script at line 3 is left out", cause);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          trailing commas        | {'@context': 'http://schema.org', 'name': ['a, ]', ], }
          comments               | /* one */ {'@context': 'http://schema.org', /* 'two' */ 'name': 'a, ]'} // three
          context without scheme | {'@context': 'schema.org', 'name': 'a, ]'}
          """)
  void commonSlipsAreRepaired(String slip, String json) throws IOException {
    assertSays(page(script(json)), "[] schema:name 'a, ]' .");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://schema.org/", "http://schema.org", "http://www.schema.org/"})
  void schemaOrgIsAlsoGivenInItsUsualSpelling(String namespace) throws IOException {
    String both =
        "<> a schema:Book, <NSBook> ; schema:name 'a' ; <NSname> 'a' .".replace("NS", namespace);
    assertSays(
        page(
            script(
                "{'@context': {'@vocab': '"
                    + namespace
                    + "'}, '@id': '', '@type': 'Book', 'name': 'a'}")),
        both);
    assertSays(
        page("<p prefix='s: " + namespace + "' about='' typeof=s:Book property=s:name>a"), both);
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://", "http://[", "javascript:void(0)"})
  void aBaseThatIsNoAddressIsIgnored(String base) throws IOException {
    assertSays(
        page(
            "<base href='" + base + "'>" + SOUND + script("{'@id': 'x', 'http://v.example/q': 1}")),
        "<> :p 'a' . <x> :q 1 .");
    assertThat(warnings).singleElement().asString().contains(base);
  }

  @Test
  void warningsAreBounded() throws IOException {
    page(script("{").repeat(50));
    assertThat(warnings).hasSize(21).last().asString().endsWith("and 30 more broken parts");
  }

  @Test
  void aQueryHearsOfAMissingContextAndUsesItOnceItIsArchived() {
    StubArchive archive =
        new StubArchive()
            .add(URL, 2010, "text/html", script("{'@context': 'http://v.example/c', 'p': 1}"))
            .add(
                "http://v.example/c",
                2015,
                "application/ld+json",
                "{\"@context\": {\"@vocab\": \"http://v.example/\"}}");
    DatasetGraph data = DatasetGraphFactory.create();
    ArchiveSettings.set(data, archive.resolver());
    data.getContext().set(ArchiveSettings.WARNINGS, (Consumer<String>) warnings::add);
    String query =
        "SELECT * { VALUES ?n { <urn:duri:2012:U> <urn:duri:2016:U> } SERVICE ?n { ?s ?p ?o } }"
            .replace(":U>", ":" + URL + ">");
    try (QueryExec run = QueryExec.dataset(data).query(query).build()) {
      assertThat(run.select().stream().map(row -> row.get("n").getURI()))
          .containsExactly("urn:duri:2016:" + URL);
    }
    assertThat(warnings).hasSize(1);
  }
}
