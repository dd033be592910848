package dev.jenaurn.cli.internal.links;

import com.google.gson.JsonObject;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.setting.CacheFolder;
import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.cli.internal.flags.DatedRdfFlags;
import dev.jenaurn.cli.internal.flags.Flags;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.OutputFile;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.drift.Drift;
import dev.jenaurn.links.drift.Drift.State;
import dev.jenaurn.links.drift.DriftChecker;
import dev.jenaurn.links.drift.DriftReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn drift}. */
@Command(
    name = "drift",
    header = "Tell which cited pages no longer say what they said.",
    description =
        "The capture of each dated name in the RDF is compared with its live page. The exit code is 1 if any is changed or gone. An interrupted run carries on where it stopped.",
    footer = {
      "",
      "Examples:",
      "  urn drift pinned.ttl --archive wayback --report drift.html",
      "  urn drift pinned.ttl --archive crawls/ --until 2024 --json"
    })
public final class DriftCommand extends Subcommand {
  private static final int WORST_SHOWN = 8;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "RDF, compressed or not; - is standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--until",
      paramLabel = "DATE",
      description = "Compare with the archives as of this date, and read nothing live.")
  private @Nullable String until;

  @Option(
      names = "--threshold",
      paramLabel = "S",
      description = "List changes at least this similar, such as 0.95, as minor and not as rot.")
  private @Nullable Double threshold;

  @Option(names = "--all-text", description = DiffCommand.ALL_TEXT)
  private boolean allText;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a page for a curator here.")
  private @Nullable Path report;

  @Option(
      names = "--into",
      paramLabel = "DIR",
      description = "Keep the live pages here, as captures.")
  private @Nullable Path into;

  @Option(
      names = "--delay",
      paramLabel = "TIME",
      description = "Rest this long between pages of one site (default: 1s; none on loopback).")
  private @Nullable Duration delay;

  @Option(
      names = "--progress",
      paramLabel = "FILE",
      description = "Keep an unfinished run's results here (default: in the user's cache).")
  private @Nullable Path progressFile;

  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private DatedRdfFlags rdf = new DatedRdfFlags();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  @Override
  public Integer call() throws IOException {
    if (until != null && into != null) {
      throw CommandException.usage("--until fetches nothing for --into to keep");
    }
    OutputFile.require(report);
    List<Input> inputs = files.stream().map(file -> Input.of(terminal, file)).toList();
    DriftReport result;
    try (Resolver resolver = archives.require(terminal);
        ProgressBar bar = new ProgressBar(terminal)) {
      rdf.use(terminal, resolver, false);
      result =
          checker(resolver)
              .withProgress(bar::update)
              .check(inputs.stream().map(rdf::file).toList());
    }
    if (report != null) {
      OutputFile.write(terminal, report, result::writeHtml);
    }
    if (result.worstFirst().isEmpty()) {
      terminal.warn("there is no dated name to check; 'urn pin' gives links their dates");
    } else if (!json.isSet()) {
      summarize(
          result,
          report != null && OutputFile.isStandard(report) ? terminal::note : terminal::println);
    }
    return result.hasRot() ? Exit.FINDING : Exit.OK;
  }

  private DriftChecker checker(Resolver resolver) {
    DriftChecker checker =
        DriftChecker.of(resolver).withOptions(archives.options(terminal)).withAllText(allText);
    checker = Flags.apply(checker, "--threshold", threshold, DriftChecker::withThreshold);
    checker =
        Flags.applyDate(
            checker,
            "--until",
            until,
            (c, d) -> c.withUntil(HumanDates.duri("data:,", d).instant()));
    checker = Flags.apply(checker, "--delay", delay, DriftChecker::withDelay);
    checker = Flags.apply(checker, "--into", into, DriftChecker::withCapturesInto);
    String run =
        files.stream().map(Path::toAbsolutePath).toList()
            + " "
            + archives.specs(terminal)
            + archives.choice()
            + until;
    Path progress =
        Optional.ofNullable(progressFile)
            .or(
                () ->
                    terminal
                        .cacheFolder()
                        .map(cache -> cache.resolve("drift/" + CacheFolder.progressFile(run))))
            .orElse(null);
    checker = Flags.apply(checker, "--progress", progress, DriftChecker::withProgressFile);
    return json.isSet() ? checker.withListener(this::print) : checker;
  }

  private void print(Drift drift) {
    JsonObject line = new JsonObject();
    line.addProperty("name", drift.name().toString());
    line.addProperty("state", drift.state().toString());
    line.addProperty(
        "similarity",
        drift.similarity().isPresent() ? Double.valueOf(drift.similarity().getAsDouble()) : null);
    line.addProperty("reason", drift.reason());
    if (drift.isMinor()) {
      line.addProperty("minor", true);
    }
    drift
        .then()
        .flatMap(Drift.Version::title)
        .ifPresent(title -> line.addProperty("titleThen", title));
    drift
        .now()
        .flatMap(Drift.Version::title)
        .ifPresent(title -> line.addProperty("titleNow", title));
    drift.then().ifPresent(then -> line.addProperty("captured", then.time().toString()));
    drift.now().ifPresent(now -> line.addProperty("url", now.url()));
    JsonFlag.print(terminal, line);
    terminal.flush();
  }

  private static void summarize(DriftReport result, Consumer<String> print) {
    List<Drift> notable =
        result.worstFirst().stream()
            .filter(drift -> drift.state().isRot() || drift.state() == State.UNKNOWN)
            .toList();
    for (Drift drift : notable.subList(0, Math.min(notable.size(), WORST_SHOWN))) {
      String similarity =
          drift.similarity().isPresent() && !drift.isByDigest()
              ? Words.share(drift.similarity().getAsDouble())
              : "";
      print.accept(
          String.format(
              "%-7s %4s %s",
              drift.isMinor() ? "minor" : drift.state(),
              similarity,
              Words.brief(drift.name().toString())));
      print.accept(" ".repeat(13) + StringUtils.abbreviate(drift.reason(), 100));
    }
    if (notable.size() > WORST_SHOWN) {
      print.accept(
          "and "
              + Words.number(notable.size() - WORST_SHOWN)
              + " more; --report and --json have all");
    }
    String counts =
        Stream.of(State.values())
            .map(state -> Words.number(result.count(state)) + " " + state)
            .collect(Collectors.joining(", "));
    long minor = notable.stream().filter(Drift::isMinor).count();
    long doubts =
        result.worstFirst().stream()
            .skip(notable.size())
            .filter(drift -> drift.reason().contains("; "))
            .count();
    if (doubts > 0) {
      print.accept(
          Words.number(doubts)
              + " same or moved with a remark, such as that text set aside differs; see --report or --json");
    }
    print.accept(
        Words.count(result.worstFirst().size(), "name")
            + ": "
            + counts
            + (minor == 0 ? "" : "; " + Words.number(minor) + " of the changed minor"));
  }
}
