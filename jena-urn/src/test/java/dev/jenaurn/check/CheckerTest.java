package dev.jenaurn.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;

class CheckerTest {
  @Test
  void findsTheSameThroughTemporaryFilesAsInMemory() {
    List<Finding> inMemory = findings(Long.MAX_VALUE);
    assertThat(inMemory).hasSize(20_000);
    assertThat(inMemory.get(7).spellings())
        .extracting(each -> each.text() + " x" + each.uses())
        .containsExactly("URN:example:7 x2", "urn:example:7 x2");
    assertThat(findings(100_000)).isEqualTo(inMemory);
  }

  private static List<Finding> findings(long memory) {
    List<Finding> findings = new ArrayList<>();
    try (CheckRun run = Checker.standard().with(options -> options.memory = memory).start()) {
      for (int i = 0; i < 80_000; i++) {
        String scheme = i / 20_000 % 2 == 0 ? "URN" : "urn";
        run.triple(
            Triple.create(
                NodeFactory.createURI(scheme + ":example:" + i % 20_000),
                RDF.Nodes.type,
                RDF.Nodes.List));
      }
      run.report(findings::add);
    }
    return findings;
  }

  private static List<String> check(Checker checker, String objects) {
    Graph graph = RDFParser.fromString("<e:a> <e:p> " + objects + " .", Lang.TURTLE).toGraph();
    return checker.check(graph).stream()
        .map(
            each ->
                each.kind().key()
                    + " "
                    + each.name()
                    + each.repair().map(repair -> " " + repair).orElse(""))
        .toList();
  }

  @Test
  void templatesAreNoNamesAndOtherStringsGetNoEscapesAsARepair() {
    assertThat(
            check(
                Checker.standard(),
                "'urn:example:{a}' ; <http://www.w3.org/ns/r2rml#template> 'urn:uuid:{ID}'"))
        .containsExactly("flawed urn:example:{a}");
  }

  @Test
  void nationalFormsAndDoubtfulCheckDigitsOfNbnsAreNotes() {
    assertThat(
            check(
                Checker.standard(),
                "<URN:NBN:fi:au:x:m1>, <urn:nbn:de:bvb:19-146642>, <urn:nbn:de:bvb:19-146643>, <urn:nbn:de:bvb:19>"))
        .containsExactlyInAnyOrder(
            "irregular URN:NBN:fi:au:x:m1",
            "irregular urn:nbn:de:bvb:19-146643",
            "flawed urn:nbn:de:bvb:19");
  }

  @Test
  void resolverUrlsAreSpellingsOnRequest() {
    String urls =
        "<https://doi.org/10.5555/Q>, 'http://dx.doi.org/10.5555/q', <https://doi.org/https://doi.org/10.5555/r>, <http://urn.fi/urn:isbn:1>, <http://e.example/>";
    assertThat(check(Checker.standard(), urls)).isEmpty();
    assertThat(check(Checker.standard().withUrls(true), urls))
        .containsExactlyInAnyOrder(
            "spellings urn:doi:10.5555/q urn:doi:10.5555/q",
            "flawed https://doi.org/https://doi.org/10.5555/r https://doi.org/10.5555/r",
            "flawed http://urn.fi/urn:isbn:1");
  }

  @Test
  void ignoresByPrefix() {
    assertThat(
            check(
                Checker.standard().withIgnored(List.of("urn:swrl", "urn:acme:")),
                "<urn:swrl#x>, <URN:ACME:a>, <urn:oid:01>"))
        .containsExactly("flawed urn:oid:01");
  }
}
