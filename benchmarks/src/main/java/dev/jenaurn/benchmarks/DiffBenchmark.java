package dev.jenaurn.benchmarks;

import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.archive.compare.GraphDifference;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;

/** Compares two releases of a made-up ontology, in which most statements have a blank node. */
final class DiffBenchmark {
  private static final int CLASSES = 50_000;
  private static final int EDITED_ONE_IN = 1000;

  private DiffBenchmark() {}

  static void run() throws Exception {
    String before = ontology(false);
    String after = ontology(true);
    Graph earlier = parse(before);
    Graph later = parse(after);
    double[] times =
        Timing.best(
            4,
            () -> {
              GraphDifference difference = Difference.between(earlier, later);
              Timing.expect(CLASSES / EDITED_ONE_IN, difference.removed().size(), "removals");
              Timing.expect(CLASSES / EDITED_ONE_IN, difference.added().size(), "additions");
            },
            () ->
                Timing.expect(
                    20 * CLASSES, parse(before).size() + parse(after).size(), "statements"));
    new Row("Compare two graphs of 500,000 statements", times[0], "parsing both", times[1])
        .printWithin(3);
  }

  private static Graph parse(String turtle) {
    return RDFParser.fromString(turtle, Lang.TURTLE).toGraph();
  }

  /** Ten statements for each class. The later release is in the opposite order. */
  private static String ontology(boolean isLater) {
    StringBuilder text =
        new StringBuilder(
            """
        PREFIX : <http://vocabulary.example/>
        PREFIX owl: <http://www.w3.org/2002/07/owl#>
        PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
        """);
    for (int step = 0; step < CLASSES; step++) {
      int i = isLater ? CLASSES - 1 - step : step;
      int member = isLater && i % EDITED_ONE_IN == 0 ? CLASSES : i / 3;
      text.append(
          """
          :c%d rdfs:label "Class %d" ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p%d ;
            owl:someValuesFrom [ owl:unionOf (:c%d :c%d) ] ] .
          """
              .formatted(i, i, i % 20, i / 2, member));
    }
    return text.toString();
  }
}
