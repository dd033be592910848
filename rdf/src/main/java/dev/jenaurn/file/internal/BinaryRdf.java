package dev.jenaurn.file.internal;

import dev.jenaurn.file.RdfFileException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.protobuf.ProtobufRDF;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.thrift.TRDF;
import org.apache.jena.riot.thrift.Thrift2StreamRDF;
import org.apache.jena.riot.thrift.wire.RDF_StreamRow;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TProtocol;

/** Reads RDF Thrift and RDF Protobuf. */
final class BinaryRdf {
  private BinaryRdf() {}

  static void read(BufferedInputStream in, Lang syntax, StreamRDF out) throws IOException {
    try {
      if (syntax.equals(Lang.RDFTHRIFT)) {
        readThrift(in, out);
      } else {
        ProtobufRDF.inputStreamToStreamRDF(in, out);
      }
    } catch (RdfFileException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      // The libraries throw all kinds on bytes that they do not expect.
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Jena's own loop takes a file that is cut off within a row for one that has ended. */
  private static void readThrift(InputStream in, StreamRDF out) throws IOException {
    TProtocol protocol = TRDF.protocol(in);
    Thrift2StreamRDF rows = new Thrift2StreamRDF(PrefixMapFactory.create(), out);
    for (in.mark(1); in.read() >= 0; in.mark(1)) {
      in.reset();
      RDF_StreamRow row = new RDF_StreamRow();
      try {
        row.read(protocol);
      } catch (TException e) {
        throw new IOException("the file is cut off, or is not RDF Thrift", e);
      }
      TRDF.visit(row, rows);
    }
  }
}
