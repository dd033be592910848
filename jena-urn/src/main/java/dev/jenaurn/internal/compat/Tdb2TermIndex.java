package dev.jenaurn.internal.compat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ReadWrite;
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
 * Finds the names in one storage of TDB2 by their keys. TDB2 appends each new term to one private
 * file, of which a reader sees the committed part, and a term's id is its offset there. Reading
 * what was appended since the last look-up therefore finds every new term, whoever wrote it, at no
 * cost to the writer.
 */
public final class Tdb2TermIndex {
  /** What the log says where the index does not fit the running Jena. */
  public static final String WHEN_OFF = "each look-up of a name scans the whole TDB2 database";

  /** How many offsets are sorted at a time, so that the file is read forwards. */
  private static final int BATCH = 1 << 20;

  private final Function<Node, Optional<String>> keyOf;

  /** The names that are not their key's own IRI. */
  private OffsetTable irregular = new OffsetTable();

  private NameRings rings = new NameRings(new long[0]);
  private long indexedLength = -1;
  private boolean verified;
  private boolean unreadable;

  /** An index of those terms for which {@code keyOf} gives a key. Nothing is read yet. */
  public Tdb2TermIndex(Function<Node, Optional<String>> keyOf) {
    this.keyOf = keyOf;
  }

  /**
   * Brings the index up to the calling thread's read transaction on its storage. Empty outside of
   * one, as a writer's own new terms are not yet in the file, or if the file's format is unknown.
   */
  public synchronized Optional<Reader> readerOf(DatasetGraph storage) {
    if (unreadable || storage.transactionMode() != ReadWrite.READ) {
      return Optional.empty();
    }
    try {
      Reader reader = new Reader((DatasetGraphTDB) storage);
      if (reader.length > indexedLength) {
        catchUp(reader);
      }
      return Optional.of(reader);
    } catch (RuntimeException e) {
      if (verified) {
        throw e;
      }
      unreadable = true;
      VersionGuard.warn(WHEN_OFF, e);
      return Optional.empty();
    }
  }

  private void catchUp(Reader reader) {
    long from = indexedLength;
    // If this fails part-way, the next reader starts anew.
    indexedLength = -1;
    try (TermFile file = reader.open()) {
      if (from < 0 || !verified || !indexAppended(file, reader, from)) {
        indexAll(file, reader.terms);
      }
    }
    indexedLength = reader.length;
  }

  /** Goes by TDB2's own index, because a crash can leave half a term in the middle of the file. */
  private void indexAll(TermFile file, NodeTableTRDF terms) {
    LongStream.Builder names = LongStream.builder();
    LongStream.Builder irregularNames = LongStream.builder();
    Iterator<Record> records = terms.getIndex().iterator();
    while (records.hasNext()) {
      for (long offset : nextBatch(records)) {
        if (!verified) {
          verify(file, terms, offset);
        }
        Node term = file.termAt(offset).orElse(Node.ANY);
        Optional<String> key = keyOf.apply(term);
        if (key.isPresent()) {
          names.add(offset);
          if (!term.hasURI(key.get())) {
            irregularNames.add(offset);
          }
        }
      }
    }
    irregular = new OffsetTable();
    rings = new NameRings(names.build().sorted().toArray());
    irregularNames
        .build()
        .forEach(offset -> link(file, terms, offset, file.termAt(offset).orElseThrow()));
  }

  private static long[] nextBatch(Iterator<Record> records) {
    LongStream.Builder batch = LongStream.builder();
    for (int i = 0; i < BATCH && records.hasNext(); i++) {
      batch.add(NodeIdFactory.get(records.next().getValue(), 0).getPtrLocation());
    }
    return batch.build().sorted().toArray();
  }

  /** Checks that TDB2 itself would look for the term that is read at an offset at that offset. */
  private void verify(TermFile file, NodeTableTRDF terms, long offset) {
    Optional<NodeId> id = file.termAt(offset).map(terms::getNodeIdForNode).filter(NodeId::isPtr);
    if (id.isEmpty() || id.get().getPtrLocation() != offset) {
      throw new IllegalStateException("TDB2's file of terms has an unknown format");
    }
    verified = true;
  }

  /** Says whether the new part of the file held nothing but terms. */
  private boolean indexAppended(TermFile file, Reader reader, long from) {
    long offset = from;
    while (offset < reader.length) {
      Optional<Node> term = file.termAt(offset);
      if (term.isEmpty()) {
        return false;
      }
      long end = file.position();
      if (keyOf.apply(term.get()).isPresent()) {
        rings.add(offset);
        link(file, reader.terms, offset, term.get());
      }
      offset = end;
    }
    return offset == reader.length;
  }

  /** Puts a name into the ring of those with its key that were indexed before it. */
  private void link(TermFile file, NodeTableTRDF terms, long offset, Node name) {
    String key = keyOf.apply(name).orElseThrow();
    OptionalLong other =
        irregular.get(key).filter(known -> withKeyAt(file, known, key).isPresent()).findFirst();
    other.ifPresent(known -> rings.link(offset, known));
    if (name.hasURI(key)) {
      return;
    }
    irregular.add(key, offset);
    Node regular = NodeFactory.createURI(key);
    if (other.isEmpty() && hasKey(regular, key)) {
      NodeId id = terms.getNodeIdForNode(regular);
      if (id.isPtr()) {
        rings.link(offset, id.getPtrLocation());
      }
    }
  }

  private Optional<Node> withKeyAt(TermFile file, long offset, String key) {
    return file.termAt(offset).filter(term -> hasKey(term, key));
  }

  private boolean hasKey(Node term, String key) {
    return keyOf.apply(term).filter(key::equals).isPresent();
  }

  private synchronized long[] irregularOffsets(String key) {
    return irregular.get(key).toArray();
  }

  private synchronized long[] ringOf(long offset) {
    return rings.ringOf(offset);
  }

  /** The index as one read transaction sees it. */
  public final class Reader {
    private final DatasetGraphTDB storage;
    private final NodeTable cachedTerms;
    private final NodeTableTRDF terms;
    private final long length;

    private Reader(DatasetGraphTDB storage) {
      this.storage = storage;
      cachedTerms = storage.getTripleTable().getNodeTupleTable().getNodeTable();
      terms = (NodeTableTRDF) cachedTerms.baseNodeTable();
      length = terms.getData().length();
    }

    private TermFile open() {
      return new TermFile(storage, terms.getData());
    }

    /** The terms with a key, deleted ones included, but for the key's own IRI. */
    public Collection<Node> withKey(String key) {
      long[] offsets = irregularOffsets(key);
      if (offsets.length == 0) {
        return List.of();
      }
      List<Node> spellings = new ArrayList<>();
      try (TermFile file = open()) {
        for (long offset : offsets) {
          withKeyAt(file, offset, key).ifPresent(spellings::add);
        }
      }
      return spellings;
    }

    /**
     * A row once with each spelling of the name in one variable, bound to another. Null unless it
     * is a row of TDB2's that has the name's id.
     */
    public @Nullable List<Binding> spelledOut(Binding row, Var name, Var spelling) {
      BindingNodeId ids = row instanceof BindingTDB stored ? stored.getBindingId() : null;
      NodeId id = ids == null ? null : ids.get(name);
      if (id == null || !id.isPtr()) {
        return id == null || !id.isConcrete() ? null : List.of();
      }
      List<Binding> rows = new ArrayList<>(2);
      for (long offset : ringOf(id.getPtrLocation())) {
        if (offset < length) {
          BindingNodeId more = new BindingNodeId(ids);
          more.put(spelling, NodeIdFactory.createPtr(offset));
          rows.add(new BindingTDB(more, cachedTerms));
        }
      }
      return rows;
    }
  }
}
