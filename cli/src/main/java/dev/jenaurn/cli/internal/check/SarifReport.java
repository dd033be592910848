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
import dev.jenaurn.vocab.URN;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Findings in SARIF 2.1.0, which code review tools show beside the lines that they are about. */
final class SarifReport extends JsonReport {

  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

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
                        "id", kind.key(),
                        "name", StringUtils.capitalize(kind.key()) + "Name",
                        "shortDescription", text("A name is " + TextReport.describe(kind) + "."),
                        "fullDescription",
                            text(
                                "A URN in an RDF file is "
                                    + TextReport.describe(kind)
                                    + ". "
                                    + help(kind)),
                        "help", text(help(kind))))
            .toList();
    String version =
        Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "0.0.0");
    return "{\"$schema\":\""
        + SCHEMA
        + "\",\"version\":\"2.1.0\",\"runs\":[{\"columnKind\":\"utf16CodeUnits\",\"tool\":"
        + object(
            "driver",
            object(
                "name",
                "urn check",
                "version",
                version,
                "informationUri",
                URN.NS.replace("#", ""),
                "rules",
                rules))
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

  private static String help(Kind kind) {
    return switch (kind) {
      case UNREADABLE, FUTURE -> "Correct it by hand.";
      case FLAWED, SPELLINGS ->
          "It may fail to join with the same name. Run 'urn rewrite' to repair those that need no guess.";
      case UNRESOLVED -> "Capture the page, or run 'urn pin --nearest' to accept a later capture.";
      case UNCHECKED -> "Check again when the archive answers.";
      case UNREGISTERED -> "Look for a typing mistake, or declare the namespace.";
      case IRREGULAR -> "Nothing need be done.";
    };
  }

  /** SARIF reads brackets in a message as a link. */
  private static JsonObject text(String message) {
    return object("text", message.replace("[", "\\[").replace("]", "\\]"));
  }

  private static JsonObject location(Spelling spelling) {
    Place place = spelling.place();
    Path given = Path.of(place.file()).normalize();
    // GitHub places only the paths that start at the checkout.
    Path here = Path.of("").toAbsolutePath();
    Path file = given.startsWith(here) ? here.relativize(given) : given;
    String uri =
        file.isAbsolute()
            ? file.toUri().toString()
            : Percent.encode(
                file.toString().replace(File.separatorChar, '/'),
                c -> c == '/' || Percent.isUnreserved(c));
    JsonObject physical = object("artifactLocation", object("uri", uri));
    physical.add(
        "region",
        object("startLine", Math.max(1, place.line()), "startColumn", Math.max(1, place.column())));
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
