package dev.jenaurn.name;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.Optional;

/**
 * The resource at a URI as it was at one time: {@code urn:duri:2001:http://www.ietf.org/}, or
 * {@code duri:2001:http://www.ietf.org/} in the scheme of the later drafts.
 *
 * <p>The {@code of} methods mint URNs. They take a URI or IRI as it is, not encoded, and throw
 * {@link IllegalArgumentException} if it is not absolute or the year is outside 0000 to 9999.
 */
public final class Duri extends DateAndUri implements DatedName {
  static final String NID = "duri";

  Duri(Urn name) {
    this(name, name);
  }

  private Duri(Urn name, Urn given) {
    super(name, given);
  }

  /**
   * Reads {@code urn:duri:DATE:URI}, where the date is {@code YYYY[MM[DD[hh[mm[ss[fraction]]]]]]}
   * in TAI, or {@code duri:STAMP:URI} with a stamp in UTC such as {@code 2001-08-14T14:23Z}.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Duri parse(String text) {
    return parse(text, NID, Duri::from);
  }

  /** The name as a duri; empty in the cases where {@link #parse} would throw. */
  public static Optional<Duri> from(Urn name) {
    return repaired(name, NID).map(normal -> new Duri(normal, name));
  }

  /** The resource at an instant, which is converted to TAI. */
  public static Duri of(String uri, Instant instant) {
    return parse(DatedUrn.mint(NID, Tai.fromUtc(instant), uri));
  }

  /** The resource at the start of a TAI day: the name has the digits of the date. */
  public static Duri of(String uri, LocalDate date) {
    return parse(DatedUrn.mint(NID, date.atStartOfDay(), uri));
  }

  /** The resource at the start of a TAI month. */
  public static Duri of(String uri, YearMonth month) {
    return of(uri, month.atDay(1));
  }

  /** The resource at the start of a TAI year. */
  public static Duri of(String uri, Year year) {
    return of(uri, year.atDay(1));
  }

  @Override
  public Duri toDuri() {
    return this;
  }

  @Override
  public Tdb toTdb() {
    return new Tdb(renamed(Tdb.NID));
  }
}
