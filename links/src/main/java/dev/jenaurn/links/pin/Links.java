package dev.jenaurn.links.pin;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.name.Uris;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.DC_11;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Chooses the statements whose objects are links to pin. */
final class Links {
  private static final Pattern HOST = Pattern.compile("https?://(?:[^/@]*@)?(\\[.*?]|[^/:]+)");

  /** Their objects are terms of a vocabulary, not pages that someone cited. */
  private static final Set<Node> STRUCTURAL =
      Set.of(
          RDF.Nodes.type,
          RDF.Nodes.rest,
          RDFS.Nodes.subClassOf,
          RDFS.Nodes.subPropertyOf,
          RDFS.Nodes.domain,
          RDFS.Nodes.range);

  private final List<String> properties;
  private final List<String> hosts;
  private final Set<String> unused;
  private final Map<String, String> prefixes =
      new HashMap<>(
          Map.of(
              "rdf", RDF.uri,
              "rdfs", RDFS.uri,
              "owl", OWL.NS,
              "dc", DC_11.NS,
              "dct", DCTerms.NS,
              "dcterms", DCTerms.NS));

  /** An empty list chooses all. A host stands for its subdomains too. */
  Links(List<String> properties, List<String> hosts) {
    this.properties = properties;
    this.unused = new HashSet<>(properties);
    this.hosts = hosts;
  }

  /** Lets properties be written with one of the file's prefixes. */
  void addPrefix(String prefix, String iri) {
    prefixes.put(prefix, iri);
  }

  /** Whether a predicate is the property that the user wrote, in full or with a prefix. */
  boolean is(Node predicate, String property) {
    String iri = predicate.getURI();
    int colon = property.indexOf(':');
    String namespace = colon < 0 ? null : prefixes.get(property.substring(0, colon));
    return property.equals(iri)
        || property.equals("<" + iri + ">")
        || (namespace != null && iri.equals(namespace + property.substring(colon + 1)));
  }

  /** The statement's object in normal form, if it is a chosen http or https link. */
  Optional<String> linkIn(Triple triple) {
    Node predicate = triple.getPredicate();
    boolean chosen = properties.isEmpty() && !STRUCTURAL.contains(predicate);
    for (String property : properties) {
      if (is(predicate, property)) {
        chosen = true;
        unused.remove(property);
      }
    }
    if (!chosen || Terms.isProse(triple.getObject())) {
      return Optional.empty();
    }
    return Terms.text(triple.getObject())
        .map(Words::trim)
        .filter(text -> text.regionMatches(true, 0, "http", 0, 4))
        .flatMap(Uris::normalize)
        .filter(this::isOnChosenHost);
  }

  private boolean isOnChosenHost(String url) {
    Matcher start = HOST.matcher(url);
    return start.lookingAt()
        && (hosts.isEmpty()
            || hosts.stream().anyMatch(host -> ("." + start.group(1)).endsWith("." + host)));
  }

  /** The chosen properties that no statement has had, which are likely mistyped. */
  List<String> unusedProperties() {
    return properties.stream().filter(unused::contains).toList();
  }
}
