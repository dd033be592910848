package dev.jenaurn.fuseki;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.assembler.AssemblerUtils;

/** A Fuseki server with the module, in the test's own JVM and on loopback. */
record Embedded(FusekiServer server) implements AutoCloseable {
  static final String PREFIXES =
      """
      PREFIX fuseki: <http://jena.apache.org/fuseki#>
      PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#>
      PREFIX res: <https://w3id.org/jena-urn/fuseki#>
      PREFIX urn: <https://w3id.org/jena-urn#>
      """;

  static Embedded start(ResolverConfig config, Consumer<FusekiServer.Builder> more) {
    FusekiServer.Builder builder =
        FusekiServer.create()
            .port(0)
            .loopback(true)
            .fusekiModules(FusekiModules.create(UrnModule.of(config)));
    more.accept(builder);
    return new Embedded(builder.start());
  }

  /** Starts from a configuration in Turtle, whose relative IRIs are files in a folder. */
  static Embedded start(ResolverConfig config, Path folder, String turtle) {
    return start(
        config,
        builder ->
            builder.parseConfig(
                AssemblerUtils.prepareForAssembler(
                    RDFParser.fromString(PREFIXES + turtle, Lang.TURTLE)
                        .base(folder.resolve("config.ttl").toUri().toString())
                        .toModel())));
  }

  Client client() {
    return new Client(server.datasetURL(server.getServletContext().getContextPath() + "/"), null);
  }

  @Override
  public void close() {
    server.stop();
  }
}
