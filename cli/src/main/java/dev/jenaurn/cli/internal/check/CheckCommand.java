package dev.jenaurn.cli.internal.check;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.ResolverCheck;
import dev.jenaurn.check.Baseline;
import dev.jenaurn.check.CheckRun;
import dev.jenaurn.check.Checker;
import dev.jenaurn.check.Finding;
import dev.jenaurn.check.RdfFolder;
import dev.jenaurn.cli.internal.flags.DatedRdfFlags;
import dev.jenaurn.cli.internal.flags.Flags;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.Namespaces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
      "  urn check --archive crawls/ --json bibliography.jsonld",
      "  urn check data/ --ignore urn:swrl --baseline accepted.txt --write-baseline"
    })
public final class CheckCommand extends Subcommand {
  static final String IGNORE = "Pass over names that start with this. May be repeated.";

  private static final int DEFAULT_LIMIT = 20;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "RDF, compressed or not, or a folder of it; - is standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description =
          "Show N findings of each kind; 0 is all (default: 20, and all in JSON and SARIF).")
  private @Nullable Integer limit;

  @Option(names = "--iris-only", description = "Pass over names in literals.")
  private boolean irisOnly;

  @Option(names = "--urls", description = "Also look at names that are held as resolver URLs.")
  private boolean urls;

  @Option(names = "--ignore", paramLabel = "PREFIX", description = IGNORE)
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--fail-on",
      paramLabel = "KINDS",
      split = ",",
      description =
          "The findings that give exit code 1: unreadable, flawed, spellings, future, unresolved,"
              + " note, or none (default: all but notes).")
  private List<String> failOn = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Report only the findings that this file has not accepted.")
  private @Nullable Path baseline;

  @Option(
      names = "--write-baseline",
      description = "Accept all present findings, in the file of --baseline.")
  private boolean writeBaseline;

  @Option(names = "--sarif", description = "Print the findings as SARIF, for code review.")
  private boolean sarif;

  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private DatedRdfFlags rdf = new DatedRdfFlags();
  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  @Override
  public Integer call() throws IOException {
    CheckReport report = report();
    if (writeBaseline && baseline == null) {
      throw CommandException.usage("--write-baseline needs --baseline FILE");
    }
    Namespaces namespaces = declared.read(terminal);
    try (Resolver resolver = archives.open(terminal).withNamespaces(namespaces);
        ProgressBar bar = new ProgressBar(terminal);
        CheckRun run = checker(namespaces, resolver, bar).start()) {
      rdf.use(terminal, resolver, false);
      List<String> errors = read(inputs(), run);
      report.end(
          writeBaseline && baseline != null
              ? accept(run, errors, report, baseline)
              : run.report(report::add),
          errors);
      return report.exit(errors);
    }
  }

  private CheckReport report() {
    int shown = Objects.requireNonNullElse(limit, json.isSet() || sarif ? 0 : DEFAULT_LIMIT);
    if (shown < 0) {
      throw CommandException.usage("--limit: it must be 0 or more");
    } else if (sarif && json.isSet()) {
      throw CommandException.usage("give --json or --sarif, not both");
    } else if (sarif) {
      return new SarifReport(terminal, shown, failing());
    }
    return json.isSet()
        ? new JsonReport(terminal, shown, failing())
        : new TextReport(terminal, shown, failing());
  }

  private Set<Finding.Kind> failing() {
    Set<Finding.Kind> failing = EnumSet.noneOf(Finding.Kind.class);
    if (failOn.isEmpty()) {
      Stream.of(Finding.Kind.values()).filter(kind -> !kind.isNote()).forEach(failing::add);
    }
    for (String given : failOn) {
      String word = given.strip().toLowerCase(Locale.ROOT);
      List<Finding.Kind> kinds =
          Stream.of(Finding.Kind.values())
              .filter(kind -> kind.key().equals(word) || (kind.isNote() && word.equals("note")))
              .toList();
      if (kinds.isEmpty() && !word.equals("none")) {
        String known =
            Stream.of(Finding.Kind.values())
                .map(Finding.Kind::key)
                .collect(Collectors.joining(", "));
        throw CommandException.usage(
            "--fail-on: '" + given + "' is not one of " + known + ", note, none");
      }
      failing.addAll(kinds);
    }
    return failing;
  }

  private List<RdfFile> inputs() throws IOException {
    List<Path> all = new ArrayList<>();
    for (Path given : files) {
      if (!Files.isDirectory(given)) {
        all.add(given);
        continue;
      }
      RdfFolder folder = RdfFolder.of(given);
      if (folder.files().isEmpty()) {
        throw CommandException.usage(given + " holds no RDF file");
      }
      String others =
          folder.others() == 0
              ? ""
              : ", and " + Words.count(folder.others(), "other") + " passed over";
      terminal.note(given + ": " + Words.count(folder.files().size(), "RDF file") + others);
      all.addAll(folder.files());
    }
    return all.stream().distinct().map(file -> rdf.file(Input.of(terminal, file))).toList();
  }

  private Checker checker(Namespaces namespaces, Resolver resolver, ProgressBar bar)
      throws IOException {
    Checker checker =
        Checker.standard()
            .withNamespaces(namespaces)
            .withIrisOnly(irisOnly)
            .withUrls(urls)
            .withProgress((done, total) -> bar.update("Checking names", done, total));
    checker = Flags.apply(checker, "--ignore", ignored, Checker::withIgnored);
    if (baseline != null && !writeBaseline) {
      if (!Files.exists(baseline)) {
        throw CommandException.usage(baseline + ": no such file; --write-baseline makes it");
      }
      checker = checker.withBaseline(Baseline.read(baseline));
    }
    return resolver.archives().isEmpty()
        ? checker
        : checker.withArchives(new ResolverCheck(resolver));
  }

  /** Writes the baseline, unless the findings are incomplete. */
  private CheckRun.Summary accept(CheckRun run, List<String> errors, CheckReport report, Path file)
      throws IOException {
    Baseline accepted = new Baseline();
    AtomicLong count = new AtomicLong();
    CheckRun.Summary all =
        run.report(
            finding -> {
              accepted.add(finding);
              if (accepted.contains(finding)) {
                count.incrementAndGet();
              } else {
                report.add(finding);
              }
            });
    if (report.exit(errors) == Exit.FAILURE) {
      throw CommandException.failure(
          file + " was not written, because a file or an archive failed");
    }
    accepted.write(file);
    return new CheckRun.Summary(
        all.statements(), all.uses(), all.names(), all.ignored(), count.get());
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
