package dev.jenaurn.fuseki;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.fuseki.internal.config.ArchiveConfig;
import dev.jenaurn.fuseki.internal.config.ConfigProperty;
import dev.jenaurn.fuseki.internal.config.ConfigResource;
import dev.jenaurn.fuseki.internal.config.ConfigValues;
import dev.jenaurn.internal.text.TextFiles;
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
import java.util.Optional;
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
record LoadedConfig(ResolverConfig config, List<Archive> opened) {
  /**
   * Checks the whole configuration, and only then opens its archives, which can take long.
   *
   * @param start the settings that were given in Java
   * @throws org.apache.jena.fuseki.FusekiConfigException naming the property and the cause
   */
  static LoadedConfig read(Graph graph, ResolverConfig start, ArchiveOptions options) {
    ConfigResource section = new ConfigResource(graph, findResolver(graph), "the res:Resolver");
    ResolverConfig config = settings(section, start.withNamespaces(declared(graph, start)));
    Resolver resolver = rule(section, start.resolver().orElseGet(() -> Resolver.of(List.of())));
    List<ArchiveConfig> archives = ArchiveConfig.readAll(section, options);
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
      if ((ConfigProperty.isOurs(type) && !type.equals(ConfigProperty.RESOLVER))
          || type.hasURI(URN.NS + "Resolver")) {
        throw ConfigResource.mistake(
            ConfigResource.nameOf(type)
                + " is not a class. The only one is <"
                + ConfigProperty.NS
                + "Resolver>.");
      }
    }
    List<Node> resolvers = G.listPO(graph, RDF.Nodes.type, ConfigProperty.RESOLVER);
    if (resolvers.size() > 1) {
      throw ConfigResource.mistake("a server has one res:Resolver, not " + resolvers.size());
    }
    return resolvers.isEmpty() ? NodeFactory.createBlankNode() : resolvers.get(0);
  }

  private static void refuseStrays(Graph graph, ConfigResource resolver) {
    graph.stream()
        .filter(triple -> ConfigProperty.isOurs(triple.getPredicate()))
        .filter(triple -> !resolver.includes(triple.getSubject()))
        .findAny()
        .ifPresent(
            stray -> {
              throw ConfigResource.mistake(
                  ConfigResource.nameOf(stray.getPredicate())
                      + " is said of something that is not \"a res:Resolver\", nor its"
                      + " res:archive or res:dns");
            });
  }

  private static Namespaces declared(Graph graph, ResolverConfig start) {
    try {
      return NamespaceDeclarations.read(graph, start.namespaces());
    } catch (IllegalArgumentException e) {
      throw ConfigResource.mistake(String.valueOf(e.getMessage()));
    }
  }

  private static ResolverConfig settings(ConfigResource in, ResolverConfig start) {
    ResolverConfig c = start;
    c = in.add(c, ConfigProperty.DATASET, ConfigValues::text, ResolverConfig::withPublished);
    c =
        in.add(
            c,
            ConfigProperty.LOCATION_PROPERTY,
            ConfigValues::iri,
            ResolverConfig::withLocationProperty);
    c = in.add(c, ConfigProperty.NAMESPACES, ConfigValues::path, LoadedConfig::withDeclarations);
    c = in.set(c, ConfigProperty.BASE_URL, ConfigValues::text, ResolverConfig::withBaseUrl);
    c =
        in.set(
            c,
            ConfigProperty.REDIRECT_TO_NAMED_HOSTS,
            ConfigValues::flag,
            ResolverConfig::withRedirectsToNamedHosts);
    c =
        in.set(
            c,
            ConfigProperty.MAX_WAITING_REQUESTS,
            ConfigValues::count,
            ResolverConfig::withMaxWaitingRequests);
    c =
        in.set(
            c,
            ConfigProperty.MAX_WAITING_QUERIES,
            ConfigValues::count,
            ResolverConfig::withMaxWaitingQueries);
    c = in.set(c, ConfigProperty.MAX_LOOKUPS, ConfigValues::count, ResolverConfig::withMaxLookups);
    c =
        in.set(
            c, ConfigProperty.MAX_RDF_BYTES, ConfigValues::count, ResolverConfig::withMaxRdfBytes);
    c = in.add(c, ConfigProperty.EXAMPLE, ConfigValues::text, LoadedConfig::withExample);
    return in.set(
        c,
        ConfigProperty.DNS,
        node -> dns(in.part(ConfigProperty.DNS, node)),
        ResolverConfig::withDns);
  }

  private static Resolver rule(ConfigResource in, Resolver start) {
    Resolver r = start;
    r = in.set(r, ConfigProperty.NEAREST, ConfigValues::flag, Resolver::withNearest);
    r = in.set(r, ConfigProperty.TOLERANCE, ConfigValues::duration, Resolver::withTolerance);
    r = in.set(r, ConfigProperty.MAX_DISTANCE, ConfigValues::duration, Resolver::withMaxDistance);
    r = in.set(r, ConfigProperty.CACHE_TIME, ConfigValues::duration, Resolver::withCacheTime);
    r = in.set(r, ConfigProperty.LIVE_FALLBACK, ConfigValues::flag, Resolver::withLiveFallback);
    r = in.set(r, ConfigProperty.ACCEPT_DAMAGED, ConfigValues::flag, Resolver::withAcceptDamaged);
    return withDiskCache(in, r);
  }

  private static Resolver withDiskCache(ConfigResource in, Resolver start) {
    Optional<Path> folder =
        in.one(ConfigProperty.CACHE_FOLDER)
            .map(value -> in.read(ConfigProperty.CACHE_FOLDER, value, ConfigValues::path));
    return in.set(
        folder.map(start::withDiskCache).orElse(start),
        ConfigProperty.MAX_CACHE_BYTES,
        ConfigValues::size,
        (resolver, bytes) ->
            resolver.withDiskCache(
                folder.orElseThrow(
                    () -> new IllegalArgumentException("it needs " + ConfigProperty.CACHE_FOLDER)),
                bytes));
  }

  private static DnsConfig dns(ConfigResource in) {
    List<Node> authorities = in.all(ConfigProperty.AUTHORITY);
    if (authorities.isEmpty()) {
      throw in.mistake(
          ConfigProperty.AUTHORITY, "it is missing, and must give the domain in the names");
    }
    DnsConfig d =
        in.read(
            ConfigProperty.AUTHORITY,
            authorities.get(0),
            node -> DnsConfig.of(ConfigValues.text(node)));
    d = in.add(d, ConfigProperty.AUTHORITY, ConfigValues::text, DnsConfig::withAuthority);
    d = in.set(d, ConfigProperty.PORT, ConfigValues::count, DnsConfig::withPort);
    d = in.set(d, ConfigProperty.HOST, ConfigValues::text, DnsConfig::withHost);
    d = in.set(d, ConfigProperty.CONTACT, ConfigValues::text, DnsConfig::withContact);
    d = in.add(d, ConfigProperty.PARENT, ConfigValues::text, DnsConfig::withParent);
    return in.add(d, ConfigProperty.CHILD, ConfigValues::text, DnsConfig::withChild);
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

  private static List<Archive> open(List<ArchiveConfig> archives) {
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
