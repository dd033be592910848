package dev.jenaurn.index;

import dev.jenaurn.index.internal.Spellings;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.UrnSettings;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Dataset;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sys.JenaSystem;

/**
 * Finds the terms by which a dataset spells a name. With it, {@code urn:equiv} and {@code urn:key}
 * against a constant or a few rows are look-ups, not scans.
 *
 * <pre>{@code
 * SpellingIndex.addTo(dataset);
 * }</pre>
 *
 * <p>The index is on the heap, follows every write, and lives as long as the dataset. It changes
 * neither what is stored nor a query's solutions. It works on TDB2 and on Jena's in-memory datasets
 * and graphs; on other stores, and wherever it cannot be sure that it is current, a query scans.
 */
public final class SpellingIndex {
  static {
    JenaSystem.init();
  }

  private SpellingIndex() {}

  /** As {@link #addTo(DatasetGraph)}. */
  public static void addTo(Dataset dataset) {
    addTo(dataset.asDatasetGraph());
  }

  /**
   * Sets {@link UrnSettings#INDEX} in the dataset's context, and reads the dataset now rather than
   * in the first query. Set {@link UrnSettings#NAMESPACES} first, if at all.
   *
   * @throws org.apache.jena.query.QueryBuildException if the context names a file of namespaces
   *     that cannot be read
   */
  public static void addTo(DatasetGraph dataset) {
    Namespaces namespaces =
        UrnSettings.namespaces(Context.mergeCopy(ARQ.getContext(), dataset.getContext()));
    Spellings.build(dataset, namespaces);
    dataset.getContext().set(UrnSettings.INDEX, true);
  }
}
