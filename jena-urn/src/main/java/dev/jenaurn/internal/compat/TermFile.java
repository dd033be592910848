package dev.jenaurn.internal.compat;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.jena.dboe.base.file.BinaryDataFile;
import org.apache.jena.dboe.base.file.Location;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.thrift.RiotThriftException;
import org.apache.jena.riot.thrift.TRDF;
import org.apache.jena.riot.thrift.ThriftConvert;
import org.apache.jena.riot.thrift.wire.RDF_Term;
import org.apache.jena.tdb2.store.DatasetGraphTDB;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.transport.TIOStreamTransport;
import org.jspecify.annotations.Nullable;

/**
 * Reads the committed part of TDB2's file of terms, through a read-only handle of its own.
 *
 * <p>TDB2's handle must not be used. Jena 5.6.0 can lose its place for writing when a transaction
 * aborts, and any later read through that handle makes the next write damage the database.
 */
final class TermFile extends InputStream {
  private final BinaryDataFile stored;
  private final @Nullable RandomAccessFile onDisk;
  private final long end;
  private final byte[] window = new byte[4096];
  private long windowStart;
  private int windowLength;
  private long position;
  private @Nullable TProtocol thrift;

  /** Opens the file for the length of the calling thread's read transaction. */
  TermFile(DatasetGraphTDB database, BinaryDataFile stored) {
    this.stored = stored;
    end = stored.length();
    String name = database.getStoreParams().getNodeTableBaseName() + "-data";
    Location folder = database.getLocation();
    try {
      onDisk = folder.isMem() ? null : new RandomAccessFile(folder.getPath(name, "obj"), "r");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The term that starts at an offset; empty where none does. */
  Optional<Node> termAt(long offset) {
    position = offset;
    try {
      if (thrift == null) {
        thrift = TRDF.protocol(new TIOStreamTransport(this));
      }
      RDF_Term term = new RDF_Term();
      term.read(thrift);
      return Optional.of(ThriftConvert.convert(term));
    } catch (TException | RiotThriftException e) {
      if (e.getCause() instanceof IOException failure) {
        throw new UncheckedIOException(failure);
      }
      thrift = null;
      return Optional.empty();
    }
  }

  /** Where the last term that was read ends. */
  long position() {
    return position;
  }

  @Override
  public int read() throws IOException {
    return fill() ? window[(int) (position++ - windowStart)] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int from = (int) (position - windowStart);
    int count = Math.min(length, windowLength - from);
    System.arraycopy(window, from, into, start, count);
    position += count;
    return count;
  }

  @Override
  public void close() {
    try {
      if (onDisk != null) {
        onDisk.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Moves the window over the position, unless that is past the end. */
  private boolean fill() throws IOException {
    if (position >= windowStart && position < windowStart + windowLength) {
      return true;
    }
    if (position >= end) {
      return false;
    }
    int length = (int) Math.min(window.length, end - position);
    windowStart = position;
    if (onDisk == null) {
      windowLength = stored.read(position, window, 0, length);
    } else {
      onDisk.seek(position);
      windowLength = onDisk.read(window, 0, length);
    }
    return windowLength > 0;
  }
}
