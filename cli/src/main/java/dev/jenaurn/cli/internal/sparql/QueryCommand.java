package dev.jenaurn.cli.internal.sparql;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.setting.Setting;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.cli.internal.flags.DataFlags;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.flags.SettingFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.links.capture.CaptureCopier;
import dev.jenaurn.links.capture.CaptureOutcome;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import dev.jenaurn.sparql.UrnSettings;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprVisitorBase;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn query}. */
@Command(
    name = "query",
    header = "Run a SPARQL query over files and archives.",
    description = "The exit code is 1 when an ASK query answers no.",
    footer = {
      "",
      "Examples:",
      "  urn query --data catalogue.ttl --data loans.nt join.rq",
      "  urn query --archive crawls/ --results csv - < changes.rq"
    })
public final class QueryCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The query; - is standard input.")
  private Path file = Path.of("-");

  @Mixin private DataFlags data = new DataFlags();

  @Mixin private ResultFlags results = new ResultFlags();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop the query after this long.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--into",
      paramLabel = "DIR",
      description = "Keep the captures that it reads here, to be an --archive later.")
  private @Nullable Path into;

  @Mixin private SettingFlags limits = new SettingFlags(Setting.MAX_LOOKUPS);

  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  @Override
  public Integer call() throws Exception {
    if (file.toString().equals("-") && data.files.contains(file)) {
      throw CommandException.usage("the query and the data cannot both come from standard input");
    }
    if (into != null && Files.exists(into) && !Files.isDirectory(into)) {
      throw CommandException.usage("--into: " + into + " is not a folder");
    }
    data.files.forEach(path -> Input.of(terminal, path));
    Query query = parse(Input.of(terminal, file));
    results.validate(query);
    warnOfUnknownFunctions(query);
    DatasetGraph dataset = DatasetGraphFactory.create();
    Namespaces namespaces = declared.read(terminal);
    dataset.getContext().set(UrnSettings.NAMESPACES, namespaces);
    dataset.getContext().set(ArchiveSettings.WARNINGS, (Consumer<String>) terminal::warn);
    Setting.MAX_LOOKUPS.limit(
        dataset.getContext(),
        limits,
        (context, most) -> context.set(ArchiveSettings.MAX_LOOKUPS, most));
    try (QueryProgress progress = new QueryProgress(terminal);
        Resolver resolver =
            archives.open(terminal).withNamespaces(namespaces).withListener(progress)) {
      if (into == null) {
        return run(query, dataset, resolver, progress);
      }
      AtomicInteger exit = new AtomicInteger();
      List<CaptureOutcome> outcomes =
          CaptureCopier.of(resolver, into)
              .copyAllReadBy(heard -> exit.set(run(query, dataset, heard, progress)));
      for (CaptureOutcome outcome : outcomes) {
        if (outcome instanceof CaptureOutcome.Failed failed) {
          terminal.warn("not kept: " + failed.url() + ": " + failed.problem());
          exit.set(Exit.FAILURE);
        }
      }
      return exit.get();
    }
  }

  private int run(Query query, DatasetGraph dataset, Resolver resolver, QueryProgress progress)
      throws Exception {
    ArchiveSettings.set(dataset, resolver);
    data.rdf.setIn(terminal, dataset.getContext());
    data.load(terminal, resolver, dataset);
    if (resolver.archives().stream().anyMatch(Archive::isRemote)) {
      progress.expectNamesIn(query, dataset);
    }
    Callable<Integer> run =
        () -> {
          warnOfEmptyGraphs(query, dataset);
          try (QueryExec execution = QueryExec.dataset(dataset).query(query).build()) {
            return results.print(terminal, execution);
          }
        };
    return timeLimit == null ? run.call() : within(timeLimit, run);
  }

  /** Jena's own timeout does not stop a join that is still building its table. */
  private static int within(Duration limit, Callable<Integer> run)
      throws InterruptedException, ExecutionException {
    FutureTask<Integer> task = new FutureTask<>(run);
    Workers.daemons("query").newThread(task).start();
    try {
      return task.get(TimeUnit.MILLISECONDS.convert(limit), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      task.cancel(true);
      throw CommandException.failure("the query took longer than its --time-limit", e);
    }
  }

  private static Query parse(Input input) {
    try (Reader reader = input.reader()) {
      String text = IOUtils.toString(reader);
      if (text.isBlank()) {
        throw CommandException.failure(input.name() + " is empty; it should hold a query");
      }
      return QueryFactory.create(text, input.address());
    } catch (IOException e) {
      throw input.failure(e);
    } catch (QueryException e) {
      // The lines after the first list every token that could have come.
      String cause = Failures.describe(e).lines().findFirst().orElse("");
      throw CommandException.failure(input.name() + ": " + cause, e);
    }
  }

  /** Jena only logs an unknown function, and the query then quietly matches nothing. */
  private void warnOfUnknownFunctions(Query query) {
    Set<String> unknown = new TreeSet<>();
    Walker.walk(
        Algebra.compile(query),
        new OpVisitorBase(),
        new ExprVisitorBase() {
          @Override
          public void visit(ExprFunctionN call) {
            if (call instanceof E_Function named
                && FunctionRegistry.get().get(named.getFunctionIRI()) == null) {
              unknown.add(named.getFunctionIRI());
            }
          }
        });
    unknown.forEach(iri -> terminal.warn("there is no function <" + iri + "> here"));
  }

  /** FROM fetches nothing live, and Jena takes a graph that it lacks for an empty one. */
  private void warnOfEmptyGraphs(Query query, DatasetGraph dataset) {
    Stream.concat(query.getGraphURIs().stream(), query.getNamedGraphURIs().stream())
        .filter(iri -> !dataset.containsGraph(NodeFactory.createURI(iri)))
        .filter(iri -> !(References.isWeb(iri) && data.rdf.readsAddresses()))
        .filter(iri -> Urn.tryParse(iri).filter(Terms::hasDatedNid).isEmpty())
        .forEach(
            iri ->
                terminal.warn(
                    "FROM <" + iri + "> is no dated name and no graph of --data; it is empty"));
  }
}
