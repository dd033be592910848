package dev.jenaurn.cli.internal.check;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.RdfFlags;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.name.Namespaces;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.jena.riot.lang.StreamRDFCounting;
import org.apache.jena.riot.system.StreamRDFLib;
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

  private long audited;

  public CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    int shown = limit != null ? limit : json.isSet() ? 0 : DEFAULT_LIMIT;
    if (shown < 0) {
      throw CommandException.usage("--limit: it must be 0 or more");
    }
    List<Input> inputs = files.stream().map(file -> Input.of(terminal, file)).toList();
    List<String> names = inputs.stream().map(Input::name).toList();
    Namespaces namespaces = declared.read(terminal);
    long memory = Spill.defaultMemory();
    try (Resolver resolver = archives.open(terminal).withNamespaces(namespaces);
        CheckReport report = new CheckReport(terminal, names, json.isSet(), shown, memory);
        Census census = new Census(namespaces, irisOnly, memory, report::add);
        Audit audit = new Audit(namespaces, resolver, Instant.now(), report::add);
        ProgressBar bar = new ProgressBar(terminal)) {
      StreamRDFCounting statements = StreamRDFLib.count();
      List<String> errors = read(inputs, census, statements);
      census.forEach(
          spelling -> {
            audit.add(spelling);
            audited += spelling.count;
            bar.update("Checking names", audited, census.uses());
          });
      report.print(statements.count(), census.uses(), audit.finish(), errors);
      return errors.isEmpty() ? report.exit() : Exit.FAILURE;
    }
  }

  /** Goes on after a bad file, so that one run tells all there is to mend. */
  private List<String> read(List<Input> inputs, Census census, StreamRDFCounting statements) {
    List<String> errors = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      int file = i;
      long before = statements.count();
      try {
        rdf.open(
            inputs.get(file),
            source ->
                source.read(
                    (term, line, column) -> census.add(term, file, line, column), statements));
        if (statements.count() == before) {
          terminal.warn(inputs.get(file).name() + " holds no statements");
        }
      } catch (CommandException e) {
        if (e.exit() != Exit.FAILURE) {
          throw e;
        }
        errors.add(Failures.describe(e));
        terminal.warn(Failures.describe(e));
      }
    }
    return errors;
  }
}
