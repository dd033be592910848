package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.index.internal.Spellings;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.binding.Binding;
import org.jspecify.annotations.Nullable;

/** Weighs the long texts in rows, such as those that BIND makes. Each is counted once. */
final class LongTexts {
  /** A text up to this length is within the estimate for any variable. */
  private static final int SHORT = 128;

  /** Until a long text turns up, most rows are passed over, as TDB2 reads each term from disk. */
  private static final int SAMPLE = 17;

  private final @Nullable DatasetGraph dataset;
  private @Nullable Set<String> seen;
  private long rows;

  LongTexts(ExecutionContext execution) {
    dataset = execution.getDataset();
  }

  /** The bytes that keeping a row adds to those of the earlier ones, and to the dataset's own. */
  long weigh(Binding row) {
    if (seen == null && rows++ % SAMPLE != 0) {
      return 0;
    }
    long bytes = 0;
    for (Iterator<Var> variables = row.vars(); variables.hasNext(); ) {
      Node term = row.get(variables.next());
      String text = textOf(term);
      if (text.length() > SHORT
          && isNew(text)
          && (dataset == null || !Spellings.isOnHeap(dataset, term))) {
        bytes += text.chars().allMatch(c -> c < 256) ? text.length() : 2L * text.length();
      }
    }
    return bytes;
  }

  private static String textOf(@Nullable Node term) {
    if (term != null && term.isLiteral()) {
      return term.getLiteralLexicalForm();
    }
    return term != null && term.isURI() ? term.getURI() : "";
  }

  private boolean isNew(String text) {
    if (seen == null) {
      seen = Collections.newSetFromMap(new IdentityHashMap<>());
    }
    return seen.add(text);
  }
}
