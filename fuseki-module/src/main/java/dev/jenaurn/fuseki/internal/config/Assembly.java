package dev.jenaurn.fuseki.internal.config;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.fuseki.DnsConfig;
import dev.jenaurn.fuseki.ResolverConfig;
import dev.jenaurn.internal.TextFiles;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.namespace.NamespaceDeclarations;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.RDF;

/**
 * What a Fuseki configuration makes of the resolver.
 *
 * @param config the settings, which always have a resolver, though perhaps of no archives
 * @param opened the archives that were opened for it, and that the server must close
 */
public record Assembly(ResolverConfig config, List<Archive> opened) {
  /**
   * Checks the whole configuration, and only then opens its archives, which can take long.
   *
   * @param start the settings that were given in Java
   * @param datasets the paths of the server's datasets
   * @throws org.apache.jena.fuseki.FusekiConfigException naming the property and the cause
   */
  public static Assembly read(
      Graph graph, ResolverConfig start, Set<String> datasets, ArchiveOptions options) {
    Section section = new Section(graph, findResolver(graph), "the res:Resolver");
    ResolverConfig config = settings(section, start.withNamespaces(declared(graph, start)));
    Resolver resolver = rule(section, start.resolver().orElseGet(() -> Resolver.of(List.of())));
    List<ArchiveSection> archives = ArchiveSection.readAll(section, options);
    section.refuseOthers();
    refuseStrays(graph, section);
    for (String dataset : config.published()) {
      if (!datasets.contains(dataset)) {
        throw section.mistake(
            Term.DATASET,
            "the server has no dataset " + dataset + "; it has " + new TreeSet<>(datasets));
      }
    }
    List<Archive> opened = open(archives);
    if (!opened.isEmpty()) {
      resolver =
          resolver.withArchives(
              Stream.concat(resolver.archives().stream(), opened.stream()).toList());
    }
    return new Assembly(config.withResolver(resolver), opened);
  }

  /** The one resolver, or else a node of which nothing is said. */
  private static Node findResolver(Graph graph) {
    for (Triple typed : graph.find(Node.ANY, RDF.Nodes.type, Node.ANY).toList()) {
      Node type = typed.getObject();
      if ((Term.isOurs(type) && !type.equals(Term.RESOLVER)) || type.hasURI(URN.NS + "Resolver")) {
        throw Section.mistake(
            Section.nameOf(type) + " is not a class. The only one is <" + Term.NS + "Resolver>.");
      }
    }
    List<Node> resolvers = G.listPO(graph, RDF.Nodes.type, Term.RESOLVER);
    if (resolvers.size() > 1) {
      throw Section.mistake("a server has one res:Resolver, not " + resolvers.size());
    }
    return resolvers.isEmpty() ? NodeFactory.createBlankNode() : resolvers.get(0);
  }

  private static void refuseStrays(Graph graph, Section resolver) {
    graph.stream()
        .filter(triple -> Term.isOurs(triple.getPredicate()))
        .filter(triple -> !resolver.includes(triple.getSubject()))
        .findAny()
        .ifPresent(
            stray -> {
              throw Section.mistake(
                  Section.nameOf(stray.getPredicate())
                      + " is said of something that is not \"a res:Resolver\", nor its"
                      + " res:archive or res:dns");
            });
  }

  private static Namespaces declared(Graph graph, ResolverConfig start) {
    try {
      return NamespaceDeclarations.read(graph, start.namespaces());
    } catch (IllegalArgumentException e) {
      throw Section.mistake(String.valueOf(e.getMessage()));
    }
  }

  private static ResolverConfig settings(Section in, ResolverConfig start) {
    ResolverConfig c = start;
    c = in.add(c, Term.DATASET, Values::text, ResolverConfig::withPublished);
    c = in.add(c, Term.LOCATION_PROPERTY, Values::iri, ResolverConfig::withLocationProperty);
    c = in.add(c, Term.NAMESPACES, Values::path, Assembly::withDeclarations);
    c = in.set(c, Term.BASE_URL, Values::text, ResolverConfig::withBaseUrl);
    c =
        in.set(
            c,
            Term.REDIRECT_TO_NAMED_HOSTS,
            Values::flag,
            ResolverConfig::withRedirectsToNamedHosts);
    c = in.set(c, Term.MAX_WAITING_REQUESTS, Values::count, ResolverConfig::withMaxWaitingRequests);
    c = in.set(c, Term.MAX_WAITING_QUERIES, Values::count, ResolverConfig::withMaxWaitingQueries);
    c = in.set(c, Term.MAX_LOOKUPS, Values::count, ResolverConfig::withMaxLookups);
    c = in.set(c, Term.MAX_RDF_BYTES, Values::count, ResolverConfig::withMaxRdfBytes);
    c = in.add(c, Term.EXAMPLE, Values::text, Assembly::withExample);
    return in.set(c, Term.DNS, node -> dns(in.part(Term.DNS, node)), ResolverConfig::withDns);
  }

  private static Resolver rule(Section in, Resolver start) {
    Resolver r = start;
    r = in.set(r, Term.NEAREST, Values::flag, Resolver::withNearest);
    r = in.set(r, Term.TOLERANCE, Values::duration, Resolver::withTolerance);
    r = in.set(r, Term.MAX_DISTANCE, Values::duration, Resolver::withMaxDistance);
    r = in.set(r, Term.CACHE_TIME, Values::duration, Resolver::withCacheTime);
    return in.set(r, Term.LIVE_FALLBACK, Values::flag, Resolver::withLiveFallback);
  }

  private static DnsConfig dns(Section in) {
    List<Node> authorities = in.all(Term.AUTHORITY);
    if (authorities.isEmpty()) {
      throw in.mistake(Term.AUTHORITY, "it is missing, and must give the domain in the names");
    }
    DnsConfig d =
        in.read(Term.AUTHORITY, authorities.get(0), node -> DnsConfig.of(Values.text(node)));
    d = in.add(d, Term.AUTHORITY, Values::text, DnsConfig::withAuthority);
    d = in.set(d, Term.PORT, Values::count, DnsConfig::withPort);
    d = in.set(d, Term.HOST, Values::text, DnsConfig::withHost);
    d = in.set(d, Term.CONTACT, Values::text, DnsConfig::withContact);
    d = in.add(d, Term.PARENT, Values::text, DnsConfig::withParent);
    return in.add(d, Term.CHILD, Values::text, DnsConfig::withChild);
  }

  private static ResolverConfig withDeclarations(ResolverConfig config, Path file) {
    try (InputStream in = TextFiles.utf8(Files.newInputStream(file))) {
      Graph graph = RDFParser.source(in).lang(Lang.TURTLE).base(file.toUri().toString()).toGraph();
      if (!graph.contains(Node.ANY, RDF.Nodes.type, URN.Namespace.asNode())) {
        throw new IllegalArgumentException("it declares no urn:Namespace");
      }
      return config.withNamespaces(NamespaceDeclarations.read(graph, config.namespaces()));
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(file + ": there is no such file", e);
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private static ResolverConfig withExample(ResolverConfig config, String example) {
    return config.withExamples(
        Stream.concat(config.examples().stream(), Stream.of(example)).toList());
  }

  private static List<Archive> open(List<ArchiveSection> archives) {
    List<Archive> opened = new ArrayList<>();
    try {
      archives.forEach(archive -> opened.add(archive.open()));
      return List.copyOf(opened);
    } catch (RuntimeException e) {
      opened.forEach(Archive::close);
      throw e;
    }
  }
}
