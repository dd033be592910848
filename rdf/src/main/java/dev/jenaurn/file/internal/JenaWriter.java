package dev.jenaurn.file.internal;

import java.io.OutputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.system.StreamRDFWriter;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphFactory;
import org.jspecify.annotations.Nullable;

/** Jena's own writers: for the binary syntaxes, and for RDF/JSON, which cannot be streamed. */
final class JenaWriter extends RdfWriter {
  private final StreamRDF stream;
  private final Runnable complete;

  JenaWriter(Lang syntax, OutputStream out) {
    super(syntax);
    if (StreamRDFWriter.registered(syntax)) {
      stream = StreamRDFWriter.getWriterStream(out, syntax);
      complete = stream::finish;
    } else {
      Graph whole = GraphFactory.createDefaultGraph();
      stream = StreamRDFLib.graph(whole);
      complete = () -> RDFDataMgr.write(out, whole, syntax);
    }
    stream.start();
  }

  @Override
  public void prefix(String prefix, String iri) {
    stream.prefix(prefix, iri);
  }

  @Override
  void write(@Nullable Node graph, Triple triple) {
    if (graph == null) {
      stream.triple(triple);
    } else {
      stream.quad(Quad.create(graph, triple));
    }
  }

  @Override
  public void end() {
    complete.run();
  }
}
