package dev.jenaurn.links.pin;

import dev.jenaurn.name.Duri;

/**
 * One link at one date. Several statements may cite it.
 *
 * @param cited the name of the link at the date for which it was cited
 * @param source where that date came from, in the first statement that cites it
 */
public record Pin(Duri cited, DateSource source, Holding holding) {
  /** The name that is written. For a later capture it has that one's time, so that it resolves. */
  public Duri name() {
    return holding instanceof Holding.Held held && held.isLater()
        ? Duri.of(cited.uri(), held.captured())
        : cited;
  }
}
