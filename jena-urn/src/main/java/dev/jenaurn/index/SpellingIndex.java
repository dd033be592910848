package dev.jenaurn.index;

import dev.jenaurn.index.internal.Upkeep;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.IndexStatus;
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
 * <p>The index is on the heap, within {@link UrnSettings#MAX_INDEX_BYTES}. It follows every write,
 * and lives as long as the dataset. It changes neither what is stored nor a query's solutions. It
 * works on TDB2 and on Jena's in-memory datasets and graphs; on other stores, and wherever it
 * cannot be sure that it is current, a query scans.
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
   * Sets {@link UrnSettings#INDEX} in the dataset's context, and returns when the index is built.
   * Set {@link UrnSettings#NAMESPACES} first, if at all. An index that was short of memory is tried
   * again; if it still is, the log and {@link #status} say so.
   *
   * @throws org.apache.jena.query.QueryBuildException if the context names a file of namespaces
   *     that cannot be read
   */
  public static void addTo(DatasetGraph dataset) {
    Upkeep.build(dataset, namespaces(dataset), true);
    dataset.getContext().set(UrnSettings.INDEX, true);
  }

  /** The state and size of a dataset's index. It neither builds the index nor waits for it. */
  public static IndexStatus status(DatasetGraph dataset) {
    return Upkeep.status(dataset, namespaces(dataset));
  }

  private static Namespaces namespaces(DatasetGraph dataset) {
    return UrnSettings.namespaces(Context.mergeCopy(ARQ.getContext(), dataset.getContext()));
  }
}
