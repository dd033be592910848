package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.archive.internal.page.Requisite;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.name.Duri;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;

/**
 * What the route {@code view-part} is asked for.
 *
 * @param time when the page was captured, to which the part is to be nearest
 * @param date the date of the name, at which the links in a frame stay
 */
public record PartAddress(Requisite requisite, Instant time, Instant date) {
  /** The route. */
  public static final String ROUTE = "view-part";

  /** Reads a query that {@link #toString} wrote. */
  public static PartAddress parse(String query) throws Refusal {
    String[] fields = query.split("/", 5);
    try {
      if (fields.length == 5) {
        Requisite requisite =
            new Requisite(
                Operands.url(Percent.decode(fields[4])),
                Requisite.Kind.valueOf(fields[0]),
                fields[1]);
        return new PartAddress(requisite, Instant.parse(fields[2]), Instant.parse(fields[3]));
      }
    } catch (IllegalArgumentException | DateTimeException e) {
      // Refused below, like any other address that no view has written.
    }
    throw new Refusal(400, "Unreadable address", "This route serves the parts of view?NAME.");
  }

  /** The name whose nearest capture is the part; empty for a URL that no name can hold. */
  public Optional<Duri> name() {
    return RouteUrls.nameOf(requisite.url(), time);
  }

  /** The address, relative to any route. */
  @Override
  public String toString() {
    // Only a frame has links, so other parts stay in a browser's cache from date to date.
    Instant links = requisite.kind() == Requisite.Kind.FRAME ? date : time;
    return "%s?%s/%s/%s/%s/%s"
        .formatted(
            ROUTE,
            requisite.kind(),
            requisite.encoding(),
            time,
            links,
            Percent.component(requisite.url()));
  }
}
