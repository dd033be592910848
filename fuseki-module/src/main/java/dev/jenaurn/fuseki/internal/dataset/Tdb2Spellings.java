package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.name.Namespaces;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.jena.dboe.base.file.BinaryDataFile;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.thrift.TRDF;
import org.apache.jena.riot.thrift.ThriftConvert;
import org.apache.jena.riot.thrift.wire.RDF_Term;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.store.NodeIdFactory;
import org.apache.jena.tdb2.store.nodetable.NodeTable;
import org.apache.jena.tdb2.store.nodetable.NodeTableTRDF;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.transport.TIOStreamTransport;
import org.jspecify.annotations.Nullable;

/**
 * The spellings in a TDB2 database. TDB2 appends each new term to one file, of which a reader sees
 * the committed part. Reading what has been appended since the last look-up therefore finds every
 * new spelling, whoever wrote it, at no cost to the writer.
 */
final class Tdb2Spellings implements Spellings {
  private final DatasetGraph database;
  private final Namespaces namespaces;

  private @Nullable NodeTable indexed;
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
    NodeTable terms =
        TDBInternal.requireStorage(database).getTripleTable().getNodeTupleTable().getNodeTable();
    BinaryDataFile file = ((NodeTableTRDF) terms.baseNodeTable()).getData();
    long visible = file.length();
    List<Node> spellings = new ArrayList<>();
    for (long offset : offsets(key, terms, file)) {
      if (offset < visible) {
        Node term = terms.getNodeForNodeId(NodeIdFactory.createPtr(offset));
        if (Spellings.oddKey(term, namespaces).equals(Optional.of(key))) {
          spellings.add(term);
        }
      }
    }
    return spellings;
  }

  // A table of terms is a live part of one database; compacting the database makes another.
  @SuppressWarnings("ReferenceEquality")
  private synchronized long[] offsets(String key, NodeTable terms, BinaryDataFile file) {
    if (terms != indexed) {
      indexAll(terms);
      indexedLength = file.length();
    } else if (file.length() > indexedLength) {
      indexAppended(file);
    }
    return table.get(key);
  }

  /** Goes by TDB2's own index, because a crash can leave half a term in the middle of the file. */
  private void indexAll(NodeTable terms) {
    indexed = null;
    table = new OffsetTable();
    terms
        .baseNodeTable()
        .all()
        .forEachRemaining(term -> index(term.getRight(), term.getLeft().getPtrLocation()));
    indexed = terms;
  }

  private void indexAppended(BinaryDataFile file) {
    long start = indexedLength;
    long end = file.length();
    try (BoundedInputStream in =
        BoundedInputStream.builder()
            .setInputStream(new BufferedInputStream(new Stretch(file, start, end)))
            .get()) {
      TProtocol protocol = TRDF.protocol(new TIOStreamTransport(in));
      while (indexedLength < end) {
        RDF_Term term = new RDF_Term();
        term.read(protocol);
        index(ThriftConvert.convert(term), indexedLength);
        indexedLength = start + in.getCount();
      }
    } catch (IOException | TException e) {
      indexed = null;
      throw new UncheckedIOException(
          new IOException("cannot read TDB2's terms at offset " + indexedLength, e));
    }
  }

  private void index(Node term, long offset) {
    Spellings.oddKey(term, namespaces).ifPresent(key -> table.add(key, offset));
  }

  /** A part of the file, read without disturbing its other readers. */
  private static final class Stretch extends InputStream {
    private final BinaryDataFile file;
    private final long end;
    private long position;

    Stretch(BinaryDataFile file, long start, long end) {
      this.file = file;
      this.position = start;
      this.end = end;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int start, int length) {
      if (position >= end) {
        return -1;
      }
      int count = file.read(position, into, start, (int) Math.min(length, end - position));
      position += Math.max(count, 0);
      return count;
    }
  }
}
