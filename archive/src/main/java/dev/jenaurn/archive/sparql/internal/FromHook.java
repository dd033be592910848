package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.compose.MultiUnion;
import org.apache.jena.query.Query;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.core.DynamicDatasets.DynamicDatasetGraph;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * Reads the addresses of {@code FROM} and {@code FROM NAMED} that our sources have, unless they are
 * graphs of the dataset. The dataset is not changed.
 */
final class FromHook {
  private FromHook() {}

  /**
   * Whether a query may have such an address. Without a dataset any may matter, as a file can name
   * contexts.
   */
  static boolean appliesTo(Query query, @Nullable DatasetGraph dataset, Context context) {
    if (dataset == null) {
      return query.hasDatasetDescription() && AddressSources.isAnySetIn(context);
    }
    return names(query, dataset)
        .anyMatch(name -> AddressSources.of(name.getURI(), () -> context).isPresent());
  }

  /** Fuseki takes the clauses out of a query, and gives it a dynamic dataset instead. */
  private static Stream<Node> names(Query query, @Nullable DatasetGraph dataset) {
    if (query.hasDatasetDescription()) {
      return Stream.concat(query.getGraphURIs().stream(), query.getNamedGraphURIs().stream())
          .distinct()
          .map(NodeFactory::createURI);
    }
    return dataset instanceof DynamicDatasetGraph view
        ? Stream.of(view.getOriginalDefaultGraphs(), view.getOriginalNamedGraphs())
            .filter(Objects::nonNull)
            .flatMap(Collection::stream)
            .filter(Node::isURI)
            .distinct()
        : Stream.empty();
  }

  /** The dataset that the clauses describe; empty if Jena would find all of it by itself. */
  static Optional<DatasetGraph> read(Query query, @Nullable DatasetGraph dataset, Context context) {
    if (!appliesTo(query, dataset, context)) {
      return Optional.empty();
    }
    DatasetGraph given = dataset == null ? DatasetGraphFactory.create() : dataset;
    DynamicDatasetGraph view =
        (DynamicDatasetGraph)
            (query.hasDatasetDescription()
                ? DynamicDatasets.dynamicDataset(query.getDatasetDescription(), given, false)
                : given);
    Map<Node, Graph> read = new HashMap<>();
    for (Node name :
        names(query, dataset).filter(each -> !view.getOriginal().containsGraph(each)).toList()) {
      AddressSource source = AddressSources.of(name.getURI(), () -> context).orElse(null);
      if (source != null) {
        read.put(name, graph(source, name.getURI(), context));
      } else if (dataset == null) {
        read.put(name, RDFParser.source(name.getURI()).context(context).toGraph());
      }
    }
    return read.isEmpty() ? Optional.empty() : Optional.of(with(view, read));
  }

  private static Graph graph(AddressSource source, String address, Context context) {
    try {
      return AddressSources.read(source, address, context, AddressSources::asGraph);
    } catch (QueryFailure e) {
      throw new ArchiveQueryException("FROM " + e.getMessage(), e.getCause());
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

  /** A copy of a query, to be run on what {@link #read} gave. */
  static Query withoutClauses(Query query) {
    Query rest = query.cloneQuery();
    rest.getGraphURIs().clear();
    rest.getNamedGraphURIs().clear();
    return rest;
  }
}
