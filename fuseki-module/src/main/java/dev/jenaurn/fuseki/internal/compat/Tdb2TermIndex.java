package dev.jenaurn.fuseki.internal.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.tdb2.store.DatasetGraphTDB;
import org.apache.jena.tdb2.store.NodeId;
import org.apache.jena.tdb2.store.NodeIdFactory;
import org.apache.jena.tdb2.store.nodetable.NodeTableTRDF;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms of a TDB2 database by a key that is computed from each. TDB2 appends each new
 * term to one private file, of which a reader sees the committed part. Reading what was appended
 * since the last look-up therefore finds every new term, whoever wrote it, at no cost to the
 * writer.
 */
public final class Tdb2TermIndex {
  /** How many offsets are sorted at a time, so that the file is read forwards. */
  private static final int BATCH = 1 << 20;

  private final DatasetGraph database;
  private final Function<Node, Optional<String>> keyOf;

  private @Nullable NodeTableTRDF indexed;
  private OffsetTable table = new OffsetTable();
  private long indexedLength;
  private volatile boolean verified;

  /** An index of those terms for which {@code keyOf} gives a key. Nothing is read yet. */
  public Tdb2TermIndex(DatasetGraph database, Function<Node, Optional<String>> keyOf) {
    this.database = database;
    this.keyOf = keyOf;
  }

  /** Goes by the name of the class, so that it works even where TDB2 is absent or has changed. */
  public static boolean isTdb2(DatasetGraph store) {
    return store.getClass().getName().startsWith("org.apache.jena.tdb2.");
  }

  /**
   * Whether a term from the file has been confirmed by TDB2, which shows that its format is known.
   */
  public boolean isVerified() {
    return verified;
  }

  /** The terms with a key, deleted ones included. Call it in a read transaction. */
  public Collection<Node> withKey(String key) {
    DatasetGraphTDB storage = TDBInternal.requireStorage(database);
    NodeTableTRDF terms =
        (NodeTableTRDF) storage.getTripleTable().getNodeTupleTable().getNodeTable().baseNodeTable();
    try {
      long[] offsets = offsets(key, storage, terms);
      if (offsets.length == 0) {
        return List.of();
      }
      List<Node> spellings = new ArrayList<>();
      try (TermFile file = new TermFile(storage, terms.getData())) {
        for (long offset : offsets) {
          file.termAt(offset)
              .filter(term -> keyOf.apply(term).equals(Optional.of(key)))
              .ifPresent(spellings::add);
        }
      }
      return spellings;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compacting the database gives it another table of terms, which is indexed anew. */
  private synchronized long[] offsets(String key, DatasetGraphTDB storage, NodeTableTRDF terms)
      throws IOException {
    long length = terms.getData().length();
    if (!terms.equals(indexed) || length > indexedLength) {
      try (TermFile file = new TermFile(storage, terms.getData())) {
        if (!terms.equals(indexed) || !verified || !indexAppended(file, length)) {
          indexed = null;
          indexAll(file, terms);
          indexed = terms;
          indexedLength = length;
        }
      }
    }
    return table.get(key);
  }

  /** Goes by TDB2's own index, because a crash can leave half a term in the middle of the file. */
  private void indexAll(TermFile file, NodeTableTRDF terms) throws IOException {
    table = new OffsetTable();
    Iterator<Record> records = terms.getIndex().iterator();
    while (records.hasNext()) {
      LongStream.Builder batch = LongStream.builder();
      for (int i = 0; i < BATCH && records.hasNext(); i++) {
        batch.add(NodeIdFactory.get(records.next().getValue(), 0).getPtrLocation());
      }
      for (long offset : batch.build().sorted().toArray()) {
        if (!verified) {
          verify(file, terms, offset);
        }
        index(file, offset);
      }
    }
  }

  /** Checks that TDB2 itself would look for the term that is read at an offset at that offset. */
  private void verify(TermFile file, NodeTableTRDF terms, long offset) throws IOException {
    Optional<NodeId> id = file.termAt(offset).map(terms::getNodeIdForNode).filter(NodeId::isPtr);
    if (id.isEmpty() || id.get().getPtrLocation() != offset) {
      throw new IOException("TDB2's file of terms has an unknown format");
    }
    verified = true;
  }

  /** Says whether the new part of the file held nothing but terms. */
  private boolean indexAppended(TermFile file, long length) throws IOException {
    while (indexedLength < length && index(file, indexedLength)) {
      indexedLength = file.position();
    }
    return indexedLength == length;
  }

  private boolean index(TermFile file, long offset) throws IOException {
    Optional<Node> term = file.termAt(offset);
    term.flatMap(keyOf).ifPresent(key -> table.add(key, offset));
    return term.isPresent();
  }
}
