package dev.jenaurn.fuseki.internal.dataset;

import static org.apache.jena.graph.Node.ANY;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.OWL;

/** Looks names up in the published datasets, as far as one caller may read them. */
public final class CallerView {
  /** The most statements in a description, and the most matches read for any one pattern. */
  public static final int MAX_STATEMENTS = 10_000;

  private final List<VisibleDataset> datasets;
  private final List<Node> locationProperties;
  private final Namespaces namespaces;
  private final Caller caller;
  private final Consumer<String> onCut;

  CallerView(
      List<VisibleDataset> datasets,
      List<Node> locationProperties,
      Namespaces namespaces,
      Caller caller,
      Consumer<String> onCut) {
    this.onCut = onCut;
    this.datasets = datasets;
    this.locationProperties = locationProperties;
    this.namespaces = namespaces;
    this.caller = caller;
  }

  /**
   * Asks the caller to log in if every published dataset needs a login. That does not depend on the
   * name that was asked for, so it reveals nothing about hidden names.
   *
   * @return whether the response has been sent
   */
  public boolean challenge(HttpServletResponse response) throws IOException {
    return datasets.isEmpty() && caller.challenge(response);
  }

  /** A name's locations: the whole resource's before its fragments', then by property and text. */
  public List<String> locations(Urn name) {
    record Located(boolean fragment, int property, String url) {}
    List<Located> found = new ArrayList<>();
    eachSpelling(
        name,
        (dataset, term) -> {
          boolean fragment = nameIn(term).flatMap(Urn::fComponent).isPresent();
          for (Node property : locationProperties) {
            int rank = locationProperties.indexOf(property);
            findMany(
                dataset,
                term,
                property,
                ANY,
                triple ->
                    urlIn(triple.getObject())
                        .ifPresent(url -> found.add(new Located(fragment, rank, url))));
          }
        });
    return found.stream()
        .sorted(
            Comparator.comparing(Located::fragment)
                .thenComparing(Located::property)
                .thenComparing(Located::url))
        .map(Located::url)
        .distinct()
        .toList();
  }

  /** A name's stored spellings, then the names that are {@code owl:sameAs} it, either way round. */
  public List<String> otherNames(Urn name) {
    NavigableSet<String> spellings = new TreeSet<>();
    NavigableSet<String> same = new TreeSet<>();
    Node sameAs = OWL.sameAs.asNode();
    eachSpelling(
        name,
        (dataset, term) -> {
          Consumer<Triple> stored = triple -> textOfName(term).ifPresent(spellings::add);
          dataset.find(term, ANY, ANY, 1, stored);
          dataset.find(ANY, ANY, term, 1, stored);
          findMany(
              dataset,
              term,
              sameAs,
              ANY,
              triple -> textOfName(triple.getObject()).ifPresent(same::add));
          findMany(
              dataset,
              ANY,
              sameAs,
              term,
              triple -> textOfName(triple.getSubject()).ifPresent(same::add));
        });
    return Stream.concat(spellings.stream(), same.stream()).distinct().toList();
  }

  /**
   * The statements about a name with the blank nodes that they lead to, then those that refer to
   * it. An IRI that spells the name is given in normal form.
   */
  public Graph description(Urn name) {
    Graph graph = GraphFactory.createDefaultGraph();
    String key = name.key();
    Consumer<Triple> keep =
        triple ->
            graph.add(
                normal(triple.getSubject(), key),
                triple.getPredicate(),
                normal(triple.getObject(), key));
    eachSpelling(
        name,
        (dataset, term) -> {
          Deque<Node> subjects = new ArrayDeque<>(List.of(term));
          Set<Node> seen = new HashSet<>();
          while (!subjects.isEmpty()) {
            Consumer<Triple> follow =
                triple -> {
                  if (triple.getObject().isBlank() && seen.add(triple.getObject())) {
                    subjects.add(triple.getObject());
                  }
                };
            int room = MAX_STATEMENTS - graph.size();
            cutIf(dataset.find(subjects.remove(), ANY, ANY, room, keep.andThen(follow)));
          }
        });
    eachSpelling(
        name,
        (dataset, term) ->
            cutIf(dataset.find(ANY, ANY, term, MAX_STATEMENTS - graph.size(), keep)));
    return graph;
  }

  /** The normal forms of the names that are located at a URL. */
  public List<Urn> namesAt(String url) {
    Set<String> texts = new LinkedHashSet<>(List.of(url));
    Uris.normalize(url).ifPresent(texts::add);
    List<Node> terms = new ArrayList<>();
    for (String text : texts) {
      terms.add(NodeFactory.createURI(text));
      terms.add(NodeFactory.createLiteralString(text));
      terms.add(NodeFactory.createLiteralDT(text, XSDDatatype.XSDanyURI));
    }
    NavigableSet<Urn> names = new TreeSet<>(Comparator.comparing(Urn::toString));
    Consumer<Triple> keep =
        triple -> nameIn(triple.getSubject()).map(Urn::normalize).ifPresent(names::add);
    for (VisibleDataset dataset : datasets) {
      dataset.read(
          snapshot -> {
            for (Node property : locationProperties) {
              terms.forEach(term -> findMany(snapshot, ANY, property, term, keep));
            }
          });
    }
    return List.copyOf(names);
  }

  /** Hands over each name that has a location, once for each location. This reads them all. */
  public void eachLocatedName(Consumer<Urn> action) {
    Consumer<Triple> located = triple -> nameIn(triple.getSubject()).ifPresent(action);
    for (VisibleDataset dataset : datasets) {
      dataset.read(
          snapshot ->
              locationProperties.forEach(
                  property -> snapshot.find(ANY, property, ANY, Long.MAX_VALUE, located)));
    }
  }

  private void eachSpelling(Urn name, BiConsumer<VisibleDataset, Node> action) {
    for (VisibleDataset dataset : datasets) {
      dataset.read(
          snapshot ->
              snapshot.spellings(name, namespaces).forEach(term -> action.accept(snapshot, term)));
    }
  }

  private void findMany(
      VisibleDataset dataset, Node subject, Node predicate, Node object, Consumer<Triple> action) {
    cutIf(dataset.find(subject, predicate, object, MAX_STATEMENTS, action));
  }

  private void cutIf(boolean thereWasMore) {
    if (thereWasMore) {
      onCut.accept(
          "Cut at the limit of "
              + Words.count(MAX_STATEMENTS, "statement")
              + ". SPARQL gives all.");
    }
  }

  private Node normal(Node term, String key) {
    return term.isURI()
        ? nameIn(term)
            .filter(name -> name.key().equals(key))
            .map(name -> NodeFactory.createURI(name.normalize().toString()))
            .orElse(term)
        : term;
  }

  private Optional<Urn> nameIn(Node term) {
    return Terms.text(term).flatMap(namespaces::tryParse);
  }

  private Optional<String> textOfName(Node term) {
    return nameIn(term).map(name -> name.toString().strip());
  }

  private static Optional<String> urlIn(Node term) {
    return Terms.text(term).map(String::strip).filter(url -> Uris.normalize(url).isPresent());
  }
}
