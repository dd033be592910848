package dev.jenaurn.cli.internal.archives;

import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Comparer;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Facts;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn history}. */
@Command(
    name = "history",
    header = "List the captures of a URL, and where its content changed.",
    description = "Each line has the time in UTC, the status, the change and the dated name.",
    footer = {"", "Example:", "  urn history --archive crawls/ --changes http://example.com/"})
public final class HistoryCommand extends Subcommand {
  /** A capture. Its similarity, where that is known, outranks its digest. */
  private record Row(History.Entry entry, OptionalDouble similarity) {
    History.Change change() {
      if (similarity.isEmpty()) {
        return entry.change();
      }
      return similarity.getAsDouble() == 1 ? History.Change.SAME : History.Change.CHANGED;
    }
  }

  @Parameters(paramLabel = "URL", description = "A URL, or a dated name of it.")
  private String text = "";

  @Option(names = "--changes", description = "Leave out captures whose content is the same.")
  private boolean changesOnly;

  @Option(
      names = "--similarity",
      description =
          "Compare each capture with the one before, to tell a real change from new bytes.")
  private boolean compares;

  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  @Override
  public Integer call() throws IOException {
    String given = Words.trim(text);
    String url = Urn.tryParse(given).flatMap(DatedName::from).map(DatedName::uri).orElse(given);
    Namespaces namespaces = declared.read(terminal);
    History history;
    List<OptionalDouble> similarities;
    try (Resolver resolver = archives.require(terminal).withNamespaces(namespaces);
        ProgressBar bar = new ProgressBar(terminal)) {
      history = resolver.history(url);
      similarities =
          compares
              ? Comparer.of(resolver).similarities(history, bar::update)
              : Collections.nCopies(history.entries().size(), OptionalDouble.empty());
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(Failures.describe(e));
    }
    List<Row> entries =
        IntStream.range(0, similarities.size())
            .mapToObj(i -> new Row(history.entries().get(i), similarities.get(i)))
            .filter(row -> !changesOnly || row.change() != History.Change.SAME)
            .toList();
    if (json.isSet()) {
      List<JsonObject> captures = entries.stream().map(HistoryCommand::json).toList();
      List<String> failures = Outcomes.messages(history.failures());
      JsonFlag.print(
          terminal, Facts.object("url", history.url(), "captures", captures, "failures", failures));
    } else {
      boolean several = archives.specs(terminal).size() > 1;
      entries.forEach(entry -> terminal.println(line(entry, several)));
    }
    history.failures().forEach(e -> terminal.warn("captures may be missing: " + e.getMessage()));
    if (history.failures().stream().anyMatch(e -> e.reason() != ArchiveException.Reason.BLOCKED)) {
      return Exit.FAILURE;
    } else if (entries.isEmpty() && history.failures().isEmpty()) {
      terminal.warn("no archive holds " + history.url());
    }
    return entries.isEmpty() ? Exit.FINDING : Exit.OK;
  }

  private String line(Row row, boolean withArchive) {
    Capture capture = row.entry().capture();
    String similarity =
        row.similarity().isPresent() ? Words.share(row.similarity().getAsDouble()) : "-";
    return String.format(
        "%s  %3s  %-7s  %s%s%s",
        capture.time().truncatedTo(ChronoUnit.SECONDS),
        capture.status().isPresent() ? capture.status().getAsInt() : "-",
        change(row),
        compares ? String.format("%4s  ", similarity) : "",
        row.entry().name(),
        withArchive ? "  " + capture.archive() : "");
  }

  private static JsonObject json(Row row) {
    JsonObject capture = Outcomes.json(row.entry().capture());
    Facts.put(capture, "name", row.entry().name(), "change", change(row));
    row.similarity().ifPresent(similarity -> capture.addProperty("similarity", similarity));
    return capture;
  }

  private static String change(Row row) {
    return row.change().name().toLowerCase(Locale.ROOT);
  }
}
