package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.compose.MultiUnion;
import org.apache.jena.query.Query;
import org.apache.jena.riot.RiotException;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.core.DynamicDatasets.DynamicDatasetGraph;
import org.apache.jena.sparql.engine.Plan;
import org.apache.jena.sparql.engine.QueryEngineFactory;
import org.apache.jena.sparql.engine.QueryEngineRegistry;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * Reads the web addresses of {@code FROM} and {@code FROM NAMED} that are no graphs of the dataset,
 * and hands the query to the engine that would have run it anyway. The dataset is not changed.
 */
final class FromEngine implements QueryEngineFactory {
  static void register() throws ReflectiveOperationException {
    VersionGuard.requireAllMethods(FromEngine.class);
    FromDescriber.register();
    QueryEngineRegistry.addFactory(new FromEngine());
  }

  /** Fuseki takes the clauses out of a query, and gives it a dynamic dataset instead. */
  @Override
  public boolean accept(Query query, @Nullable DatasetGraph dataset, @Nullable Context context) {
    return DocumentSettings.areIn(context)
        && (query.hasDatasetDescription() || dataset instanceof DynamicDatasetGraph);
  }

  private static DatasetGraph view(Query query, DatasetGraph dataset) {
    return query.hasDatasetDescription()
        ? DynamicDatasets.dynamicDataset(query.getDatasetDescription(), dataset, false)
        : dataset;
  }

  private static List<Node> unread(DynamicDatasetGraph view) {
    return names(view)
        .filter(name -> Addresses.isWeb(name.getURI()) && !view.getOriginal().containsGraph(name))
        .toList();
  }

  private static Stream<Node> names(DynamicDatasetGraph view) {
    return Stream.concat(
            view.getOriginalDefaultGraphs().stream(), view.getOriginalNamedGraphs().stream())
        .filter(Node::isURI)
        .distinct();
  }

  @Override
  public Plan create(Query query, @Nullable DatasetGraph dataset, Binding input, Context context) {
    DynamicDatasetGraph view =
        (DynamicDatasetGraph) view(query, dataset == null ? DatasetGraphFactory.create() : dataset);
    // With no dataset, Jena reads every address, files too.
    DatasetGraph whole =
        with(view, read(dataset == null ? names(view).toList() : unread(view), context));
    if (query.isDescribeType()) {
      FromDescriber.offer(context, whole);
    }
    Query rest = query.cloneQuery();
    rest.getGraphURIs().clear();
    rest.getNamedGraphURIs().clear();
    return QueryEngineRegistry.findFactory(rest, whole, context)
        .create(rest, whole, input, context);
  }

  private static Map<Node, Graph> read(List<Node> names, Context context) {
    try {
      Documents documents = new Documents(context);
      Map<Node, Graph> graphs = new HashMap<>();
      for (Node name : names) {
        String address = name.getURI();
        graphs.put(
            name,
            Addresses.isWeb(address)
                ? documents.graph(address, documents.data(address))
                : documents.parser(address).toGraph());
      }
      return graphs;
    } catch (Unavailable e) {
      throw e.inQuery("FROM ");
    } catch (RiotException e) {
      throw new ArchiveQueryException("FROM " + e.getMessage(), e);
    }
  }

  private static DatasetGraph with(DynamicDatasetGraph view, Map<Node, Graph> read) {
    MultiUnion merged = new MultiUnion();
    merged.addGraph(view.getDefaultGraph());
    view.getOriginalDefaultGraphs().stream()
        .map(read::get)
        .filter(Objects::nonNull)
        .forEach(merged::addGraph);
    DatasetGraph whole = new DatasetGraphMapLink(merged);
    view.listGraphNodes().forEachRemaining(name -> whole.addGraph(name, view.getGraph(name)));
    view.getOriginalNamedGraphs().stream()
        .filter(read::containsKey)
        .forEach(name -> whole.addGraph(name, read.get(name)));
    return whole;
  }

  @Override
  public boolean accept(Op op, DatasetGraph dataset, Context context) {
    return false;
  }

  @Override
  public Plan create(Op op, DatasetGraph dataset, Binding input, Context context) {
    throw new UnsupportedOperationException("algebra is left to the other engines");
  }
}
