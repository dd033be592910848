package dev.jenaurn.namespace;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.name.Namespace;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDF;

/**
 * Reads the rules of private namespaces from instances of {@code urn:Namespace}.
 *
 * <pre>{@code
 * [] a urn:Namespace ;
 *    urn:namespaceId "acme" ;
 *    urn:pattern "(?<dept>[a-z]+):[0-9]+" ;
 *    urn:caseInsensitivePart "dept" ;
 *    urn:ignoredCharacters "-" ;
 *    urn:urlTemplate "https://id.example/{nss}" .
 * }</pre>
 */
public final class NamespaceDeclarations {
  private NamespaceDeclarations() {}

  /**
   * The standard namespaces and those that a Turtle file declares.
   *
   * @throws IllegalArgumentException if the file is not Turtle, or a declaration is bad or missing
   */
  public static Namespaces read(Path file) throws IOException {
    try {
      Graph graph = GraphFactory.createDefaultGraph();
      RdfSource.load(RdfFile.of(file), StreamRDFLib.graph(graph));
      if (declarations(ModelFactory.createModelForGraph(graph)).isEmpty()) {
        throw new IllegalArgumentException("it holds no <" + URN.Namespace.getURI() + ">");
      }
      return read(graph);
    } catch (RdfFileException e) {
      if (e.getCause() instanceof FileSystemException unreadable) {
        throw unreadable;
      }
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  /**
   * The standard namespaces and those that a graph declares, as by {@link #read(Graph,
   * Namespaces)}.
   */
  public static Namespaces read(Graph graph) {
    return read(graph, Namespaces.standard());
  }

  /**
   * Some namespaces and those that a graph declares. An instance that gives no rule only documents
   * its namespace, and is passed over.
   *
   * @throws IllegalArgumentException naming the declaration, the property and the cause
   */
  public static Namespaces read(Graph graph, Namespaces base) {
    Namespaces all = base;
    for (Resource declaration : declarations(ModelFactory.createModelForGraph(graph))) {
      try {
        all = toNamespace(declaration).map(all::with).orElse(all);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(describe(declaration) + ": " + e.getMessage(), e);
      }
    }
    return all;
  }

  /** The type may be left out: whatever has a NID or a rule is a declaration. */
  private static Set<Resource> declarations(Model model) {
    return model
        .listSubjectsWithProperty(RDF.type, URN.Namespace)
        .andThen(model.listSubjectsWithProperty(URN.namespaceId))
        .andThen(model.listSubjectsWithProperty(URN.pattern))
        .toSet();
  }

  private static String describe(Resource declaration) {
    Statement nid = declaration.getProperty(URN.namespaceId);
    RDFNode known = nid == null ? declaration : nid.getObject();
    return known.isAnon()
        ? "a declared namespace"
        : "the declared namespace " + NodeFmtLib.strNT(known.asNode());
  }

  private static Optional<Namespace> toNamespace(Resource declaration) {
    refuseUnknownTerms(declaration);
    String nid =
        single(declaration, URN.namespaceId)
            .orElseThrow(() -> new IllegalArgumentException("urn:namespaceId is missing"));
    Optional<String> pattern = single(declaration, URN.pattern);
    Optional<String> ignored = single(declaration, URN.ignoredCharacters);
    Optional<String> template = single(declaration, URN.urlTemplate);
    List<String> parts = values(declaration, URN.caseInsensitivePart);
    if (pattern.isEmpty() && ignored.isEmpty() && template.isEmpty() && parts.isEmpty()) {
      return Optional.empty();
    }
    IgnoredCharacters dropped = new IgnoredCharacters(ignored.orElse(""));
    NssPattern syntax = new NssPattern(pattern.orElse(".*"), parts, dropped);
    UrlTemplate url = template.map(text -> new UrlTemplate(text, nid, syntax)).orElse(null);
    return Optional.of(new DeclaredNamespace(nid, dropped, syntax, url));
  }

  /** A misspelt property would otherwise drop a rule without a word. */
  private static void refuseUnknownTerms(Resource declaration) {
    Model ontology = URN.ontology();
    for (Statement statement : declaration.listProperties().toList()) {
      Property property = statement.getPredicate();
      if (property.getURI().startsWith(URN.NS) && !ontology.contains(property, RDF.type)) {
        throw new IllegalArgumentException(
            "there is no property " + NodeFmtLib.strNT(property.asNode()));
      }
    }
  }

  private static Optional<String> single(Resource declaration, Property property) {
    List<String> values = values(declaration, property);
    if (values.size() > 1) {
      throw new IllegalArgumentException(
          "urn:" + property.getLocalName() + " is given more than once");
    }
    return values.stream().findFirst();
  }

  private static List<String> values(Resource declaration, Property property) {
    List<RDFNode> objects =
        declaration.listProperties(property).mapWith(Statement::getObject).toList();
    if (!objects.stream().allMatch(RDFNode::isLiteral)) {
      throw new IllegalArgumentException("urn:" + property.getLocalName() + " must be a literal");
    }
    return objects.stream().map(object -> object.asLiteral().getLexicalForm()).toList();
  }
}
