package dev.jenaurn.fuseki.internal.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/**
 * One resource of a configuration, such as the resolver or an archive. It notes which properties it
 * was asked for, so that any other can be refused.
 */
public final class ConfigResource {
  private static final Set<Node> REMARKS =
      Set.of(RDF.Nodes.type, RDFS.Nodes.label, RDFS.Nodes.comment, RDFS.Nodes.seeAlso);

  private final Graph graph;
  private final Node subject;
  private final String place;
  private final Set<ConfigProperty> asked = EnumSet.noneOf(ConfigProperty.class);
  private final List<ConfigResource> parts = new ArrayList<>();

  public ConfigResource(Graph graph, Node subject, String place) {
    this.graph = graph;
    this.subject = subject;
    this.place = place;
  }

  /** The resource that is the value of a property here. */
  public ConfigResource part(ConfigProperty term, Node value) {
    if (value.isLiteral()) {
      throw mistake(term, "the value must be a resource, as in [ … ], not " + value);
    }
    ConfigResource part = new ConfigResource(graph, value, "a " + term);
    parts.add(part);
    return part;
  }

  /** Whether a value has properties of its own, rather than standing for its text. */
  boolean isDescribed(Node value) {
    return value.isBlank() || graph.contains(value, Node.ANY, Node.ANY);
  }

  /** A property's values, sorted by their text; those in an RDF list keep the list's order. */
  public List<Node> all(ConfigProperty term) {
    asked.add(term);
    List<Node> values = new ArrayList<>();
    G.listSP(graph, subject, term.node()).stream()
        .sorted(Comparator.comparing(Node::toString))
        .forEach(
            value ->
                values.addAll(
                    value.equals(RDF.Nodes.nil) || graph.contains(value, RDF.Nodes.first, Node.ANY)
                        ? read(term, value, list -> G.rdfList(graph, list))
                        : List.of(value)));
    return values;
  }

  public Optional<Node> one(ConfigProperty term) {
    List<Node> values = all(term);
    if (values.size() > 1) {
      throw mistake(term, "it may be given once, and is given " + values.size() + " times");
    }
    return values.stream().findFirst();
  }

  /** The settings changed by a property's one value, if it has one. */
  public <S, V> S set(
      S settings, ConfigProperty term, Function<Node, V> kind, BiFunction<S, V, S> with) {
    return one(term)
        .map(value -> read(term, value, node -> with.apply(settings, kind.apply(node))))
        .orElse(settings);
  }

  /** The settings changed by each of a property's values. */
  public <S, V> S add(
      S settings, ConfigProperty term, Function<Node, V> kind, BiFunction<S, V, S> with) {
    S changed = settings;
    for (Node value : all(term)) {
      S before = changed;
      changed = read(term, value, node -> with.apply(before, kind.apply(node)));
    }
    return changed;
  }

  /** What a reader makes of a value, with its complaint put down to the property. */
  public <V> V read(ConfigProperty term, Node value, Function<Node, V> reader) {
    try {
      return reader.apply(value);
    } catch (FusekiConfigException e) {
      throw e;
    } catch (RuntimeException e) {
      throw mistake(term, String.valueOf(e.getMessage()));
    }
  }

  public FusekiConfigException mistake(ConfigProperty term, String cause) {
    return mistake(term + " of " + place + ": " + cause);
  }

  public static FusekiConfigException mistake(String message) {
    return new FusekiConfigException("jena-urn: " + message);
  }

  /** Whether a resource is this section or one of its parts. */
  public boolean includes(Node resource) {
    return subject.equals(resource) || parts.stream().anyMatch(part -> part.includes(resource));
  }

  /** Refuses any property, here or in a part, that nothing has asked for. */
  public void refuseOthers() {
    for (Node property :
        graph.find(subject, Node.ANY, Node.ANY).mapWith(Triple::getPredicate).toList()) {
      if (!REMARKS.contains(property)
          && ConfigProperty.of(property).filter(asked::contains).isEmpty()) {
        throw mistake(nameOf(property) + " is not a property of " + place + advice(property));
      }
    }
    parts.forEach(ConfigResource::refuseOthers);
  }

  public static String nameOf(Node term) {
    return ConfigProperty.isOurs(term)
        ? "res:" + term.getURI().substring(ConfigProperty.NS.length())
        : "<" + term.getURI() + ">";
  }

  // The successor of getLevenshteinDistance is in commons-text, which Fuseki does not have.
  @SuppressWarnings("deprecation")
  private String advice(Node property) {
    String name = property.getLocalName();
    return asked.stream()
        .filter(term -> StringUtils.getLevenshteinDistance(term.localName(), name) <= 2)
        .findFirst()
        .map(term -> ". Did you mean " + term + "?")
        .map(
            hint ->
                ConfigProperty.isOurs(property)
                    ? hint
                    : hint + " The prefix res: is <" + ConfigProperty.NS + ">.")
        .orElse(". Its properties are " + StringUtils.join(asked, ", ") + ".");
  }
}
