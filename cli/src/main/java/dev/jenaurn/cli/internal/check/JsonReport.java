package dev.jenaurn.cli.internal.check;

import com.google.gson.JsonObject;
import dev.jenaurn.check.CheckRun;
import dev.jenaurn.check.Finding;
import dev.jenaurn.check.Spelling;
import dev.jenaurn.cli.internal.terminal.Facts;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Findings as one JSON object, with a line for each. */
class JsonReport extends CheckReport {
  private @Nullable JsonObject unprinted;

  JsonReport(Terminal terminal, int limit, Set<Finding.Kind> failing) {
    super(terminal, limit, failing);
  }

  @Override
  final void print(Finding finding) {
    terminal.println(unprinted == null ? opening() : unprinted + ",");
    unprinted = json(finding);
  }

  @Override
  final void end(CheckRun.Summary summary, List<String> errors) {
    terminal.println(unprinted == null ? opening() : unprinted.toString());
    terminal.println(closing(summary, errors));
  }

  String opening() {
    return "{\"findings\":[";
  }

  JsonObject json(Finding finding) {
    JsonObject json = addSpelling(Facts.object("kind", finding.kind().key()), finding.at());
    Facts.put(json, "name", finding.name(), "problem", finding.problem());
    Facts.put(json, "repair", finding.repair());
    List<JsonObject> spellings =
        finding.spellings().stream().map(each -> addSpelling(Facts.object(), each)).toList();
    return spellings.isEmpty() ? json : Facts.put(json, "spellings", spellings);
  }

  private static JsonObject addSpelling(JsonObject json, Spelling spelling) {
    Facts.put(json, "name", spelling.text(), "file", spelling.place().file());
    if (spelling.place().line() > 0) {
      Facts.put(json, "line", spelling.place().line(), "column", spelling.place().column());
    }
    return Facts.put(json, "uses", spelling.uses());
  }

  String closing(CheckRun.Summary summary, List<String> errors) {
    JsonObject json = Facts.object("statements", summary.statements(), "uses", summary.uses());
    json.addProperty("names", summary.names());
    for (Finding.Kind kind : Finding.Kind.values()) {
      json.addProperty(kind.key(), count(kind));
    }
    Facts.put(json, "ignored", summary.ignored(), "accepted", summary.accepted(), "errors", errors);
    return "],\"summary\":" + json + "}";
  }
}
