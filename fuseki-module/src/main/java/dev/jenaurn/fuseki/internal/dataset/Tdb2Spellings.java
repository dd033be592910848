package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.name.Namespaces;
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
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.store.DatasetGraphTDB;
import org.apache.jena.tdb2.store.NodeIdFactory;
import org.apache.jena.tdb2.store.nodetable.NodeTableTRDF;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.jspecify.annotations.Nullable;

/**
 * The spellings in a TDB2 database. TDB2 appends each new term to one file, of which a reader sees
 * the committed part. Reading what has been appended since the last look-up therefore finds every
 * new spelling, whoever wrote it, at no cost to the writer.
 */
final class Tdb2Spellings implements Spellings {
  /** How many offsets are sorted at a time, so that the file is read forwards. */
  private static final int BATCH = 1 << 20;

  private final DatasetGraph database;
  private final Namespaces namespaces;

  private @Nullable NodeTableTRDF indexed;
  private OffsetTable table = new OffsetTable();
  private long indexedLength;

  Tdb2Spellings(DatasetGraph database, Namespaces namespaces) {
    this.database = database;
    this.namespaces = namespaces;
    read(spellings -> spellings.apply(""));
  }

  @Override
  public <T> T read(Function<Function<String, Collection<Node>>, T> reader) {
    return Txn.calculateRead(database, () -> reader.apply(this::of));
  }

  private Collection<Node> of(String key) {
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
              .filter(term -> Spellings.keyIfIrregular(term, namespaces).equals(Optional.of(key)))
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
        if (!terms.equals(indexed) || !indexAppended(file, length)) {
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
        index(file, offset);
      }
    }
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
    term.flatMap(node -> Spellings.keyIfIrregular(node, namespaces))
        .ifPresent(key -> table.add(key, offset));
    return term.isPresent();
  }
}
