package dev.jenaurn.cli.internal.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.setting.CacheFolder;
import dev.jenaurn.cli.internal.flags.DatedRdfFlags;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.RdfOutputFlags;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.OutputFile;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.internal.work.AtomicFile;
import dev.jenaurn.links.pin.Pinner;
import dev.jenaurn.links.pin.Pins;
import dev.jenaurn.links.pin.ProgressFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn pin}. */
@Command(
    name = "pin",
    header = "Give the links in RDF dated names, and report which are archived.",
    description =
        "A link's date is its access date in the RDF, else its publication date. The RDF is written"
            + " with a urn:pinned statement for each link, and all else as it was. The exit code is"
            + " 1 if a link is missing from the archives or has no date. An interrupted run carries"
            + " on where it stopped.",
    footer = {
      "",
      "Examples:",
      "  urn pin library.rdf --archive wayback --missing missing.txt -o library.rdf",
      "  urn pin catalogue.ttl --fallback-date today --exclude-host intranet.example",
      "  urn pin links.ttl --date 2020-03-04 --property dct:source --replace"
    })
public final class PinCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "RDF, compressed or not; - is standard input.")
  private Path file = Path.of("-");

  @Mixin private PinFlags choices = new PinFlags();

  @Option(
      names = "--missing",
      paramLabel = "FILE",
      description = "List the missing URLs here, for 'urn capture'.")
  private @Nullable Path missing;

  @Option(
      names = "--progress",
      paramLabel = "FILE",
      description = "Keep an unfinished run's answers here (default: in the user's cache).")
  private @Nullable Path progressFile;

  @Option(
      names = "--dry-run",
      description = "List each URL with its date or why it has none, and write nothing.")
  private boolean dryRun;

  @Mixin private RdfOutputFlags output = new RdfOutputFlags();
  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private DatedRdfFlags rdf = new DatedRdfFlags();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  @Override
  public Integer call() throws IOException {
    Input input = Input.of(terminal, file);
    Pinner pinner = pinner();
    if (input.regularFile() != null) {
      return run(pinner, input);
    }
    // The data is read twice: to find the links, and to write their names.
    try (AtomicFile copy = AtomicFile.temporary()) {
      return run(pinner, input.copiedTo(copy.draft()));
    }
  }

  private int run(Pinner plain, Input input) throws IOException {
    PinReport report;
    try (Resolver resolver = archives.open(terminal);
        ProgressFile progress = openProgress(resolver);
        ProgressBar bar = new ProgressBar(terminal)) {
      rdf.use(terminal, resolver, false);
      Pinner pinner = plain.withResolver(resolver).withProgress(bar::update);
      Pins pins =
          pin(progress == null ? pinner : pinner.withProgressFile(progress), rdf.file(input));
      report = new PinReport(pins, !resolver.archives().isEmpty());
      if (progress != null && report.exit() != Exit.FAILURE) {
        progress.discard();
      }
    }
    boolean outIsTaken = !dryRun && (output.isStandard() || listsOnStandardOutput());
    if (json.isSet()) {
      try (Writer line = terminal.longLine(outIsTaken)) {
        report.printJson(new JsonWriter(line), dryRun);
      }
    } else {
      report.printText(outIsTaken ? terminal::note : terminal::println);
    }
    return report.exit();
  }

  /** Refuses a wrong call before long work is spent. */
  private Pinner pinner() {
    output.validate();
    OutputFile.require(missing);
    if (missing != null && archives.specs(terminal).isEmpty()) {
      throw CommandException.usage("--missing needs an --archive to ask");
    } else if (listsOnStandardOutput() && output.isStandard()) {
      throw CommandException.usage("--missing - needs --output for the RDF");
    }
    Pinner pinner = choices.pinner().withReformat(output.isAnew());
    return output.syntax(file).map(pinner::withSyntax).orElse(pinner);
  }

  private boolean listsOnStandardOutput() {
    return missing != null && OutputFile.isStandard(missing);
  }

  private Pins pin(Pinner pinner, RdfFile data) throws IOException {
    Pins pins = CommandException.orUsage(() -> pinner.pin(data));
    pins.unusedProperties().forEach(unused -> terminal.warn("no statement has " + unused));
    if (pins.breaksSignature()) {
      terminal.warn(
          "this is a nanopublication or other signed data, whose digest and signature will not"
              + " hold with the names in it; keep the original");
    }
    if (dryRun) {
      if (!json.isSet()) {
        pins.decisions().forEach(decision -> terminal.println(PinReport.line(decision)));
      }
      return pins;
    }
    output.write(terminal, file, out -> pins.write(data, out));
    if (missing != null) {
      OutputFile.write(terminal, missing, out -> writeLines(pins.missingUrls(), out));
    }
    return pins;
  }

  private static void writeLines(Stream<String> lines, OutputStream out) throws IOException {
    for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
      out.write((each.next() + "\n").getBytes(UTF_8));
    }
  }

  /** Only the answers of remote archives are worth keeping. */
  private @Nullable ProgressFile openProgress(Resolver resolver) {
    if (dryRun || resolver.archives().stream().noneMatch(Archive::isRemote)) {
      return null;
    }
    String settings = archives.specs(terminal) + " " + archives.choice();
    try {
      Path path = progressFile != null ? progressFile : usualProgressFile(settings);
      ProgressFile progress = ProgressFile.open(path, settings);
      if (progress.size() > 0) {
        terminal.warn(
            "carrying on with " + Words.count(progress.size(), "answer") + " from " + path);
      }
      return progress;
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(Failures.describe(e));
    } catch (IOException e) {
      throw CommandException.failure(
          "cannot keep progress; name a file with --progress: " + Failures.describe(e), e);
    }
  }

  private Path usualProgressFile(String settings) throws IOException {
    String name =
        "pin/"
            + CacheFolder.progressFile(
                DigestUtils.sha256Hex(settings) + file.toAbsolutePath().normalize());
    // A progress file may also lie under ~/.cache on macOS and Windows, where earlier releases put
    // it.
    Path underHome = Path.of(System.getProperty("user.home"), ".cache", "jena-urn", name);
    if (terminal.variable("XDG_CACHE_HOME").isEmpty() && Files.exists(underHome)) {
      return underHome;
    }
    return terminal
        .cacheFolder()
        .orElseThrow(() -> new IOException("there is no cache folder"))
        .resolve(name);
  }
}
