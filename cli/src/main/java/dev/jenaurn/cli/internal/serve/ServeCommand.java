package dev.jenaurn.cli.internal.serve;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.Archives;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.setting.Setting;
import dev.jenaurn.cli.internal.flags.DataFlags;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.RdfFlags;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.flags.SettingFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.fuseki.ResolverConfig;
import dev.jenaurn.fuseki.UrnModule;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.fuseki.FusekiException;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.graph.GraphFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.ServerConnector;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code urn serve}. */
@Command(
    name = "serve",
    header = "Run Fuseki with the resolver.",
    description =
        "The resolver and its page are at /uri-res/. The data is at /ds, in memory, and is"
            + " published to the resolver. Ctrl-C stops the server.",
    footer = {
      "",
      "Examples:",
      "  urn serve --demo",
      "  urn serve --data catalogue.ttl --archive crawls/ --port 8080",
      "  urn serve --config fuseki.ttl --host 0.0.0.0"
    })
public final class ServeCommand extends Subcommand {
  private static final String DATASET = "/ds";
  private static final long SECONDS_TO_STOP = 5;
  public static final List<String> DEMO_EXAMPLES =
      List.of(
          "urn:duri:2014:http://seeds.example/",
          "urn:tdb:2021:http://seeds.example/",
          "http://seeds.example/",
          "urn:duri:2019:http://vocab.example/seeds",
          "URN:FDC:Reports.Example:2019:census");

  @Option(names = "--demo", description = "Serve a small made-up archive and dataset.")
  private boolean withDemo;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 takes any free one (default: 3030).")
  private int port = 3030;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen here; 0.0.0.0 is everywhere (default: loopback only).")
  private @Nullable String host;

  @Mixin private DataFlags data = new DataFlags();

  @Option(names = "--update", description = "Allow updates of /ds. They are not saved.")
  private boolean update;

  @Option(
      names = "--config",
      paramLabel = "TTL",
      description = "A Fuseki configuration. /ds is then made only for --data or --demo.")
  private @Nullable Path config;

  @Mixin private SettingFlags live = new SettingFlags(Setting.LIVE_FALLBACK);

  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  @Override
  public Integer call() throws IOException {
    if (port < 0 || port > 65_535) {
      throw CommandException.usage("--port: it must be from 0 to 65535");
    }
    // At Ctrl-C this thread gets the time to stop the server and to tidy up.
    Thread serving = Thread.currentThread();
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(serving, ended)));
    try {
      if (withDemo) {
        serveDemo();
      } else {
        try (Resolver resolver = archives.open(terminal)) {
          serve(resolver, null);
        }
      }
      return Exit.OK;
    } finally {
      ended.complete(true);
    }
  }

  private static void stop(Thread serving, CompletableFuture<Boolean> ended) {
    if (!ended.isDone()) {
      serving.interrupt();
      ended.completeOnTimeout(false, SECONDS_TO_STOP, TimeUnit.SECONDS).join();
    }
  }

  private void serveDemo() throws IOException {
    Path folder = Files.createTempDirectory("urn-demo-");
    try {
      DemoData demo = DemoData.create(folder);
      Resolver named = archives.open(terminal);
      List<Archive> all = new ArrayList<>(named.archives());
      all.add(
          Archives.open(
              demo.archive().toString(),
              archives.options(terminal).withIndexFolder(folder.resolve("index"))));
      try (Resolver resolver = named.withArchives(all)) {
        serve(resolver, demo);
      }
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private void serve(Resolver resolver, @Nullable DemoData demo) {
    FusekiServer server = build(resolver, demo);
    server
        .getDataAccessPointRegistry()
        .forEach(
            (name, point) ->
                data.rdf.setIn(terminal, point.getDataService().getDataset().getContext()));
    try {
      start(server);
      announce(server, demo);
      server.getJettyServer().join();
    } catch (InterruptedException askedToStop) {
      terminal.note("Stopping.");
    } finally {
      server.stop();
    }
  }

  private FusekiServer build(Resolver resolver, @Nullable DemoData demo) {
    ResolverConfig settings = ResolverConfig.defaults().withNamespaces(declared.read(terminal));
    if (!resolver.archives().isEmpty()) {
      settings =
          settings.withResolver(
              Setting.resolver(resolver, live).withNamespaces(settings.namespaces()));
    }
    FusekiServer.Builder builder =
        FusekiServer.create().port(port).loopback(true).enablePing(true).enableMetrics(true);
    builder.addServlet("", new ToResolverPage());
    if (config == null || demo != null || !data.files.isEmpty()) {
      DatasetGraph dataset = demo != null ? demo.dataset() : DatasetGraphFactory.createTxnMem();
      dataset.executeWrite(() -> data.load(terminal, resolver, dataset));
      builder.add(DATASET, dataset, update);
      settings = settings.withPublished(DATASET);
    }
    if (demo != null) {
      settings = settings.withExamples(DEMO_EXAMPLES);
    }
    builder.fusekiModules(FusekiModules.create(UrnModule.of(settings)));
    try {
      if (config != null) {
        Graph graph = GraphFactory.createDefaultGraph();
        new RdfFlags().load(Input.of(terminal, config), StreamRDFLib.graph(graph));
        archives.settings().overrule(graph);
        live.overrule(graph);
        builder.parseConfig(graph);
      }
      return builder.build();
    } catch (JenaException e) {
      String cause = Failures.describe(e).lines().findFirst().orElse("");
      throw CommandException.failure((config == null ? "" : config + ": ") + cause, e);
    }
  }

  private void start(FusekiServer server) {
    for (Connector connector : server.getJettyServer().getConnectors()) {
      if (host != null && connector instanceof ServerConnector socket) {
        socket.setHost(host);
      }
    }
    try {
      server.start();
    } catch (FusekiException e) {
      Throwable root = ExceptionUtils.getRootCause(e);
      String why = root.getMessage() == null ? "no such address" : root.getMessage();
      throw CommandException.failure(
          "cannot listen on " + address(port) + ": " + why + "; see --port and --host", e);
    }
  }

  private void announce(FusekiServer server, @Nullable DemoData demo) {
    String context = server.getServletContext().getContextPath();
    String base = "http://" + address(server.getHttpPort()) + context;
    terminal.println("Resolver  " + base + "/uri-res/");
    for (String dataset : server.getDataAccessPointRegistry().keys().stream().sorted().toList()) {
      terminal.println("SPARQL    " + base + dataset);
    }
    UrnModule.dnsPort(server).ifPresent(dns -> terminal.println("urn:dns   " + address(dns)));
    if (demo != null) {
      terminal.println("");
      demo.thingsToTry(base).lines().forEach(terminal::println);
    }
    terminal.flush();
  }

  private String address(int number) {
    if (host == null || host.equals("0.0.0.0") || host.equals("::")) {
      return "localhost:" + number;
    }
    return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + number;
  }

  /** Leads from the server's root, which the empty path maps, to the resolver's page. */
  private static final class ToResolverPage extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
      response.setStatus(HttpServletResponse.SC_FOUND);
      // Relative, so that it also holds behind a proxy that adds to the path.
      response.setHeader("Location", "uri-res/");
    }
  }
}
