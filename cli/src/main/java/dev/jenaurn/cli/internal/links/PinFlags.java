package dev.jenaurn.cli.internal.links;

import dev.jenaurn.cli.internal.flags.Flags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.links.pin.Pinner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the links to pin and their dates, as a mixin. */
final class PinFlags {
  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "One date for all links, as for 'urn mint'. With --date-property, the fallback.")
  private @Nullable String date;

  @Option(
      names = "--fallback-date",
      paramLabel = "DATE",
      description = "The date for links that have none.")
  private @Nullable String fallbackDate;

  @Option(
      names = "--date-property",
      paramLabel = "P",
      description = "Take dates from this property alone. Repeat it for more; the first wins.")
  private List<String> dateProperties = new ArrayList<>();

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

  @Option(names = "--exclude-property", paramLabel = "P", description = "Pass over its objects.")
  private List<String> excludedProperties = new ArrayList<>();

  @Option(
      names = "--exclude-host",
      paramLabel = "HOST",
      split = ",",
      description = "Pass over links to this host and its subdomains.")
  private List<String> excludedHosts = new ArrayList<>();

  @Option(names = "--replace", description = "Put each name in the place of its link.")
  private boolean replace;

  Pinner pinner() {
    if (date != null && fallbackDate != null) {
      throw CommandException.usage("give --date or --fallback-date, not both");
    }
    Pinner pinner =
        Pinner.standard()
            .withDateProperties(dateProperties)
            .withExcludedProperties(excludedProperties)
            .withProperties(properties)
            .withReplacing(replace);
    pinner = Flags.apply(pinner, "--host", hosts, Pinner::withHosts);
    pinner = Flags.apply(pinner, "--exclude-host", excludedHosts, Pinner::withExcludedHosts);
    pinner = Flags.applyDate(pinner, "--fallback-date", fallbackDate, Pinner::withFallbackDate);
    return Flags.applyDate(
        pinner,
        "--date",
        date,
        dateProperties.isEmpty() ? Pinner::withDate : Pinner::withFallbackDate);
  }
}
