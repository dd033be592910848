package dev.jenaurn.links.pin;

import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.rdf.RdfSource;
import dev.jenaurn.internal.work.Lookups;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;

/** The dated names for the links of some data, and the ways to write them into it. */
public final class Pins {
  private final Citations citations;
  private final PinOptions options;
  private final List<String> undated = new ArrayList<>();
  private final Map<Duri, Pin> pins = new LinkedHashMap<>();
  private final Map<Quad, Duri> names;

  Pins(Citations citations, PinOptions options) {
    this.citations = citations;
    this.options = options;
    names = citations.names(options.fallbackDate, Instant.now(), undated::add);
    Set<Duri> distinct = new LinkedHashSet<>(names.values());
    ArchiveQuestions archives = new ArchiveQuestions(options);
    try (Lookups lookups = new Lookups()) {
      for (Duri name : distinct) {
        lookups.start(
            () ->
                options.resolver.archives().isEmpty() ? new Holding.NotAsked() : archives.ask(name),
            holding -> {
              pins.put(name, new Pin(name, holding));
              options.progress.update("Asking the archives", pins.size(), distinct.size());
            });
      }
      lookups.finish();
    }
    names.replaceAll((statement, name) -> Objects.requireNonNull(pins.get(name)).name());
  }

  /** One pin for each link and date, in the order of the data. */
  public List<Pin> all() {
    return List.copyOf(pins.values());
  }

  /** Why some links have no name. */
  public List<String> undated() {
    return undated;
  }

  /** The chosen properties that no statement has, which are likely mistyped. */
  public List<String> unusedProperties() {
    return citations.links.unusedProperties();
  }

  /** The distinct URLs that no archive holds, without fragments, ready to be captured. */
  public List<String> missingUrls() {
    return all().stream()
        .filter(pin -> pin.holding() instanceof Holding.Missing)
        .map(pin -> UrlMatch.normalize(pin.cited().uri()))
        .distinct()
        .toList();
  }

  /** Writes the names into the graph that was pinned. */
  public void applyTo(Graph graph) {
    applyTo(DatasetGraphFactory.wrap(graph));
  }

  /** Writes the names into the dataset that was pinned, within the caller's transaction if any. */
  public void applyTo(DatasetGraph dataset) {
    if (options.replaces) {
      names.keySet().forEach(dataset::delete);
      names.keySet().stream().map(new PinnedRdf(names)::replaced).forEach(dataset::add);
    } else {
      additions().forEach(dataset::add);
    }
  }

  /** Writes the file that was pinned, with the names, in a syntax. */
  public void write(RdfFile file, Lang syntax, OutputStream out) throws IOException {
    try (RdfSource source = RdfSource.open(file)) {
      if (options.replaces) {
        new PinnedRdf(names).replace(source, syntax, out);
      } else {
        PinnedRdf.add(source, additions(), syntax, out);
      }
    }
  }

  private Set<Quad> additions() {
    Set<Quad> additions = new PinnedRdf(names).additions(!options.dateProperties.isEmpty());
    additions.removeAll(citations.pins());
    return additions;
  }
}
