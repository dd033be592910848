package dev.jenaurn.fuseki;

import dev.jenaurn.archive.internal.setting.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.atlas.lib.IRILib;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/**
 * One resource of a configuration, such as the resolver or an archive. It notes which properties it
 * was asked for, so that any other can be refused. Properties go by their local names, and {@code
 * assembler.ttl} says what each one means.
 */
final class ConfigResource implements Setting.Source {
  static final String NS = "https://w3id.org/jena-urn/fuseki#";

  private static final Set<Node> REMARKS =
      Set.of(RDF.Nodes.type, RDFS.Nodes.label, RDFS.Nodes.comment, RDFS.Nodes.seeAlso);

  private final Graph graph;
  private final Node subject;
  private final String place;
  private final boolean isArchive;
  private final Set<String> asked = new TreeSet<>();
  private final List<ConfigResource> parts = new ArrayList<>();

  ConfigResource(Graph graph, Node subject) {
    this(graph, subject, "the res:Resolver", false);
  }

  private ConfigResource(Graph graph, Node subject, String place, boolean isArchive) {
    this.graph = graph;
    this.subject = subject;
    this.place = place;
    this.isArchive = isArchive;
  }

  /** The resource that is the value of a property here. */
  ConfigResource part(String property, Node value) {
    if (value.isLiteral()) {
      throw mistake(property, "the value must be a resource, as in [ … ], not " + value);
    }
    ConfigResource part =
        new ConfigResource(graph, value, "a res:" + property, property.equals("archive"));
    parts.add(part);
    return part;
  }

  /** Whether a value has properties of its own, rather than standing for its text. */
  boolean isDescribed(Node value) {
    return value.isBlank() || graph.contains(value, Node.ANY, Node.ANY);
  }

  /** A property's values, sorted by their text; those in an RDF list keep the list's order. */
  List<Node> all(String property) {
    asked.add(property);
    List<Node> values = new ArrayList<>();
    G.listSP(graph, subject, NodeFactory.createURI(NS + property)).stream()
        .sorted(Comparator.comparing(Node::toString))
        .forEach(
            value ->
                values.addAll(
                    value.equals(RDF.Nodes.nil) || graph.contains(value, RDF.Nodes.first, Node.ANY)
                        ? checking(property, () -> G.rdfList(graph, value))
                        : List.of(value)));
    return values;
  }

  Optional<Node> one(String property) {
    List<Node> values = all(property);
    if (values.size() > 1) {
      throw mistake(property, "it may be given once, and is given " + values.size() + " times");
    }
    return values.stream().findFirst();
  }

  /**
   * A literal's text, an IRI, or the path of a {@code file:} IRI, which is relative to the
   * configuration.
   */
  String text(String property, Node value) {
    if (value.isURI()) {
      return value.getURI().startsWith("file:")
          ? IRILib.IRIToFilename(value.getURI())
          : value.getURI();
    } else if (!value.isLiteral() || value.getLiteralLexicalForm().isBlank()) {
      throw mistake(property, "the value must be a text that is not empty");
    }
    return value.getLiteralLexicalForm().strip();
  }

  /** The settings changed by a property's one value, if it has one. */
  <S, V> S set(S settings, String property, Function<String, V> kind, BiFunction<S, V, S> with) {
    return one(property).isEmpty() ? settings : add(settings, property, kind, with);
  }

  /** The settings changed by each of a property's values. */
  <S, V> S add(S settings, String property, Function<String, V> kind, BiFunction<S, V, S> with) {
    S changed = settings;
    for (Node value : all(property)) {
      S before = changed;
      changed = checking(property, () -> with.apply(before, kind.apply(text(property, value))));
    }
    return changed;
  }

  /** A secret is given to one archive, and never to all. */
  @Override
  public List<String> values(Setting setting) {
    if (setting == Setting.AUTHORIZATION && !isArchive) {
      return List.of();
    }
    String property = setting.localName();
    Stream<Node> values =
        setting == Setting.ALLOWED_HOST ? all(property).stream() : one(property).stream();
    return values.map(value -> text(property, value)).toList();
  }

  /** Does some work, and puts its complaint down to a property. */
  <V> V checking(String property, Supplier<V> work) {
    try {
      return work.get();
    } catch (FusekiConfigException e) {
      throw e;
    } catch (RuntimeException e) {
      throw mistake(property, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public RuntimeException mistake(Setting setting, String cause) {
    return mistake(setting.localName(), cause);
  }

  FusekiConfigException mistake(String property, String cause) {
    return mistake("res:" + property + " of " + place + ": " + cause);
  }

  static FusekiConfigException mistake(String message) {
    return new FusekiConfigException("jena-urn: " + message);
  }

  /** Whether a resource is this one or one of its parts. */
  boolean includes(Node resource) {
    return subject.equals(resource) || parts.stream().anyMatch(part -> part.includes(resource));
  }

  /** The properties that have been asked for, here and in the parts. */
  Stream<String> asked() {
    return Stream.concat(asked.stream(), parts.stream().flatMap(ConfigResource::asked));
  }

  /** Refuses any property, here or in a part, that nothing has asked for. */
  void refuseOthers() {
    for (Node property :
        graph.find(subject, Node.ANY, Node.ANY).mapWith(Triple::getPredicate).toList()) {
      if (!REMARKS.contains(property)
          && !(isOurs(property) && asked.contains(property.getURI().substring(NS.length())))) {
        throw mistake(nameOf(property) + " is not a property of " + place + advice(property));
      }
    }
    parts.forEach(ConfigResource::refuseOthers);
  }

  static boolean isOurs(Node node) {
    return node.isURI() && node.getURI().startsWith(NS);
  }

  static String nameOf(Node term) {
    return isOurs(term) ? "res:" + term.getURI().substring(NS.length()) : "<" + term.getURI() + ">";
  }

  // The successor of getLevenshteinDistance is in commons-text, which Fuseki does not have.
  @SuppressWarnings("deprecation")
  private String advice(Node property) {
    String prefix = isOurs(property) ? "" : " The prefix res: is <" + NS + ">.";
    return asked.stream()
        .filter(name -> StringUtils.getLevenshteinDistance(name, property.getLocalName()) <= 2)
        .findFirst()
        .map(name -> ". Did you mean res:" + name + "?" + prefix)
        .orElse(". Its properties are res:" + String.join(", res:", asked) + ".");
  }
}
