package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.index.SpellingIndex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.UpdateExec;

class JoinPropertiesTest {
  private static final int QUERIES_PER_DATASET = 40;

  /** The steps of the thousand spellings that any query may try. */
  private static final long ALLOWANCE = 10_000_000;

  @Property(seed = "21", tries = 20, shrinking = ShrinkingMode.OFF)
  @Tag("slow")
  void solutionsAreTheSameWithRewritesOnAndOff(@ForAll long seed, @ForAll Store store) {
    RandomQueries random = new RandomQueries(new Random(seed));
    DatasetGraph data = store.with(random.data());
    for (int i = 0; i < QUERIES_PER_DATASET; i++) {
      String query = random.query();
      Statistics.collect(
          assertSameSolutions(data, query) && Sparql.plan(query).contains("urn-hash-"));
    }
    Statistics.coverage(
        joinedSomething -> joinedSomething.check(true).percentage(share -> share > 30));
  }

  @Property(seed = "22", tries = 20, shrinking = ShrinkingMode.OFF)
  @Tag("slow")
  void solutionsAreTheSameWithTheIndexAmongCommitsAndAborts(
      @ForAll long seed, @ForAll Store store) {
    RandomQueries random = new RandomQueries(new Random(seed));
    DatasetGraph data = store.with(random.data());
    SpellingIndex.addTo(data);
    for (int i = 0; i < QUERIES_PER_DATASET; i++) {
      data.begin(TxnType.WRITE);
      UpdateExec.dataset(data).update(Sparql.PREFIXES + random.update()).execute();
      String query = random.query();
      if (i % 5 == 0) {
        assertSameSolutions(data, query);
      }
      if (i % 3 == 0 && store != Store.MODEL) {
        data.abort();
      } else {
        data.commit();
      }
      data.end();
      boolean found = assertSameSolutions(data, query);
      Statistics.collect(found && Sparql.plan(query, data.getContext()).contains("urn-index-"));
    }
    Statistics.coverage(lookedUp -> lookedUp.check(true).percentage(share -> share > 15));
  }

  @Property(seed = "23", tries = 9, shrinking = ShrinkingMode.OFF)
  @Tag("slow")
  void theIndexOfSeveralStoresChangesNoSolutionAndAddsFewSteps(
      @ForAll long seed, @ForAll Store first, @ForAll Store second) {
    RandomQueries random = new RandomQueries(new Random(seed));
    DatasetGraph data = first.beside(second, random.dataWithFragments());
    SpellingIndex.addTo(data);
    for (int i = 0; i < QUERIES_PER_DATASET / 2; i++) {
      String query = random.query();
      List<String> with = new ArrayList<>(Sparql.rows(data, query));
      List<String> without = new ArrayList<>();
      long scanning =
          Sparql.steps(() -> without.addAll(Sparql.rows(data, query, Sparql.withoutIndex())));
      Collections.sort(with);
      Collections.sort(without);
      assertThat(with).as(query).isEqualTo(without);
      assertThat(Sparql.steps(() -> Sparql.rows(data, query)))
          .as(query)
          .isLessThan(4 * scanning + ALLOWANCE);
      Statistics.collect(
          !with.isEmpty() && Sparql.plan(query, data.getContext()).contains("urn-index-"));
    }
    Statistics.coverage(lookedUp -> lookedUp.check(true).percentage(share -> share > 15));
  }

  /** Returns whether there are any. */
  private static boolean assertSameSolutions(DatasetGraph data, String query) {
    List<String> off = Sparql.rows(data, query, Sparql.withoutRewrites());
    assertThat(Sparql.rows(data, query).stream().sorted().toList())
        .as("%s on %s", query, data.getClass().getSimpleName())
        .isEqualTo(off.stream().sorted().toList());
    return !off.isEmpty();
  }
}
