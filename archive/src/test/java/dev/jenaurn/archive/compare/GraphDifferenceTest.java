package dev.jenaurn.archive.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.jena.graph.Graph;
import org.apache.jena.rdfpatch.RDFPatchOps;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.IsoMatcher;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All graphs here are made up. */
class GraphDifferenceTest {
  private static final String PREFIXES =
      "PREFIX : <http://e.example/> PREFIX owl: <" + OWL.NS + "> PREFIX rdfs: <" + RDFS.uri + "> ";

  private static Graph graph(String turtle) {
    return RDFParser.fromString(PREFIXES + turtle, Lang.TURTLE).toGraph();
  }

  private static List<String> lines(String before, String after) {
    return Difference.between(graph(before), graph(after)).lines().stream()
        .map(line -> (line.isAdded() ? "+ " : "- ") + line.text().replaceAll("_:\\S+", "_"))
        .toList();
  }

  @Test
  void anEditInsideARestrictionIsThatEdit() {
    String pizza =
        ":Pizza rdfs:subClassOf [ a owl:Restriction; owl:onProperty :base; owl:someValuesFrom :Dough ], [ a owl:Restriction; owl:onProperty :topping; owl:allValuesFrom [ owl:unionOf (:A :B :C :D) ] ] .";
    assertThat(lines(pizza, pizza.replace(":Dough", ":Bread")))
        .containsExactly(
            "- :Pizza rdfs:subClassOf [ owl:onProperty :base ; owl:someValuesFrom :Dough ]",
            "+ :Pizza rdfs:subClassOf [ owl:onProperty :base ; owl:someValuesFrom :Bread ]");
    assertThat(lines(pizza, pizza.replace(":C", ":X")))
        .containsExactly(
            "- :Pizza rdfs:subClassOf [ owl:onProperty :topping ; owl:allValuesFrom [ owl:unionOf [ … rdf:first :C ] ] ]",
            "+ :Pizza rdfs:subClassOf [ owl:onProperty :topping ; owl:allValuesFrom [ owl:unionOf [ … rdf:first :X ] ] ]");
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 2 3 4 5 6, 4",
    "1 2 3 9 4 5 6, 4",
    "1 2 3 4 5 6 7, 4",
    "1 2 4 5 6, 4",
    "0 1 2 3 4 5 6 7, 8",
    "9 2 3 4 5 8, 4"
  })
  void anEditOfAListLeavesItsOtherCellsAlone(String items, int statements) {
    assertThat(lines(":s :p (1 2 3 4 5 6) .", ":s :p (" + items + ") .")).hasSize(statements);
  }

  @Test
  void valuesThatAreEqualButWrittenDifferentlyAreAChange() {
    assertThat(lines(":s :p 1 .", ":s :p 01 .")).hasSize(2);
  }

  @Test
  void aVocabularyIsSummedUpByItsTerms() {
    GraphDifference difference =
        Difference.between(
            graph(
                ":Kept a owl:Class . :Gone a owl:Class . :old a owl:ObjectProperty . :Deep a owl:Class; rdfs:subClassOf [ owl:hasValue 1 ] ."),
            graph(
                ":Kept a owl:Class . :New a rdfs:Class . :old a owl:ObjectProperty; owl:deprecated true . :Deep a owl:Class; rdfs:subClassOf [ owl:hasValue 2 ] . :data :p 1 ."));
    assertThat(difference.terms())
        .isEqualTo(
            new TermChanges(List.of(":New"), List.of(":Gone"), List.of(":old"), List.of(":Deep")));
    assertThat(difference.summary())
        .isEqualTo(
            "2 statements removed and 4 added; 1 term added, 1 removed, 1 deprecated, 1 changed");
    assertThat(difference.similarity()).isEqualTo(1 - 6.0 / 14);
  }

  @Test
  void longRunsOfEqualNodesAreMatched() {
    String turtle =
        ":s :p (" + "0 ".repeat(20_000) + "), [ :q " + "[ :r 1 ], ".repeat(20_000) + "[] ] .";
    assertThat(Difference.between(graph(turtle), graph(turtle)).isSame()).isTrue();
    assertThat(lines(turtle, turtle.replace("[] ]", "[ :r 2 ] ]"))).hasSize(1);
  }

  /** One hub with cycles of six against one with cycles of three: no colouring tells them apart. */
  @Test
  void aGraphBuiltToExplodeGetsACoarserAnswerThatSaysSo() throws IOException {
    Graph before = cycles(0);
    Graph after = cycles(2);
    GraphDifference difference = Difference.between(before, after);
    assertThat(difference.isSame()).isFalse();
    assertThat(difference.caveat().orElseThrow()).contains("too much alike");
    assertThat(patched(difference).size()).isEqualTo(after.size());
  }

  private static Graph cycles(int triangles) {
    StringBuilder turtle = new StringBuilder();
    for (int start = 0, cycle = 0; start < 600; cycle++) {
      int length = cycle < triangles ? 3 : 6;
      for (int i = 0; i < length; i++) {
        turtle.append(
            "_:hub :has _:n%d . _:n%1$d :next _:n%d . "
                .formatted(start + i, start + (i + 1) % length));
      }
      start += length;
    }
    return graph(turtle.toString());
  }

  @Property(tries = 400, seed = "1")
  void thePatchLeadsToTheSecondGraphAndIsEmptyOnlyForAnIsomorphicOne(
      @ForAll long seed, @ForAll @IntRange(max = 3) int edits) throws IOException {
    Random random = new Random(seed);
    List<String> statements = new ArrayList<>();
    int blanks = 1 + random.nextInt(7);
    IntStream.range(0, random.nextInt(14)).forEach(i -> statements.add(statement(random, blanks)));
    Graph before = graph(String.join(" ", statements));
    for (int i = 0; i < edits; i++) {
      if (random.nextBoolean() && !statements.isEmpty()) {
        statements.remove(random.nextInt(statements.size()));
      } else {
        statements.add(statement(random, blanks));
      }
    }
    Collections.shuffle(statements, random);
    Graph after = graph(String.join(" ", statements));
    GraphDifference difference = Difference.between(before, after);
    assertThat(IsoMatcher.isomorphic(patched(difference), after)).isTrue();
    assertThat(difference.isSame()).isEqualTo(IsoMatcher.isomorphic(before, after));
  }

  private static String statement(Random random, int blanks) {
    String blank = "_:b" + random.nextInt(blanks);
    String other = "_:b" + random.nextInt(blanks);
    List<String> objects =
        List.of(other, other, other, ":o", "'a \\\"line\\\"\\n'@en", "<<( " + other + " :p 1 )>>");
    return (random.nextInt(4) == 0 ? ":s" : blank)
        + (random.nextInt(3) == 0 ? " :q " : " :p ")
        + objects.get(random.nextInt(objects.size()))
        + " .";
  }

  /** The earlier graph and the patch as they are written, put together by Jena's own reader. */
  private static Graph patched(GraphDifference difference) throws IOException {
    ByteArrayOutputStream earlier = new ByteArrayOutputStream();
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    difference.writeEarlier(earlier);
    difference.writePatch(patch);
    DatasetGraph dataset =
        RDFParser.fromString(earlier.toString(UTF_8), Lang.NQUADS).toDatasetGraph();
    RDFPatchOps.applyChange(
        dataset, RDFPatchOps.read(new ByteArrayInputStream(patch.toByteArray())));
    return dataset.getDefaultGraph();
  }
}
