package dev.jenaurn.cli.internal.archives;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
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
public final class HistoryCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "URL", description = "A URL, or a dated name of it.")
  private String text = "";

  @Option(names = "--changes", description = "Leave out captures whose content is the same.")
  private boolean changesOnly;

  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  public HistoryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    String given = Words.trim(text);
    String url = Urn.tryParse(given).flatMap(DatedName::from).map(DatedName::uri).orElse(given);
    Namespaces namespaces = declared.read(terminal);
    History history;
    try (Resolver resolver = archives.require(terminal).withNamespaces(namespaces)) {
      history = resolver.history(url);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(Failures.describe(e));
    }
    List<History.Entry> entries =
        history.entries().stream()
            .filter(entry -> !changesOnly || entry.change() != History.Change.SAME)
            .toList();
    if (json.isSet()) {
      JsonFlag.print(terminal, json(history, entries));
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

  private static String line(History.Entry entry, boolean withArchive) {
    Capture capture = entry.capture();
    return String.format(
        "%s  %3s  %-7s  %s%s",
        capture.time().truncatedTo(ChronoUnit.SECONDS),
        capture.status().isPresent() ? capture.status().getAsInt() : "-",
        change(entry),
        entry.name(),
        withArchive ? "  " + capture.archive() : "");
  }

  private static JsonObject json(History history, List<History.Entry> entries) {
    JsonArray captures = new JsonArray();
    for (History.Entry entry : entries) {
      JsonObject capture = Outcomes.json(entry.capture());
      capture.addProperty("name", entry.name().toString());
      capture.addProperty("change", change(entry));
      captures.add(capture);
    }
    JsonObject json = new JsonObject();
    json.addProperty("url", history.url());
    json.add("captures", captures);
    json.add("failures", Outcomes.json(history.failures()));
    return json;
  }

  private static String change(History.Entry entry) {
    return entry.change().name().toLowerCase(Locale.ROOT);
  }
}
