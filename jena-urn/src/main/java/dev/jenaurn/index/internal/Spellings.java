package dev.jenaurn.index.internal;

import dev.jenaurn.internal.compat.CommitCounter;
import dev.jenaurn.internal.compat.Tdb2TermIndex;
import dev.jenaurn.sparql.UrnSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/** The index of a dataset, as the calling thread's transaction sees it. */
public final class Spellings {
  private static final Symbol ALLOWANCE = Symbol.create(Spellings.class.getName());

  /** Past these, summed over a query, trying each spelling costs more than a hash table. */
  private static final int SPELLINGS_PER_LOOKUP = 4;

  private static final int SPELLINGS_PER_QUERY = 1024;

  private final Demand demand;

  /** How many more spellings may be tried. */
  private final AtomicLong allowance;

  private final Keys keys;
  private final Stores stores;
  private final List<StoreSpellings> parts = new ArrayList<>();
  private Tdb2TermIndex.@Nullable Reader onlyDatabase;

  private Spellings(Stores stores, Demand demand, AtomicLong allowance) {
    this.demand = demand;
    this.allowance = allowance;
    this.keys = demand.keys();
    this.stores = stores;
  }

  /**
   * The index for a query, which may wait for its build; empty unless it is sure to be complete.
   *
   * @param onlyGraph the one graph of the dataset that will be read; null for any
   */
  public static Optional<Spellings> ifCurrent(
      ExecutionContext execution, @Nullable Graph onlyGraph) {
    DatasetGraph dataset = execution.getDataset();
    if (dataset == null) {
      return Optional.empty();
    }
    Context context = execution.getContext();
    Keys keys = new Keys(UrnSettings.namespaces(context));
    Stores stores = onlyGraph == null ? Stores.under(dataset) : Stores.under(dataset, onlyGraph);
    Spellings index =
        new Spellings(
            stores,
            new Demand(keys, context, Demand.Kind.QUERY, execution.getCancelSignal()),
            context.computeIfAbsent(ALLOWANCE, first -> new AtomicLong(SPELLINGS_PER_QUERY)));
    boolean isComplete =
        stores.isPlain()
            && stores.datasets().stream().allMatch(store -> index.add(index.current(store)))
            && stores.graphs().stream().allMatch(graph -> index.add(index.current(graph)));
    return isComplete ? Optional.of(index) : Optional.empty();
  }

  /** As {@link Upkeep#spellings}. */
  static List<Node> all(DatasetGraph snapshot, Demand demand, String key) {
    Spellings index =
        new Spellings(Stores.under(snapshot), demand, new AtomicLong(Integer.MAX_VALUE));
    for (DatasetGraph store : index.stores.datasets()) {
      index.parts.add(
          index
              .current(store)
              .orElse((k, most) -> index.scan(store.stream().map(Quad::asTriple), k)));
    }
    for (Graph graph : index.stores.graphs()) {
      index.parts.add(index.current(graph).orElse((k, most) -> index.scan(graph.stream(), k)));
    }
    return Objects.requireNonNull(index.withKey(key));
  }

  /** Whether a dataset keeps a term on the heap, so that a row which has it adds nothing. */
  public static boolean isOnHeap(DatasetGraph dataset, Node term) {
    return Stores.under(dataset).datasets().stream().allMatch(CommitCounter::isKeptBy)
        && dataset.contains(Node.ANY, Node.ANY, Node.ANY, term);
  }

  private boolean add(Optional<StoreSpellings> part) {
    part.ifPresent(parts::add);
    return part.isPresent();
  }

  private Optional<StoreSpellings> current(DatasetGraph store) {
    if (!Stores.isTdb2(store)) {
      return WatchedSpellings.of(store, demand).flatMap(index -> index.current(store, demand));
    }
    // Without its index TDB2 still reads its terms fastest, and past its cache, which a scan fills.
    Optional<Tdb2TermIndex.Reader> reader =
        Tdb2Spellings.with(store, demand, (index, storage) -> index.current(storage, demand))
            .filter(terms -> demand.kind() != Demand.Kind.QUERY || terms.isIndexed());
    if (stores.datasets().size() == 1 && stores.graphs().isEmpty()) {
      onlyDatabase = reader.orElse(null);
    }
    return reader.map(terms -> terms::withKey);
  }

  private Optional<StoreSpellings> current(Graph graph) {
    return GraphSpellings.of(graph, demand).flatMap(index -> index.current(graph, demand));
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
   *
   * @return null if there are so many that a scan would be quicker
   */
  public @Nullable List<Node> withKey(String key) {
    Set<Node> terms = new LinkedHashSet<>();
    int most = allowed();
    for (StoreSpellings part : parts) {
      Collection<Node> more = part.withKey(key, most);
      if (more == null) {
        spend(most);
        return null;
      }
      terms.addAll(more);
    }
    spend(terms.size());
    Node regular = NodeFactory.createURI(key);
    if (keys.of(regular).filter(key::equals).isPresent()) {
      terms.add(regular);
    }
    return List.copyOf(terms);
  }

  private int allowed() {
    return (int) Math.min(Integer.MAX_VALUE, allowance.get() + SPELLINGS_PER_LOOKUP);
  }

  private void spend(int spellings) {
    allowance.updateAndGet(left -> Math.max(0, left + SPELLINGS_PER_LOOKUP - spellings));
  }

  /** As {@link #withKey} for the key of a term; none if it holds no name. */
  public @Nullable List<Node> equivalentTo(Node term) {
    Optional<String> key = keys.of(term);
    return key.isPresent() ? withKey(key.get()) : List.of();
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
   * @return null unless the row comes from the dataset's one TDB2 database, and the spellings are
   *     few
   */
  public @Nullable List<Binding> spelledOut(Binding row, Var name, Var spelling) {
    List<Binding> rows =
        onlyDatabase == null ? null : onlyDatabase.spelledOut(row, name, spelling, allowed());
    if (rows != null) {
      spend(rows.size());
    }
    return rows;
  }
}
