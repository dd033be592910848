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
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.lock.LockReport;
import dev.jenaurn.links.lock.Locker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
    description = "What is locked already stays, and what nothing needs any more goes.",
    footer = {
      "",
      "Examples:",
      "  urn lock pizza.owl menu.jsonld --into lock",
      "  urn lock pizza.owl --into lock --date 2019-06-01 --archive wayback",
      "  urn lock pizza.owl menu.jsonld --into lock --verify",
      "",
      "Exits with 1 if something cannot be had, or does not verify."
    })
public final class LockCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "An RDF file.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--into",
      required = true,
      paramLabel = "DIR",
      description = "The folder of the lock.")
  private Path into = Path.of("");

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
    Locker locker = Locker.into(into).withVocabularies(vocabularies);
    LockReport report = verify ? locker.verify(inputs()) : lock(locker, inputs());
    report.tree().forEach(terminal::println);
    terminal.flush();
    report.problems().forEach(terminal::warn);
    terminal.note(report.summary());
    return report.problems().isEmpty() ? Exit.OK : Exit.FINDING;
  }

  private LockReport lock(Locker plain, List<RdfFile> inputs) throws IOException {
    try (Resolver resolver = date == null ? archives.open(terminal) : archives.require(terminal);
        ProgressBar bar = new ProgressBar(terminal)) {
      Locker locker =
          plain
              .withOptions(archives.options(terminal))
              .withFallback(resolver)
              .withProgress(bar::update);
      locker = Flags.apply(locker, "--delay", delay, Locker::withDelay);
      locker = Flags.applyDate(locker, "--date", date, (l, day) -> l.withDate(resolver, day));
      if (update != null) {
        List<String> urls = update.stream().filter(References::isWeb).toList();
        locker = urls.isEmpty() ? locker.withUpdate() : locker.withUpdate(urls);
      }
      return locker.lock(inputs);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(Failures.describe(e));
    }
  }

  /** A file that follows a bare --update is parsed as its value. */
  private List<RdfFile> inputs() {
    Stream<Path> swallowed =
        Stream.ofNullable(update)
            .flatMap(List::stream)
            .filter(value -> !value.isEmpty() && !References.isWeb(value))
            .map(Path::of);
    List<Input> inputs =
        Stream.concat(swallowed, files.stream())
            .distinct()
            .map(file -> Input.of(terminal, file))
            .toList();
    if (inputs.isEmpty() || inputs.stream().anyMatch(input -> input.regularFile() == null)) {
      throw CommandException.usage("name the RDF files that the lock is for; a pipe will not do");
    }
    return inputs.stream().map(Input::asRdf).toList();
  }
}
