package dev.jenaurn.name;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.Optional;

/**
 * The thing described by the resource at a URI at one time: {@code
 * urn:tdb:2001:http://www.ietf.org/} is the IETF, not its page. It is never equivalent to its
 * {@link Duri}, and is minted in the same way.
 */
public final class Tdb extends DateAndUri implements DatedName {
  static final String NID = "tdb";

  Tdb(Urn name) {
    this(name, name);
  }

  private Tdb(Urn name, Urn given) {
    super(name, given);
  }

  /**
   * Reads {@code urn:tdb:DATE:URI} or {@code tdb:STAMP:URI}, with the dates that {@link Duri#parse}
   * takes.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Tdb parse(String text) {
    return parse(text, NID, Tdb::from);
  }

  /** The name as a tdb; empty in the cases where {@link #parse} would throw. */
  public static Optional<Tdb> from(Urn name) {
    return repaired(name, NID).map(normal -> new Tdb(normal, name));
  }

  /** The thing described at an instant, which is converted to TAI. */
  public static Tdb of(String uri, Instant instant) {
    return Duri.of(uri, instant).toTdb();
  }

  /** The thing described at the start of a TAI day. */
  public static Tdb of(String uri, LocalDate date) {
    return Duri.of(uri, date).toTdb();
  }

  /** The thing described at the start of a TAI month. */
  public static Tdb of(String uri, YearMonth month) {
    return Duri.of(uri, month).toTdb();
  }

  /** The thing described at the start of a TAI year. */
  public static Tdb of(String uri, Year year) {
    return Duri.of(uri, year).toTdb();
  }

  @Override
  public Duri toDuri() {
    return new Duri(renamed(Duri.NID));
  }

  @Override
  public Tdb toTdb() {
    return this;
  }
}
