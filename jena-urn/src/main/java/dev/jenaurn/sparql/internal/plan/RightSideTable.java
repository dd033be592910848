package dev.jenaurn.sparql.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.main.QC;
import org.jspecify.annotations.Nullable;

/**
 * The solutions of a join's right side, run by itself, in a hash table that is filled on demand.
 */
final class RightSideTable {
  private final Op op;
  private final Function<Binding, List<Object>> keysOf;
  private final JoinMemory memory;
  private final ExecutionContext execution;
  private final Map<Object, List<Binding>> table = new HashMap<>();
  private volatile @Nullable QueryIterator rows;
  private boolean complete;

  RightSideTable(
      Op op,
      Function<Binding, List<Object>> keysOf,
      JoinMemory memory,
      ExecutionContext execution) {
    this.memory = memory;
    this.op = op;
    this.keysOf = keysOf;
    this.execution = execution;
  }

  Op op() {
    return op;
  }

  boolean isBegun() {
    return rows != null;
  }

  boolean isComplete() {
    return complete;
  }

  /** Reads some more rows into the table. */
  void read(int count) {
    read(count, key -> true);
  }

  /** Reads all remaining rows, keeping only those that will be looked for. */
  void finish(Predicate<Object> sought) {
    read(Long.MAX_VALUE, sought);
  }

  private void read(long count, Predicate<Object> keep) {
    if (complete) {
      return;
    }
    QueryIterator source = rows;
    if (source == null) {
      source = QC.execute(op, QueryIterRoot.create(execution), execution);
      rows = source;
    }
    for (long i = 0; i < count && source.hasNext(); i++) {
      Binding row = source.next();
      for (Object key : keysOf.apply(row)) {
        if (keep.test(key)) {
          memory.hold(row, List.of(key));
          table.computeIfAbsent(key, absent -> new ArrayList<>(1)).add(row);
        }
      }
    }
    complete = !source.hasNext();
  }

  /** The rows that are stored under any of some keys. */
  List<Binding> get(List<Object> keys) {
    List<Binding> found = List.of();
    for (Object key : keys) {
      List<Binding> more = table.get(key);
      if (more != null) {
        found = found.isEmpty() ? more : Stream.concat(found.stream(), more.stream()).toList();
      }
    }
    return found;
  }

  void cancel() {
    QueryIterator source = rows;
    if (source != null) {
      source.cancel();
    }
  }

  void close() {
    QueryIterator source = rows;
    if (source != null) {
      source.close();
    }
  }
}
