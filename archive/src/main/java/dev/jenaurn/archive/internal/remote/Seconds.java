package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.internal.notation.Timestamps;
import java.time.Instant;

/** A range of whole seconds since 1970, with both of its ends. */
record Seconds(long first, long last) {
  /** The years 1000 to 9999, which any index can read. */
  static final Seconds ALL = new Seconds(-30_610_224_000L, 253_402_300_799L);

  static Seconds of(long second) {
    return new Seconds(second, second);
  }

  /** The parameters that ask a CDX server for this range. */
  String parameters() {
    return (first == ALL.first ? "" : "&from=" + Timestamps.format(Instant.ofEpochSecond(first)))
        + (last == ALL.last ? "" : "&to=" + Timestamps.format(Instant.ofEpochSecond(last)));
  }

  /** The range with one more second at either end, or at both. */
  Seconds wider(boolean before, boolean after) {
    return new Seconds(
        Math.max(ALL.first, before ? first - 1 : first),
        Math.min(ALL.last, after ? last + 1 : last));
  }
}
