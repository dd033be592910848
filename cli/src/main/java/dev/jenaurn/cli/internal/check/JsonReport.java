package dev.jenaurn.cli.internal.check;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.check.CheckRun;
import dev.jenaurn.check.Finding;
import dev.jenaurn.check.Spelling;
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
    JsonObject json = new JsonObject();
    json.addProperty("kind", finding.kind().key());
    addSpelling(json, finding.at());
    json.addProperty("name", finding.name());
    json.addProperty("problem", finding.problem());
    finding.repair().ifPresent(repair -> json.addProperty("repair", repair));
    if (!finding.spellings().isEmpty()) {
      JsonArray spellings = new JsonArray();
      finding.spellings().forEach(each -> spellings.add(addSpelling(new JsonObject(), each)));
      json.add("spellings", spellings);
    }
    return json;
  }

  private static JsonObject addSpelling(JsonObject json, Spelling spelling) {
    json.addProperty("name", spelling.text());
    json.addProperty("file", spelling.place().file());
    if (spelling.place().line() > 0) {
      json.addProperty("line", spelling.place().line());
      json.addProperty("column", spelling.place().column());
    }
    json.addProperty("uses", spelling.uses());
    return json;
  }

  String closing(CheckRun.Summary summary, List<String> errors) {
    JsonObject json = new JsonObject();
    json.addProperty("statements", summary.statements());
    json.addProperty("uses", summary.uses());
    json.addProperty("names", summary.names());
    for (Finding.Kind kind : Finding.Kind.values()) {
      json.addProperty(kind.key(), count(kind));
    }
    json.addProperty("ignored", summary.ignored());
    json.addProperty("accepted", summary.accepted());
    JsonArray messages = new JsonArray();
    errors.forEach(messages::add);
    json.add("errors", messages);
    return "],\"summary\":" + json + "}";
  }
}
