package dev.jenaurn.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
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
}
