package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.fuseki.internal.access.AccessRules;
import dev.jenaurn.fuseki.internal.access.Caller;
import dev.jenaurn.fuseki.internal.compat.CommitCounter;
import dev.jenaurn.fuseki.internal.compat.Tdb2TermIndex;
import dev.jenaurn.name.Namespaces;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.jena.fuseki.access.DatasetGraphAccessControl;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;

/** The datasets that one server publishes to its resolver. */
public final class PublishedDatasets {
  private final List<String> published;
  private final List<Node> locationProperties;
  private final Namespaces namespaces;
  private volatile IdentityHashMap<DatasetGraph, Spellings> stores = new IdentityHashMap<>();

  /** A catalog of the datasets with these paths, which is empty until it {@link #follow}s them. */
  public PublishedDatasets(
      List<String> published, List<Node> locationProperties, Namespaces namespaces) {
    this.published = published;
    this.locationProperties = locationProperties;
    this.namespaces = namespaces;
  }

  /**
   * Starts to follow the stores of the published datasets, and forgets those that are gone. Every
   * service that can write to such a store is watched, whether it is published or not.
   */
  public synchronized void follow(DataAccessPointRegistry registry) {
    IdentityHashMap<DatasetGraph, Spellings> now = new IdentityHashMap<>();
    for (String name : published) {
      DataAccessPoint point = registry.get(name);
      if (point != null && point.getDataService().getDataset() != null) {
        now.computeIfAbsent(storeOf(point.getDataService().getDataset()), this::spellingsOf);
      }
    }
    for (DataAccessPoint point : registry.accessPoints()) {
      DatasetGraph dataset = point.getDataService().getDataset();
      // A dataset with graph-level access rules is not wrapped. Fuseki allows no writes
      // through it, and recognizes it by its class.
      if (dataset != null
          && !(dataset instanceof WatchedDataset || dataset instanceof DatasetGraphAccessControl)
          && now.get(storeOf(dataset)) instanceof WatchedSpellings spellings) {
        registry.put(point.getName(), watched(point, spellings));
      }
    }
    stores = now;
  }

  /** The part of the catalog that the sender of a request could read from Fuseki itself. */
  public CallerView viewFor(HttpServletRequest request, AccessRules rules) {
    DataAccessPointRegistry registry = DataAccessPointRegistry.get(request.getServletContext());
    Caller caller = rules.caller(request);
    List<VisibleDataset> datasets = new ArrayList<>();
    IdentityHashMap<DatasetGraph, Spellings> known = stores;
    for (String name : published) {
      DataAccessPoint point = registry.get(name);
      DatasetGraph dataset = point == null ? null : point.getDataService().getDataset();
      Spellings spellings = dataset == null ? null : known.get(storeOf(dataset));
      if (point != null && dataset != null && spellings != null) {
        caller
            .visibleIn(point)
            .ifPresent(
                visible ->
                    datasets.add(
                        new VisibleDataset(
                            DatasetGraphAccessControl.removeWrapper(dataset), spellings, visible)));
      }
    }
    return new CallerView(datasets, locationProperties, namespaces, caller);
  }

  private Spellings spellingsOf(DatasetGraph store) {
    Spellings known = stores.get(store);
    if (known != null) {
      return known;
    }
    if (Tdb2TermIndex.isTdb2(store)) {
      return new Tdb2Spellings(store, namespaces);
    }
    return CommitCounter.of(store)
        .<Spellings>map(commits -> new WatchedSpellings(store, namespaces, commits))
        .orElseGet(() -> new ScannedSpellings(store, namespaces));
  }

  /**
   * The store inside a dataset's wrappers. TDB's own wrappers are kept, because compaction replaces
   * what is inside them.
   */
  private static DatasetGraph storeOf(DatasetGraph dataset) {
    DatasetGraph store = dataset;
    while (store instanceof DatasetGraphWrapper wrapper
        && !store.getClass().getName().startsWith("org.apache.jena.tdb")) {
      store = wrapper.getWrapped();
    }
    return store;
  }

  private static DataAccessPoint watched(DataAccessPoint point, WatchedSpellings spellings) {
    DataService plain = point.getDataService();
    DataService service =
        DataService.newBuilder(plain)
            .dataset(new WatchedDataset(plain.getDataset(), spellings))
            .build();
    // Before the server is built Fuseki does this itself, once the endpoints have processors.
    if (plain.getEndpoints().stream().allMatch(endpoint -> endpoint.getProcessor() != null)) {
      service.goActive();
    }
    return new DataAccessPoint(point.getName(), service);
  }
}
