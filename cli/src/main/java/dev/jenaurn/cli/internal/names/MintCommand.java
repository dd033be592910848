package dev.jenaurn.cli.internal.names;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn mint}. */
@Command(
    name = "mint",
    header = "Make the dated name of a URL.",
    description =
        "A year, month or day gives the name its digits. A time is in UTC unless it has a zone,"
            + " and is converted to TAI, the time scale of dated names.",
    footer = {
      "",
      "Examples:",
      "  urn mint https://example.org/report 2020-03-04",
      "  urn mint https://example.org/report 20200304123005",
      "  urn mint --tdb https://example.org/ 'Wed, 04 Mar 2020 12:30:05 GMT'"
    })
public final class MintCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "URL")
  private String url = "";

  @Parameters(
      index = "1..*",
      paramLabel = "DATE",
      hideParamSyntax = true,
      description = "ISO 8601, 14 digits, an HTTP date or 4 March 2020 (default: now).")
  private List<String> date = new ArrayList<>();

  @Option(names = "--tdb", description = "Name the thing that the page described.")
  private boolean tdb;

  @Mixin private JsonFlag json = new JsonFlag();

  @Override
  public Integer call() {
    Instant now = Instant.now();
    String when = date.isEmpty() ? "now" : String.join(" ", date);
    Duri duri =
        CommandException.orUsage(
            () -> HumanDates.duri(Words.trim(url), HumanDates.read(when, now)));
    if (duri.instant().isAfter(now)) {
      terminal.warn("the date is in the future, so nobody knows yet what this names");
    }
    DatedName name = tdb ? duri.toTdb() : duri;
    terminal.println((json.isSet() ? NameFacts.whole(name.toUrn()) : name).toString());
    return Exit.OK;
  }
}
