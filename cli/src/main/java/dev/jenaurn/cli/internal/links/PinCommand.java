package dev.jenaurn.cli.internal.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.date.TypedDates;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.RdfFlags;
import dev.jenaurn.cli.internal.flags.RdfOutputFlags;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.OutputFile;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.internal.rdf.RdfSource;
import dev.jenaurn.internal.rdf.TermListener;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.Quad;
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
        "It writes the RDF with a urn:pinned statement for each link. The exit code is 1 if a link"
            + " is missing from the archives or has no date. An interrupted run carries on where it"
            + " stopped.",
    footer = {
      "",
      "Examples:",
      "  urn pin links.ttl --date 2020-03-04 --archive wayback -o pinned.ttl",
      "  urn pin papers.ttl --property dct:source --date-property dct:issued \\",
      "      --archive wayback --missing missing.txt -o papers.ttl"
    })
public final class PinCommand implements Callable<Integer> {
  private static final int PROBLEMS_SHOWN = 20;

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "RDF, compressed or not; - is standard input.")
  private Path file = Path.of("-");

  @Option(names = "--date", paramLabel = "DATE", description = "The date, as for 'urn mint'.")
  private @Nullable String date;

  @Option(
      names = "--date-property",
      paramLabel = "P",
      description = "Take the date from this property of the subject, if it has it.")
  private @Nullable String dateProperty;

  @Option(
      names = "--property",
      paramLabel = "P",
      description = "Pin only its objects: an IRI or a prefixed name. Repeat it for more.")
  private List<String> properties = new ArrayList<>();

  @Option(
      names = "--host",
      paramLabel = "HOST",
      split = ",",
      description = "Pin only links to this host and its subdomains.")
  private List<String> hosts = new ArrayList<>();

  @Option(names = "--replace", description = "Put each name in the place of its link.")
  private boolean replace;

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

  @Mixin private RdfOutputFlags output = new RdfOutputFlags();
  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private RdfFlags rdf = new RdfFlags();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  public PinCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Input input = Input.of(terminal, file);
    Temporal fallback = validate();
    try (Resolver resolver = archives.open(terminal)) {
      if (input.regularFile() != null) {
        return pin(input, fallback, resolver);
      }
      Path copy = Files.createTempFile("urn-", ".input");
      copy.toFile().deleteOnExit();
      return pin(input.copiedTo(copy), fallback, resolver);
    }
  }

  /** Refuses a wrong call, and gives the date. */
  private @Nullable Temporal validate() {
    output.validate();
    OutputFile.require(missing);
    if (date == null && dateProperty == null) {
      throw CommandException.usage(
          "give the date with --date, or its property with --date-property");
    } else if (missing != null && archives.specs(terminal).isEmpty()) {
      throw CommandException.usage("--missing needs an --archive to ask");
    } else if (listsOnStandardOutput() && output.isStandard()) {
      throw CommandException.usage("--missing - needs --output for the RDF");
    }
    try {
      return date == null ? null : TypedDates.read(date, Instant.now());
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(Failures.describe(e));
    }
  }

  private boolean listsOnStandardOutput() {
    return missing != null && OutputFile.isStandard(missing);
  }

  private int pin(Input input, @Nullable Temporal fallback, Resolver resolver) throws IOException {
    Links links = new Links(properties, hosts);
    Citations citations = new Citations(links, dateProperty);
    read(input, source -> source.read(TermListener.NONE, citations));
    links.unusedProperties().forEach(unused -> terminal.warn("no statement has " + unused));
    List<String> undated = new ArrayList<>();
    Map<Quad, Duri> names = citations.names(fallback, Instant.now(), undated::add);
    Set<Duri> distinct = new LinkedHashSet<>(names.values());

    Coverage coverage = new Coverage();
    boolean remote = resolver.archives().stream().anyMatch(Archive::isRemote);
    try (PinProgress progress = remote ? openProgress() : null;
        ProgressBar bar = new ProgressBar(terminal)) {
      if (!resolver.archives().isEmpty()) {
        coverage.ask(resolver, distinct, progress, bar);
      }
      Map<Quad, Duri> pinned = new LinkedHashMap<>(names);
      pinned.replaceAll((statement, name) -> coverage.pinned(name));
      write(input, new PinnedRdf(pinned), citations.pins());
      if (missing != null) {
        List<String> urls = coverage.missingUrls();
        byte[] list = (String.join("\n", urls) + (urls.isEmpty() ? "" : "\n")).getBytes(UTF_8);
        OutputFile.write(terminal, missing, out -> out.write(list));
      }
      if (progress != null && coverage.failed().isEmpty()) {
        progress.discard();
      }
    }
    report(distinct.size(), undated, resolver.archives().isEmpty() ? null : coverage);
    if (!coverage.failed().isEmpty()) {
      return Exit.FAILURE;
    }
    return coverage.missing().isEmpty() && undated.isEmpty() ? Exit.OK : Exit.FINDING;
  }

  private PinProgress openProgress() throws IOException {
    String settings = DigestUtils.sha256Hex(archives.specs(terminal) + " " + archives.choice());
    Path path = progressFile;
    if (path == null) {
      String run = DigestUtils.sha256Hex(settings + file.toAbsolutePath().normalize());
      path =
          terminal
              .variable("XDG_CACHE_HOME")
              .map(Path::of)
              .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"))
              .resolve("jena-urn/pin/" + run.substring(0, 16) + ".progress");
    }
    PinProgress progress;
    try {
      progress = new PinProgress(path, settings);
    } catch (IOException e) {
      throw CommandException.failure(
          "cannot keep progress; name a file with --progress: " + Failures.describe(e), e);
    }
    if (progress.size() > 0) {
      terminal.warn("carrying on with " + Words.count(progress.size(), "answer") + " from " + path);
    }
    return progress;
  }

  private interface Work {
    void on(RdfSource source) throws IOException;
  }

  private void read(Input input, Work work) throws IOException {
    try (RdfSource source = RdfSource.open(rdf.file(input))) {
      source.resolveIfConverted(output.syntaxFor(source.syntax()));
      work.on(source);
    }
  }

  private void write(Input input, PinnedRdf pinned, Set<Quad> present) throws IOException {
    output.write(terminal, out -> read(input, source -> write(source, pinned, present, out)));
  }

  private void write(RdfSource source, PinnedRdf pinned, Set<Quad> present, OutputStream out)
      throws IOException {
    Lang syntax = output.syntaxFor(source.syntax());
    if (replace) {
      pinned.replace(source, syntax, out);
    } else {
      Set<Quad> additions = pinned.additions(dateProperty != null);
      additions.removeAll(present);
      PinnedRdf.add(source, additions, syntax, out);
    }
  }

  /** On standard output, unless the RDF or the list is there. */
  private void report(int links, List<String> undated, @Nullable Coverage coverage) {
    Consumer<String> print =
        output.isStandard() || listsOnStandardOutput() ? terminal::note : terminal::println;
    if (json.isSet()) {
      JsonObject report = new JsonObject();
      report.addProperty("links", links);
      JsonArray problems = new JsonArray();
      undated.forEach(problems::add);
      report.add("undated", problems);
      if (coverage != null) {
        coverage.addTo(report);
      }
      print.accept(report.toString());
      return;
    }
    print.accept(
        Words.count(links, "link")
            + " pinned"
            + (coverage == null ? "; add --archive to see which are archived" : ""));
    if (coverage != null) {
      coverage.text().forEach(print);
    }
    if (!undated.isEmpty()) {
      print.accept(Words.number(undated.size()) + " not pinned, for want of a date");
      undated.stream().limit(PROBLEMS_SHOWN).forEach(problem -> print.accept("  " + problem));
    }
  }
}
