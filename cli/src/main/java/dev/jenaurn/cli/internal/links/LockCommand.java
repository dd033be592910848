package dev.jenaurn.cli.internal.links;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.cli.internal.flags.Flags;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.lock.LockReport;
import dev.jenaurn.links.lock.Locker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn lock}. */
@Command(
    name = "lock",
    header = "Keep copies of all that RDF files import, and of their JSON-LD contexts.",
    description =
        "What is locked already stays. If nothing is missing, what nothing needs any more goes."
            + " The lock remembers its URLs, maps, skips and catalogs.",
    footer = {
      "",
      "Examples:",
      "  urn lock pizza.owl menu.jsonld --into lock",
      "  urn lock pizza.owl --into lock --catalog catalog-v001.xml",
      "  urn lock pizza.owl --into lock --date 2019-06-01 --archive wayback",
      "  urn lock pizza.owl menu.jsonld --into lock --verify",
      "",
      "Exits with 1 if something cannot be had, or does not verify."
    })
public final class LockCommand extends Subcommand {
  /** The first = that leads to a URL, or else the last. Both sides may have a query. */
  private static final Pattern MAP = Pattern.compile("(?i)(.+?)=(https?://.+|[^=]+)");

  @Parameters(
      paramLabel = "FILE|URL",
      description = "An RDF file or an ontology, or an address to lock.")
  private List<String> operands = new ArrayList<>();

  @Option(
      names = "--into",
      required = true,
      paramLabel = "DIR",
      description = "The folder of the lock.")
  private Path into = Path.of("");

  @Option(
      names = "--catalog",
      paramLabel = "FILE",
      description = "Follow this XML catalog, and keep the lock's entries in it.")
  private List<Path> catalogs = new ArrayList<>();

  @Option(
      names = "--map",
      paramLabel = "URL=SOURCE",
      description = "Take an address's bytes from a file or a mirror.")
  private List<String> maps = new ArrayList<>();

  @Option(names = "--skip", paramLabel = "URL", description = "Leave out this import for good.")
  private List<String> skips = new ArrayList<>();

  @Option(
      names = "--forget",
      paramLabel = "URL|FILE",
      description = "Take back an address's map, skip, URL or own file, or a catalog.")
  private List<String> forgotten = new ArrayList<>();

  @Option(names = "--netrc", description = "Give hosts their logins from $NETRC or ~/.netrc.")
  private boolean netrc;

  @Option(names = "--netrc-file", paramLabel = "FILE", description = "The same, from this file.")
  private @Nullable Path netrcFile;

  @Option(names = "--vocabularies", description = "Also lock the namespaces that are in use.")
  private boolean vocabularies;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "Take all from the archives as of this date.")
  private @Nullable String date;

  @Option(
      names = "--update",
      arity = "0..1",
      paramLabel = "URL",
      description = "Fetch all, or this, again and tell what changed.")
  private @Nullable List<String> update;

  @Option(names = "--verify", description = "Only check the lock, with no network.")
  private boolean verify;

  @Option(
      names = "--delay",
      paramLabel = "TIME",
      description = "Rest this long between a site's documents (default: 1s).")
  private @Nullable Duration delay;

  @Mixin private ResolverFlags archives = new ResolverFlags();

  @Override
  public Integer call() throws IOException {
    if (verify && (update != null || date != null)) {
      throw CommandException.usage("--verify changes nothing, so it takes no --update or --date");
    }
    LockReport report;
    try {
      report = verify ? locker().verify(inputs()) : lock(locker(), inputs());
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(Failures.describe(e));
    }
    report.tree().forEach(terminal::println);
    terminal.flush();
    report.notes().forEach(note -> terminal.warn("note: " + note));
    report.problems().forEach(terminal::warn);
    terminal.note(report.summary());
    return report.problems().isEmpty() ? Exit.OK : Exit.FINDING;
  }

  private Locker locker() {
    Locker locker = Locker.into(into).withVocabularies(vocabularies);
    for (String each : forgotten) {
      locker = isAddress(each) ? locker.without(each) : locker.withoutCatalog(Path.of(each));
    }
    for (Path catalog : catalogs) {
      locker = locker.withCatalog(catalog);
    }
    for (String map : maps) {
      locker = Flags.apply(locker, "--map", map, this::withMap);
    }
    for (String url : skips) {
      locker = Flags.apply(locker, "--skip", url, Locker::withSkip);
    }
    for (String url : operands) {
      locker = References.isWeb(url) ? locker.withUrl(url) : locker;
    }
    return locker;
  }

  /** A Windows path opens as a scheme of one letter does. */
  private static boolean isAddress(String text) {
    return References.hasScheme(text) && text.indexOf(':') > 1;
  }

  private Locker withMap(Locker locker, String map) {
    Matcher sides = MAP.matcher(map);
    Copyable.require(sides.matches(), "write it as URL=FILE or URL=MIRROR");
    return References.isWeb(sides.group(2))
        ? locker.withMirror(sides.group(1), sides.group(2))
        : locker.withMap(sides.group(1), Path.of(sides.group(2)));
  }

  private @Nullable Path logins() {
    if (netrcFile != null || !netrc) {
      return netrcFile;
    }
    Path home = Path.of(terminal.variable("HOME").orElse(System.getProperty("user.home")));
    Path usual = home.resolve(Files.exists(home.resolve("_netrc")) ? "_netrc" : ".netrc");
    return terminal.variable("NETRC").map(Path::of).orElse(usual);
  }

  private LockReport lock(Locker plain, List<RdfFile> inputs) throws IOException {
    try (Resolver resolver = date == null ? archives.open(terminal) : archives.require(terminal);
        ProgressBar bar = new ProgressBar(terminal)) {
      Locker locker =
          plain
              .withOptions(archives.options(terminal))
              .withFallback(resolver)
              .withProgress(bar::update);
      locker = Flags.apply(locker, "--netrc", logins(), Locker::withNetrc);
      locker = Flags.apply(locker, "--delay", delay, Locker::withDelay);
      locker = Flags.applyDate(locker, "--date", date, (l, day) -> l.withDate(resolver, day));
      if (update != null) {
        List<String> urls = update.stream().filter(LockCommand::isAddress).toList();
        locker = urls.isEmpty() ? locker.withUpdate() : locker.withUpdate(urls);
      }
      return locker.lock(inputs);
    }
  }

  /** A file that follows a bare --update is parsed as its value. */
  private List<RdfFile> inputs() {
    Stream<String> swallowed =
        Stream.ofNullable(update).flatMap(List::stream).filter(value -> !isAddress(value));
    List<Input> inputs =
        Stream.concat(swallowed, operands.stream())
            .filter(value -> !value.isEmpty() && !References.isWeb(value))
            .distinct()
            .map(file -> Input.of(terminal, Path.of(file)))
            .toList();
    if ((inputs.isEmpty() && operands.isEmpty() && !Files.exists(into))
        || inputs.stream().anyMatch(input -> input.regularFile() == null)) {
      throw CommandException.usage(
          "name the files or URLs that the lock is for; a pipe will not do");
    }
    return inputs.stream().map(Input::asRdf).toList();
  }
}
