package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.file.internal.RdfEdit;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.util.Context;

/**
 * The short list of sources that each of our hooks asks. Reading from one throws {@link
 * QueryFailure}.
 */
final class AddressSources {
  private static final List<AddressSource> ALL =
      Stream.concat(
              Stream.of(new DatedNames()),
              ServiceLoader.load(AddressSource.class, AddressSource.class.getClassLoader()).stream()
                  .map(ServiceLoader.Provider::get))
          .toList();

  private AddressSources() {}

  /** The source that a context gives for an address; empty if the address is Jena's to read. */
  static Optional<AddressSource> of(String address, Supplier<Context> context) {
    return ALL.stream().filter(source -> source.claims(address, context)).findFirst();
  }

  static boolean isAnySetIn(Context context) {
    return ALL.stream().anyMatch(source -> source.isSetIn(context));
  }

  /** Hands the document at an address to a reader. */
  static <T> T read(
      AddressSource source,
      String address,
      Context context,
      Function<AddressSource.Found, T> reader) {
    try {
      return reader.apply(source.find(address, context));
    } catch (RiotException e) {
      boolean isOwnCause = e instanceof RiotNotFoundException || e.getCause() == null;
      throw QueryFailure.of(String.valueOf(e.getMessage()), isOwnCause ? e : e.getCause());
    } catch (ArchiveQueryException e) {
      throw QueryFailure.fatal(String.valueOf(e.getMessage()), e.getCause());
    }
  }

  /** The same, outside any query. */
  static <T> T readAlone(
      AddressSource source,
      String address,
      Context context,
      BooleanSupplier isOverdue,
      Function<AddressSource.Found, T> reader) {
    Context own = context.copy();
    ArchiveSession session = ArchiveSession.openIn(own, isOverdue);
    try (session) {
      return read(source, address, own, reader);
    }
  }

  static DatasetGraph asDataset(AddressSource.Found document) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    document.statements().accept(StreamRDFLib.dataset(dataset));
    return dataset;
  }

  /** The document in one graph, with the triples of its named graphs. */
  static Graph asGraph(AddressSource.Found document) {
    Graph graph = GraphFactory.createDefaultGraph();
    document.statements().accept(RdfEdit.eachQuad(quad -> graph.add(quad.asTriple())));
    return graph;
  }

  private static final class DatedNames implements AddressSource {
    @Override
    public boolean claims(String address, Supplier<Context> context) {
      return QueryArguments.claimsDate(address) && isSetIn(context.get());
    }

    @Override
    public boolean isSetIn(Context context) {
      return context.isDefined(ArchiveSettings.RESOLVER);
    }

    /** Jena reads RDF Thrift back with no IRI resolved a second time. */
    @Override
    public Found find(String address, Context context) {
      DatasetGraph document = ArchiveSession.of(context).read(QueryArguments.parse(address));
      return new Found(
          Lang.RDFTHRIFT,
          out -> {
            document.getDefaultGraph().getPrefixMapping().getNsPrefixMap().forEach(out::prefix);
            document.getDefaultGraph().find().forEach(out::triple);
            document.findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY).forEachRemaining(out::quad);
          });
    }
  }
}
