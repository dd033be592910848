package dev.jenaurn.name;

import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.values.Percent;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** The two parts that a duri and a tdb share, as a URN or in the scheme of the later drafts. */
public abstract sealed class DateAndUri extends TypedName permits Duri, Tdb {
  private final String date;
  private final String uri;

  private final String given;

  DateAndUri(Urn name, Urn given) {
    super(name);
    this.given = given.toString();
    String nss = name.nss();
    int colon = name.isUrn() ? nss.indexOf(':') : stamp(name).text().length();
    date = nss.substring(0, colon);
    String rest = nss.substring(colon + 1);
    uri = name.isUrn() && rest.indexOf('%') >= 0 ? Percent.decode(rest) : rest;
  }

  private static UtcStamp stamp(Urn name) {
    return Objects.requireNonNull(UtcStamp.at(name.nss(), 0));
  }

  /** The date as the normal form spells it: TAI digits in a URN, a UTC stamp in the scheme. */
  public final String date() {
    return date;
  }

  /** The embedded URI, decoded once and in the normal form of {@link Uris}. */
  public final String uri() {
    return uri;
  }

  /**
   * What {@link #uri} would be if the escapes that were typed had not been decoded, as was meant if
   * a URL was pasted into the name. Empty if that makes no difference, or the name was plainly
   * minted. Equal names can differ in this.
   */
  public final Optional<String> undecodedUri() {
    if (!toUrn().isUrn() || given.indexOf('%') < 0) {
      return Optional.empty();
    }
    String[] parts = given.split(":", 4);
    String typed = parts[parts.length - 1];
    boolean isMinted =
        toString().endsWith(":" + typed) && (typed.contains("%3F") || typed.contains("%25"));
    return isMinted ? Optional.empty() : Uris.normalize(typed).filter(kept -> !kept.equals(uri));
  }

  /**
   * The instant in UTC, to the nanosecond. A URN's is the start of its TAI date, so {@code 2001} is
   * 2000-12-31T23:59:28Z. In the scheme it is the last nanosecond of the period.
   */
  public final Instant instant() {
    return toUrn().isUrn() ? Tai.toUtc(Timestamps.fields(date)) : stamp(toUrn()).end();
  }

  /** Where the period begins that ends at {@link #instant}; empty for a URN, which has none. */
  public final Optional<Instant> periodStart() {
    return toUrn().isUrn() ? Optional.empty() : Optional.of(stamp(toUrn()).start());
  }

  /** The same date and URI in the other namespace. */
  final Urn renamed(String nid) {
    Urn name = toUrn();
    String text = name.toString();
    int from = name.isUrn() ? "urn:".length() : 0;
    return name.sibling(Edits.replace(text, from, text.indexOf(':', from), nid));
  }
}
