package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.index.internal.Upkeep;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.UrnSettings;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.fuseki.access.DatasetGraphAccessControl;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;

/** The datasets that one server publishes to its resolver. */
public final class PublishedDatasets {
  private final List<String> published;
  private final List<Node> locationProperties;
  private final Namespaces namespaces;

  /** A catalog of the datasets with these paths, which is empty until it {@link #follow}s them. */
  public PublishedDatasets(
      List<String> published, List<Node> locationProperties, Namespaces namespaces) {
    this.published = published;
    this.locationProperties = locationProperties;
    this.namespaces = namespaces;
  }

  /**
   * Turns the index on for the published datasets, which builds nothing and takes no lock. Every
   * service that can write to one of their stores is watched, whether it is published or not.
   */
  public synchronized void follow(DataAccessPointRegistry registry) {
    List<DatasetGraph> indexed = new ArrayList<>();
    for (DataAccessPoint point : registry.accessPoints()) {
      DatasetGraph dataset = point.getDataService().getDataset();
      if (dataset != null && published.contains(point.getName())) {
        dataset.getContext().setIfUndef(UrnSettings.INDEX, true);
        indexed.add(DatasetGraphAccessControl.removeWrapper(dataset));
      } else if (dataset != null && dataset.getContext().isTrue(UrnSettings.INDEX)) {
        indexed.add(DatasetGraphAccessControl.removeWrapper(dataset));
      }
    }
    for (DataAccessPoint point : registry.accessPoints()) {
      DatasetGraph dataset = point.getDataService().getDataset();
      // A dataset with graph-level access rules is not wrapped. Fuseki allows no writes
      // through it, and recognizes it by its class.
      if (dataset != null && !(dataset instanceof DatasetGraphAccessControl)) {
        Upkeep.watch(dataset, indexed, namespaces)
            .ifPresent(watched -> registry.put(point.getName(), withDataset(point, watched)));
      }
    }
  }

  /** The part of the catalog that the sender of a request could read from Fuseki itself. */
  public CallerView viewFor(HttpServletRequest request, AccessRules rules, Consumer<String> onCut) {
    DataAccessPointRegistry registry = DataAccessPointRegistry.get(request.getServletContext());
    Caller caller = rules.caller(request);
    List<VisibleDataset> datasets = new ArrayList<>();
    for (String name : published) {
      DataAccessPoint point = registry.get(name);
      DatasetGraph dataset = point == null ? null : point.getDataService().getDataset();
      if (point != null && dataset != null) {
        DatasetGraph whole = DatasetGraphAccessControl.removeWrapper(dataset);
        caller
            .visibleIn(point)
            .ifPresent(
                visible -> datasets.add(new VisibleDataset(whole, dataset.getContext(), visible)));
      }
    }
    return new CallerView(datasets, locationProperties, namespaces, caller, onCut);
  }

  private static DataAccessPoint withDataset(DataAccessPoint point, DatasetGraph watched) {
    DataService plain = point.getDataService();
    DataService service = DataService.newBuilder(plain).dataset(watched).build();
    // Before the server is built Fuseki does this itself, once the endpoints have processors.
    if (plain.getEndpoints().stream().allMatch(endpoint -> endpoint.getProcessor() != null)) {
      service.goActive();
    }
    return new DataAccessPoint(point.getName(), service);
  }
}
