package dev.jenaurn.index.internal;

import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.IndexStatus;
import dev.jenaurn.sparql.IndexStatus.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.system.Txn;
import org.slf4j.Logger;

/**
 * What a server does with the indexes of the stores under a dataset, from their build to their end.
 */
public final class Upkeep {
  private Upkeep() {}

  /** Says what the lines about a dataset's index call it, and to which log they go. */
  public static void name(DatasetGraph dataset, String name, Logger log) {
    dataset.getContext().set(Demand.OWNER, new Demand.Owner(name, log));
  }

  /**
   * Returns when each index is built or has failed.
   *
   * @param retry whether to try those again that have failed, wholly or in part
   */
  public static void build(DatasetGraph dataset, Namespaces namespaces, boolean retry) {
    Demand demand =
        new Demand(
            namespaces, dataset.getContext(), retry ? Demand.Kind.RETRY : Demand.Kind.INSISTENT);
    Stores stores = storesOf(dataset);
    List<DatasetGraph> others = new ArrayList<>();
    for (DatasetGraph store : stores.datasets()) {
      if (Stores.isTdb2(store)) {
        Tdb2Spellings.with(store, demand, (index, storage) -> index.build(storage, demand));
      } else {
        others.add(store);
      }
    }
    if (!others.isEmpty() || !stores.graphs().isEmpty()) {
      read(
          dataset,
          snapshot -> {
            others.forEach(
                store ->
                    WatchedSpellings.of(store, demand).ifPresent(it -> it.current(store, demand)));
            stores
                .graphs()
                .forEach(
                    graph ->
                        GraphSpellings.of(graph, demand)
                            .ifPresent(it -> it.current(graph, demand)));
          });
    }
  }

  /** Gives the reader a view of a dataset, in a transaction that a compaction cannot disturb. */
  public static void read(DatasetGraph dataset, Consumer<DatasetGraph> reader) {
    StableRead.run(dataset, reader);
  }

  /**
   * The terms that may spell a key, for a caller that has no other way to find them. It waits for
   * the index, and scans where there is none. Call it inside {@link #read}.
   *
   * @param settings the context of the dataset itself, which a snapshot may lack
   */
  public static List<Node> spellings(
      DatasetGraph snapshot, Context settings, Namespaces namespaces, String key) {
    return Spellings.all(snapshot, new Demand(namespaces, settings, Demand.Kind.INSISTENT), key);
  }

  /** The sum over the dataset's stores. */
  public static IndexStatus status(DatasetGraph dataset, Namespaces namespaces) {
    Demand demand = new Demand(namespaces, dataset.getContext(), Demand.Kind.QUERY);
    Stores stores = storesOf(dataset);
    Stream<Optional<? extends StoreIndex>> indexes =
        Stream.concat(
            stores.datasets().stream().map(store -> indexOf(store, demand)),
            stores.graphs().stream().map(graph -> GraphSpellings.of(graph, demand)));
    return indexes
        .map(index -> index.map(StoreIndex::status).orElse(new IndexStatus(State.OFF, 0, 0)))
        .reduce(
            new IndexStatus(State.READY, 0, 0),
            (one, other) ->
                new IndexStatus(
                    Collections.max(List.of(one.state(), other.state())),
                    one.names() + other.names(),
                    one.bytes() + other.bytes()));
  }

  /** A collection's graphs may be listed only under its lock. Other datasets are not touched. */
  private static Stores storesOf(DatasetGraph dataset) {
    return Stores.isLocked(dataset)
        ? Txn.calculateRead(dataset, () -> Stores.under(dataset))
        : Stores.under(dataset);
  }

  private static Optional<? extends StoreIndex> indexOf(DatasetGraph store, Demand demand) {
    return Stores.isTdb2(store)
        ? Tdb2Spellings.with(store, demand, (index, storage) -> Optional.of(index))
        : WatchedSpellings.of(store, demand).filter(index -> index.follows(store));
  }

  /** Ends the builds on a dataset's databases, which TDB2 cannot close while one reads. */
  public static void stop(DatasetGraph dataset) {
    Stores.under(dataset).datasets().stream().filter(Stores::isTdb2).forEach(Tdb2Spellings::stop);
  }

  /**
   * A wrapper that shows a dataset's writes to the indexes of some datasets; empty if none needs
   * that.
   */
  public static Optional<DatasetGraph> watch(
      DatasetGraph dataset, List<DatasetGraph> indexed, Namespaces namespaces) {
    return dataset instanceof WatchedDataset
        ? Optional.empty()
        : WatchedDataset.of(dataset, indexed, namespaces);
  }
}
