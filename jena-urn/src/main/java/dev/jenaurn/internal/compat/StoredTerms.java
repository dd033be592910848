package dev.jenaurn.internal.compat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.function.ObjLongConsumer;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.tdb2.solver.BindingNodeId;
import org.apache.jena.tdb2.solver.BindingTDB;
import org.apache.jena.tdb2.store.DatasetGraphTDB;
import org.apache.jena.tdb2.store.NodeId;
import org.apache.jena.tdb2.store.NodeIdFactory;
import org.apache.jena.tdb2.store.nodetable.NodeTable;
import org.apache.jena.tdb2.store.nodetable.NodeTableTRDF;
import org.jspecify.annotations.Nullable;

/**
 * The terms of one storage of TDB2, as one read transaction sees them. TDB2 appends each new term
 * to one private file, of which a reader sees the committed part, and a term's id is its offset
 * there.
 */
final class StoredTerms {
  /** Only this tells in which database a row's ids mean something. */
  private static final @Nullable Field TERMS_OF_ROW =
      FieldUtils.getDeclaredField(BindingTDB.class, "nodeTable", true);

  private final DatasetGraphTDB storage;
  private final NodeTable cached;
  private final NodeTableTRDF terms;
  final long length;

  StoredTerms(DatasetGraph storage) {
    this.storage = (DatasetGraphTDB) storage;
    cached = this.storage.getTripleTable().getNodeTupleTable().getNodeTable();
    terms = (NodeTableTRDF) cached.baseNodeTable();
    length = terms.getData().length();
  }

  TermFile open() {
    return new TermFile(storage, terms.getData());
  }

  OptionalLong offsetOf(Node term) {
    NodeId id = terms.getNodeIdForNode(term);
    return id.isPtr() ? OptionalLong.of(id.getPtrLocation()) : OptionalLong.empty();
  }

  /** Checks that TDB2 would look for some term where it is read. False if there is none to try. */
  boolean verify() {
    Iterator<Record> records = terms.getIndex().iterator();
    if (!records.hasNext()) {
      return false;
    }
    long offset = offsetIn(records.next());
    Iter.close(records);
    try (TermFile file = open()) {
      if (!file.termAt(offset).map(this::offsetOf).equals(Optional.of(OptionalLong.of(offset)))) {
        throw new IllegalStateException("TDB2's file of terms has an unknown format");
      }
    }
    return true;
  }

  /** How many offsets {@link #forEach} sorts at a time, so that it reads the file forwards. */
  int batch() {
    return (int) Math.min(1 << 20, length / 512 + 16);
  }

  /** Goes by TDB2's own index, because a crash can leave half a term in the middle of the file. */
  void forEach(TermFile file, ObjLongConsumer<Node> action) {
    long[] offsets = new long[batch()];
    Iterator<Record> records = terms.getIndex().iterator();
    while (records.hasNext()) {
      int count = 0;
      while (count < offsets.length && records.hasNext()) {
        offsets[count++] = offsetIn(records.next());
      }
      Arrays.sort(offsets, 0, count);
      for (int i = 0; i < count; i++) {
        action.accept(file.termAt(offsets[i]).orElse(Node.ANY), offsets[i]);
      }
    }
  }

  private static long offsetIn(Record record) {
    return NodeIdFactory.get(record.getValue(), 0).getPtrLocation();
  }

  /**
   * A row once with each of the terms that go with the one in a variable, bound to another. Null
   * unless the row has that term's id in this storage, and the function gives the others' offsets.
   */
  @Nullable List<Binding> extend(
      Binding row, Var from, Var to, LongFunction<long @Nullable []> others) {
    BindingNodeId ids =
        row instanceof BindingTDB stored && isOwn(stored) ? stored.getBindingId() : null;
    NodeId id = ids == null ? null : ids.get(from);
    if (id == null || !id.isPtr()) {
      return id == null || !id.isConcrete() ? null : List.of();
    }
    long[] offsets = others.apply(id.getPtrLocation());
    if (offsets == null) {
      return null;
    }
    List<Binding> rows = new ArrayList<>(2);
    for (long offset : offsets) {
      if (offset < length) {
        BindingNodeId more = new BindingNodeId(ids);
        more.put(to, NodeIdFactory.createPtr(offset));
        rows.add(new BindingTDB(more, cached));
      }
    }
    return rows;
  }

  private boolean isOwn(BindingTDB row) {
    try {
      return TERMS_OF_ROW != null && cached.equals(TERMS_OF_ROW.get(row));
    } catch (IllegalAccessException e) {
      return false;
    }
  }
}
