package dev.jenaurn.sparql;

import static dev.jenaurn.sparql.Sparql.eval;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.name.Namespaces;
import dev.jenaurn.namespace.NamespaceDeclarations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryBuildException;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.util.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  static final String ACME =
      """
      PREFIX urn: <https://w3id.org/jena-urn#>
      [] a urn:Namespace ; urn:namespaceId "acme" ; urn:pattern "(?<dept>[a-zA-Z]+):[0-9-]+" ;
         urn:caseInsensitivePart "dept" ; urn:ignoredCharacters "-" .
      """;

  static Namespaces acme() {
    return NamespaceDeclarations.read(RDFParser.fromString(ACME, Lang.TURTLE).toGraph());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "urn:equiv('urn:acme:HR:1-2', 'urn:acme:hr:12')",
        "urn:URN('urn:acme:HR:1-2') = 'urn:acme:hr:12'^^urn:URN",
        "!urn:isValid('urn:acme:12')",
        "urn:tdbDescribes('urn:tdb:2001:urn:acme:HR:1-2', 'urn:acme:hr:12')",
        "urn:tdb('urn:acme:HR:1-2', '2001'^^xsd:gYear) = <urn:tdb:2001:urn:acme:hr:12>"
      })
  void declaredRulesApplyOnlyWhereTheyAreSet(String expression) {
    assertThat(eval(expression, new Context().set(UrnSettings.NAMESPACES, acme())))
        .isEqualTo("true");
    assertThat(eval(expression)).isEqualTo("false");
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void oneParsedQueryFollowsTheRulesOfEachDataset(Store store) {
    Query join = Sparql.parse("ASK { :a :p ?x . :b :q ?y FILTER(urn:equiv(?x, ?y)) }");
    for (boolean declared : List.of(true, false, true)) {
      DatasetGraph data = store.with(":a :p <urn:acme:HR:1-2> . :b :q 'urn:acme:hr:12' .");
      if (declared) {
        data.getContext().set(UrnSettings.NAMESPACES, acme());
      }
      assertThat(data.calculateRead(() -> QueryExec.dataset(data).query(join).ask()))
          .isEqualTo(declared);
    }
  }

  @Test
  void aMissingOrBadFileFailsTheQueryUntilItIsMended(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("my names.ttl");
    Context settings = new Context().set(UrnSettings.NAMESPACES, file.toString());
    String key = "urn:key('urn:acme:HR:1')";
    assertThatThrownBy(() -> eval(key, settings))
        .isInstanceOf(QueryBuildException.class)
        .hasMessageContainingAll("urn:namespaces", file.toString(), "cannot be read");

    Files.writeString(file, ACME.replace("[0-9-]+", "[0-9"));
    assertThatThrownBy(() -> eval(key, settings))
        .hasMessageContainingAll(file.toString(), "pattern");

    Files.writeString(file, ACME.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertThat(eval(key, settings)).isEqualTo("urn:acme:hr:1");
  }
}
