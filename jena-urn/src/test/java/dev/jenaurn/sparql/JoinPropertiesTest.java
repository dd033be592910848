package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.apache.jena.sparql.core.DatasetGraph;

class JoinPropertiesTest {
  private static final int QUERIES_PER_DATASET = 40;

  @Property(seed = "21", tries = 20, shrinking = ShrinkingMode.OFF)
  void solutionsAreTheSameWithRewritesOnAndOff(@ForAll long seed, @ForAll Store store) {
    RandomQueries random = new RandomQueries(new Random(seed));
    DatasetGraph data = store.with(random.data());
    for (int i = 0; i < QUERIES_PER_DATASET; i++) {
      String query = random.query();
      List<String> off = Sparql.rows(data, query, Sparql.withoutRewrites());
      List<String> on = Sparql.rows(data, query);
      assertThat(on.stream().sorted().toList())
          .as("%s on %s", query, store)
          .isEqualTo(off.stream().sorted().toList());
      Statistics.collect(!on.isEmpty() && Sparql.plan(query).contains("urn-hash-"));
    }
    Statistics.coverage(
        joinedSomething -> joinedSomething.check(true).percentage(share -> share > 30));
  }
}
