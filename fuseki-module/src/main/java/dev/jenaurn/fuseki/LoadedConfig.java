package dev.jenaurn.fuseki;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Archives;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.setting.Setting;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.notation.Amounts;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.namespace.NamespaceDeclarations;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.RDF;

/**
 * What a Fuseki configuration makes of the resolver.
 *
 * @param config the settings, which always have a resolver, though perhaps of no archives
 * @param opened the archives that were opened for it, and that the server must close
 */
record LoadedConfig(ResolverConfig config, List<Archive> opened) {
  private static final Node RESOLVER = NodeFactory.createURI(ConfigResource.NS + "Resolver");

  /** An archive that has been read and checked, and is not yet opened. */
  private record Unopened(String source, ArchiveOptions options) {}

  /**
   * Checks the whole configuration, and only then opens its archives, which can take long.
   *
   * @param start the settings that were given in Java
   * @throws org.apache.jena.fuseki.FusekiConfigException naming the property and the cause
   */
  static LoadedConfig read(Graph graph, ResolverConfig start, ArchiveOptions options) {
    return read(graph, new ConfigResource(graph, findResolver(graph)), start, options);
  }

  static LoadedConfig read(
      Graph graph, ConfigResource section, ResolverConfig start, ArchiveOptions options) {
    ResolverConfig config = settings(section, start.withNamespaces(declared(graph, start)));
    Resolver resolver =
        Setting.resolver(start.resolver().orElseGet(() -> Resolver.of(List.of())), section);
    ArchiveOptions shared = Setting.options(options, section);
    List<Unopened> archives =
        section.all("archive").stream().map(value -> archive(section, value, shared)).toList();
    section.refuseOthers();
    refuseStrays(graph, section);
    List<Archive> opened = open(archives);
    if (!opened.isEmpty()) {
      resolver =
          resolver.withArchives(
              Stream.concat(resolver.archives().stream(), opened.stream()).toList());
    }
    return new LoadedConfig(config.withResolver(resolver), opened);
  }

  /** The one resolver, or else a node of which nothing is said. */
  private static Node findResolver(Graph graph) {
    for (Triple typed : graph.find(Node.ANY, RDF.Nodes.type, Node.ANY).toList()) {
      Node type = typed.getObject();
      if ((ConfigResource.isOurs(type) && !type.equals(RESOLVER))
          || type.hasURI(URN.NS + "Resolver")) {
        throw ConfigResource.mistake(
            ConfigResource.nameOf(type)
                + " is not a class. The only one is <"
                + RESOLVER.getURI()
                + ">.");
      }
    }
    List<Node> resolvers = G.listPO(graph, RDF.Nodes.type, RESOLVER);
    if (resolvers.size() > 1) {
      throw ConfigResource.mistake("a server has one res:Resolver, not " + resolvers.size());
    }
    return resolvers.isEmpty() ? NodeFactory.createBlankNode() : resolvers.get(0);
  }

  private static void refuseStrays(Graph graph, ConfigResource resolver) {
    for (Triple said : graph.find().toList()) {
      if (ConfigResource.isOurs(said.getPredicate()) && !resolver.includes(said.getSubject())) {
        throw ConfigResource.mistake(
            ConfigResource.nameOf(said.getPredicate())
                + " is said of something that is not \"a res:Resolver\", nor its res:archive or res:dns");
      }
    }
  }

  private static Namespaces declared(Graph graph, ResolverConfig start) {
    try {
      return NamespaceDeclarations.read(graph, start.namespaces());
    } catch (IllegalArgumentException e) {
      throw ConfigResource.mistake(String.valueOf(e.getMessage()));
    }
  }

  private static ResolverConfig settings(ConfigResource in, ResolverConfig start) {
    if (!in.all("locationProperty").stream().allMatch(Node::isURI)) {
      throw in.mistake("locationProperty", "the value must be an IRI");
    }
    ResolverConfig c = in.add(start, "dataset", String::strip, ResolverConfig::withPublished);
    c = in.add(c, "locationProperty", String::strip, ResolverConfig::withLocationProperty);
    c = in.add(c, "namespaces", Amounts::path, LoadedConfig::withDeclarations);
    c = in.set(c, "baseUrl", String::strip, ResolverConfig::withBaseUrl);
    c = in.set(c, "redirectToNamedHosts", Amounts::flag, ResolverConfig::withRedirectsToNamedHosts);
    c = in.set(c, "maxWaitingRequests", Amounts::count, ResolverConfig::withMaxWaitingRequests);
    c = in.set(c, "maxWaitingQueries", Amounts::count, ResolverConfig::withMaxWaitingQueries);
    c = Setting.MAX_LOOKUPS.limit(c, in, (config, most) -> config.withMaxLookups(most.intValue()));
    c =
        Setting.MAX_RDF_BYTES.limit(
            c, in, (config, most) -> config.withMaxRdfBytes(RdfLimits.of(most).bytes()));
    c = in.add(c, "example", String::strip, LoadedConfig::withExample);
    return in.one("dns").map(node -> dns(in.part("dns", node))).map(c::withDns).orElse(c);
  }

  private static DnsConfig dns(ConfigResource in) {
    Node first =
        in.all("authority").stream()
            .findFirst()
            .orElseThrow(
                () ->
                    in.mistake(
                        "authority", "it is missing, and must give the domain in the names"));
    DnsConfig d = in.checking("authority", () -> DnsConfig.of(in.text("authority", first)));
    d = in.add(d, "authority", String::strip, DnsConfig::withAuthority);
    d = in.set(d, "port", Amounts::count, DnsConfig::withPort);
    d = in.set(d, "host", String::strip, DnsConfig::withHost);
    d = in.set(d, "contact", String::strip, DnsConfig::withContact);
    d = in.add(d, "parent", String::strip, DnsConfig::withParent);
    return in.add(d, "child", String::strip, DnsConfig::withChild);
  }

  private static ResolverConfig withDeclarations(ResolverConfig config, Path file) {
    Graph graph = GraphFactory.createDefaultGraph();
    RdfSource.load(RdfFile.of(file), StreamRDFLib.graph(graph));
    try {
      Copyable.require(
          graph.contains(Node.ANY, RDF.Nodes.type, URN.Namespace.asNode()),
          "it declares no urn:Namespace");
      return config.withNamespaces(NamespaceDeclarations.read(graph, config.namespaces()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private static ResolverConfig withExample(ResolverConfig config, String example) {
    return config.withExamples(
        Stream.concat(config.examples().stream(), Stream.of(example)).toList());
  }

  /** Options that are stated on the resolver hold for all of its archives. */
  private static Unopened archive(ConfigResource resolver, Node value, ArchiveOptions shared) {
    if (!resolver.isDescribed(value)) {
      return new Unopened(resolver.text("archive", value), shared);
    }
    ConfigResource archive = resolver.part("archive", value);
    ArchiveOptions options = Setting.options(shared, archive);
    Optional<Node> source = archive.one("source");
    archive.refuseOthers();
    return new Unopened(
        archive.text(
            "source",
            source.orElseThrow(
                () ->
                    archive.mistake(
                        "source", "it is missing, and must say which archive this is"))),
        options);
  }

  private static List<Archive> open(List<Unopened> archives) {
    List<Archive> opened = new ArrayList<>();
    try {
      for (Unopened archive : archives) {
        opened.add(Archives.open(archive.source, archive.options));
      }
      return List.copyOf(opened);
    } catch (IOException | RuntimeException e) {
      opened.forEach(Archive::close);
      throw ConfigResource.mistake("res:archive cannot be opened: " + e.getMessage());
    }
  }
}
