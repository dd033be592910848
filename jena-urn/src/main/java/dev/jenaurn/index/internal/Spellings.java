package dev.jenaurn.index.internal;

import dev.jenaurn.internal.compat.Tdb2Storage;
import dev.jenaurn.internal.compat.Tdb2TermIndex;
import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.name.Namespaces;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.tdb2.TDB2;
import org.jspecify.annotations.Nullable;

/** The index of a dataset, as the calling thread's transaction sees it. */
public final class Spellings {
  private static final PerStore<Tdb2TermIndex> TDB2 = new PerStore<>();

  private final Keys keys;
  private final Stores stores;
  private final List<StoreSpellings> parts = new ArrayList<>();
  private Tdb2TermIndex.@Nullable Reader onlyDatabase;

  private Spellings(Stores stores, Namespaces namespaces) {
    this.keys = new Keys(namespaces);
    this.stores = stores;
  }

  /**
   * The index for a query, which is built if need be; empty unless it is sure to be complete.
   *
   * @param onlyGraph the one graph of the dataset that will be read; null for any
   */
  public static Optional<Spellings> ifCurrent(
      @Nullable DatasetGraph dataset, @Nullable Graph onlyGraph, Namespaces namespaces) {
    if (dataset == null) {
      return Optional.empty();
    }
    Stores stores = onlyGraph == null ? Stores.under(dataset) : Stores.under(dataset, onlyGraph);
    Spellings index = new Spellings(stores, namespaces);
    boolean isComplete =
        index.stores.isPlain()
            && index.stores.datasets().stream().allMatch(store -> index.add(index.current(store)))
            && index.stores.graphs().stream()
                .allMatch(graph -> index.add(GraphSpellings.of(graph, index.keys)));
    return isComplete ? Optional.of(index) : Optional.empty();
  }

  /**
   * The index for a caller that has no other way to find spellings. Where there is none, each
   * look-up scans. Call it inside {@link #read}.
   */
  public static Spellings of(DatasetGraph dataset, Namespaces namespaces) {
    Spellings index = new Spellings(Stores.under(dataset), namespaces);
    for (DatasetGraph store : index.stores.datasets()) {
      index.parts.add(
          index
              .current(store)
              .or(() -> WatchedSpellings.of(store, index.keys).flatMap(it -> it.ifWatched(store)))
              .orElse(key -> index.scan(store.stream().map(Quad::asTriple), key)));
    }
    for (Graph graph : index.stores.graphs()) {
      index.parts.add(
          GraphSpellings.of(graph, index.keys).orElse(key -> index.scan(graph.stream(), key)));
    }
    return index;
  }

  /** Reads a dataset now, so that the first look-up need not. */
  public static void build(DatasetGraph dataset, Namespaces namespaces) {
    StableRead.run(dataset, snapshot -> of(snapshot, namespaces));
  }

  /**
   * Reads a dataset in a transaction that a compaction cannot disturb. The reader gets the view to
   * use.
   */
  public static void read(DatasetGraph dataset, Consumer<DatasetGraph> reader) {
    StableRead.run(
        dataset,
        snapshot -> {
          reader.accept(snapshot);
          return snapshot;
        });
  }

  /**
   * A wrapper that shows a dataset's writes to the indexes of some datasets; empty if none needs
   * that.
   */
  public static Optional<DatasetGraph> watch(
      DatasetGraph dataset, List<DatasetGraph> indexed, Namespaces namespaces) {
    return dataset instanceof WatchedDataset
        ? Optional.empty()
        : WatchedDataset.of(dataset, indexed, namespaces).map(DatasetGraph.class::cast);
  }

  private boolean add(Optional<StoreSpellings> part) {
    part.ifPresent(parts::add);
    return part.isPresent();
  }

  private Optional<StoreSpellings> current(DatasetGraph store) {
    if (!Stores.isTdb2(store)) {
      return WatchedSpellings.of(store, keys).flatMap(spellings -> spellings.ifCurrent(store));
    }
    try {
      DatasetGraph storage = Tdb2Storage.of(store);
      Optional<Tdb2TermIndex.Reader> reader =
          TDB2.get(storage, keys, () -> new Tdb2TermIndex(keys::of))
              .flatMap(index -> index.readerOf(storage));
      if (stores.datasets().size() == 1 && stores.graphs().isEmpty()) {
        onlyDatabase = reader.orElse(null);
      }
      return reader.map(terms -> terms::withKey);
    } catch (LinkageError e) {
      VersionGuard.warnOnce(Tdb2TermIndex.WHEN_OFF, e);
      return Optional.empty();
    }
  }

  private Collection<Node> scan(Stream<Triple> statements, String key) {
    return statements
        .flatMap(triple -> Stream.of(triple.getSubject(), triple.getObject()))
        .filter(term -> keys.ifIrregular(term).filter(key::equals).isPresent())
        .distinct()
        .toList();
  }

  /**
   * The terms to ask the dataset for: each subject or object that is a name with this key, and
   * perhaps some such names that it does not hold or the caller may not see.
   */
  public List<Node> withKey(String key) {
    Set<Node> terms = new LinkedHashSet<>();
    parts.forEach(part -> terms.addAll(part.withKey(key)));
    Node regular = NodeFactory.createURI(key);
    if (keys.of(regular).filter(key::equals).isPresent()) {
      terms.add(regular);
    }
    return List.copyOf(terms);
  }

  /** As {@link #withKey} for the key of a term; none if it holds no name. */
  public List<Node> equivalentTo(Node term) {
    return keys.of(term).map(this::withKey).orElse(List.of());
  }

  /** Whether asking for one of the terms also finds others, as in a graph that matches by value. */
  public boolean matchesOthers(List<Node> terms) {
    for (Graph graph : stores.graphs()) {
      for (Node term : terms) {
        if (term.isLiteral()
            && graph.stream(Node.ANY, Node.ANY, term)
                .anyMatch(triple -> !triple.getObject().equals(term))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Gives one copy of a row for each spelling of the name that {@code name} is bound to, with that
   * spelling bound to {@code spelling}. It works on TDB2's node ids, and so reads no term from the
   * disk.
   *
   * @return null unless the row comes from the dataset's one TDB2 database
   */
  public @Nullable List<Binding> spelledOut(Binding row, Var name, Var spelling) {
    return onlyDatabase == null ? null : onlyDatabase.spelledOut(row, name, spelling);
  }
}
