package dev.jenaurn.name;

import java.time.Instant;
import java.util.Optional;

/** A name that is made of a time and a URI, and so can be looked up in a web archive. */
public sealed interface DatedName permits Duri, Tdb, Pwid {
  /**
   * Reads a text that {@link Duri#parse}, {@link Tdb#parse} or {@link Pwid#parse} takes, and
   * returns it in normal form.
   *
   * @throws UrnParseException if it is none of them, or has a flaw that normalizing cannot repair
   */
  static DatedName parse(String text) {
    String nid = Urn.parse(text).nid();
    return switch (nid) {
      case Duri.NID -> Duri.parse(text);
      case Tdb.NID -> Tdb.parse(text);
      case Pwid.NID -> Pwid.parse(text);
      default ->
          throw new UrnParseException(
              text, 0, "its namespace is " + nid + ", and only duri, tdb and pwid names are dated");
    };
  }

  /** The name as a dated one; empty in the cases where {@link #parse} would throw. */
  static Optional<DatedName> from(Urn name) {
    Optional<? extends DatedName> dated =
        switch (name.nid()) {
          case Duri.NID -> Duri.from(name);
          case Tdb.NID -> Tdb.from(name);
          default -> Pwid.from(name);
        };
    return dated.map(DatedName.class::cast);
  }

  /** The embedded URI, decoded once and in the normal form of {@link Uris}. */
  String uri();

  /**
   * The instant in UTC at which the URI is meant: the start of a URN's TAI date, the last
   * nanosecond of a {@code duri:} or {@code tdb:} URI's period, or the time of a PWID's capture.
   */
  Instant instant();

  /** The name of the resource at that URI and time. */
  Duri toDuri();

  /** The name of the thing that the resource then described. */
  Tdb toTdb();

  /** The name in normal form. */
  Urn toUrn();
}
