package dev.jenaurn.cli.internal.check;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.ResolverCheck;
import dev.jenaurn.check.CheckRun;
import dev.jenaurn.check.Checker;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.RdfFlags;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.name.Namespaces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn check}. */
@Command(
    name = "check",
    header = "Report flawed names, and names spelled in several ways, in RDF.",
    description =
        "Dates in the future are findings too, and with an archive, dated names that do not"
            + " resolve. The exit code is 1 if there are findings. A NID that is not registered is"
            + " only noted.",
    footer = {
      "",
      "Examples:",
      "  urn check catalogue.ttl loans.nt.gz",
      "  urn check --archive crawls/ --json bibliography.jsonld"
    })
public final class CheckCommand implements Callable<Integer> {
  private static final int DEFAULT_LIMIT = 20;

  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "RDF, compressed or not; - is standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show N findings of each kind; 0 is all (default: 20, and all in JSON).")
  private @Nullable Integer limit;

  @Option(names = "--iris-only", description = "Pass over names in literals.")
  private boolean irisOnly;

  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private RdfFlags rdf = new RdfFlags();
  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  public CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    int shown = limit != null ? limit : json.isSet() ? 0 : DEFAULT_LIMIT;
    if (shown < 0) {
      throw CommandException.usage("--limit: it must be 0 or more");
    }
    List<RdfFile> inputs = files.stream().map(file -> rdf.file(Input.of(terminal, file))).toList();
    Namespaces namespaces = declared.read(terminal);
    CheckReport report =
        json.isSet() ? new JsonReport(terminal, shown) : new TextReport(terminal, shown);
    try (Resolver resolver = archives.open(terminal).withNamespaces(namespaces);
        ProgressBar bar = new ProgressBar(terminal);
        CheckRun run = checker(namespaces, resolver, bar).start()) {
      List<String> errors = read(inputs, run);
      report.end(run.report(report::add), errors);
      return report.exit(errors);
    }
  }

  private Checker checker(Namespaces namespaces, Resolver resolver, ProgressBar bar) {
    Checker checker =
        Checker.standard()
            .withNamespaces(namespaces)
            .withIrisOnly(irisOnly)
            .withProgress((done, total) -> bar.update("Checking names", done, total));
    return resolver.archives().isEmpty()
        ? checker
        : checker.withArchives(new ResolverCheck(resolver));
  }

  /** Goes on after a bad file, so that one run tells all there is to mend. */
  private List<String> read(List<RdfFile> inputs, CheckRun run) {
    List<String> errors = new ArrayList<>();
    for (RdfFile input : inputs) {
      try {
        if (run.read(input) == 0) {
          terminal.warn(input.name() + " holds no statements");
        }
      } catch (RdfFileException e) {
        errors.add(Failures.describe(e));
        terminal.warn(Failures.describe(e));
      }
    }
    return errors;
  }
}
