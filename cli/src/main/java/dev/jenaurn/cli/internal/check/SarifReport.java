package dev.jenaurn.cli.internal.check;

import static dev.jenaurn.cli.internal.terminal.Facts.object;

import com.google.gson.JsonObject;
import dev.jenaurn.check.CheckRun;
import dev.jenaurn.check.Finding;
import dev.jenaurn.check.Finding.Kind;
import dev.jenaurn.check.Spelling;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.Place;
import dev.jenaurn.internal.values.Percent;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Findings in SARIF 2.1.0, which code review tools show beside the lines that they are about. */
final class SarifReport extends JsonReport {

  SarifReport(Terminal terminal, int limit, Set<Kind> failing) {
    super(terminal, limit, failing);
  }

  @Override
  String opening() {
    List<JsonObject> rules =
        Stream.of(Kind.values())
            .map(
                kind ->
                    object(
                        "id",
                        kind.key(),
                        "shortDescription",
                        object("text", "A name is " + TextReport.describe(kind))))
            .toList();
    return "{\"version\":\"2.1.0\",\"runs\":[{\"tool\":"
        + object("driver", object("name", "urn check", "rules", rules))
        + ",\"results\":[";
  }

  @Override
  JsonObject json(Finding finding) {
    String message =
        finding.name()
            + ": "
            + finding.problem()
            + finding.repair().map(repair -> "; repair: " + repair).orElse("");
    String lenient = finding.kind().isNote() ? "note" : "warning";
    return object(
        "ruleId", finding.kind().key(),
        "level", fails(finding.kind()) ? "error" : lenient,
        "message", text(message),
        "locations", List.of(location(finding.at())),
        "relatedLocations", finding.spellings().stream().map(SarifReport::location).toList(),
        "partialFingerprints", object("name/v1", finding.kind().key() + " " + finding.name()));
  }

  /** SARIF reads brackets in a message as a link. */
  private static JsonObject text(String message) {
    return object("text", message.replace("[", "\\[").replace("]", "\\]"));
  }

  private static JsonObject location(Spelling spelling) {
    Place place = spelling.place();
    Path file = Path.of(place.file()).normalize();
    String uri =
        file.isAbsolute()
            ? file.toUri().toString()
            : Percent.encode(
                file.toString().replace(File.separatorChar, '/'),
                c -> c == '/' || Percent.isUnreserved(c));
    JsonObject physical = object("artifactLocation", object("uri", uri));
    if (place.line() > 0) {
      physical.add("region", object("startLine", place.line(), "startColumn", place.column()));
    }
    return object("physicalLocation", physical, "message", text(spelling.text()));
  }

  @Override
  String closing(CheckRun.Summary summary, List<String> errors) {
    List<JsonObject> notifications =
        errors.stream().map(error -> object("level", "error", "message", text(error))).toList();
    return "],\"invocations\":["
        + object(
            "executionSuccessful",
            exit(errors) != Exit.FAILURE,
            "toolExecutionNotifications",
            notifications)
        + "]}]}";
  }
}
