package dev.jenaurn.links.drift;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What has become of one cited page.
 *
 * @param similarity from 0 to 1; absent where there were not two documents to compare
 * @param reason the difference or the cause in one line, with anything that is in doubt
 * @param then the capture that the name resolves to; absent if there is none
 * @param now where the page is at the later date, after any redirects
 * @param excerpt the first lines of the difference, with long ones shortened. For {@code GONE} and
 *     {@code UNKNOWN}, the first lines of what was received.
 * @param moreLines how many lines of the difference the excerpt leaves out
 * @param isByDigest whether only bytes were compared, so that the similarity is 0 or 1
 * @param isMinor whether it has changed, but is as similar as {@link DriftChecker#withThreshold}
 *     asks
 */
public record Drift(
    Duri name,
    State state,
    OptionalDouble similarity,
    String reason,
    Optional<Version> then,
    Optional<Version> now,
    List<Difference.Line> excerpt,
    int moreLines,
    boolean isByDigest,
    boolean isMinor) {
  /** One that is neither by digest nor minor. */
  public Drift(
      Duri name,
      State state,
      OptionalDouble similarity,
      String reason,
      Optional<Version> then,
      Optional<Version> now,
      List<Difference.Line> excerpt,
      int moreLines) {
    this(name, state, similarity, reason, then, now, excerpt, moreLines, false, false);
  }

  /** Whether it is gone, or changed by more than a minor change. */
  public boolean isRot() {
    return state.isRot() && !isMinor;
  }

  Drift withThreshold(double threshold) {
    boolean minor = state == State.CHANGED && !isByDigest && similarity.orElse(0) >= threshold;
    return new Drift(
        name, state, similarity, reason, then, now, excerpt, moreLines, isByDigest, minor);
  }

  /** The states, from the worst to the best. */
  public enum State {
    /** The site says that the page is not there, or shows its home page or a "not found" page. */
    GONE,

    /** The page says something else. */
    CHANGED,

    /**
     * The site fails, either side is a wall or has no content, or the name has no capture. This is
     * never counted as rot.
     */
    UNKNOWN,

    /** The page says the same, at a new address. */
    MOVED,

    /** The page says the same. */
    SAME;

    /** Whether the citation no longer says what it said. */
    public boolean isRot() {
      return this == GONE || this == CHANGED;
    }

    /** The word in lower case, as the command and its JSON give it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A page at one time.
   *
   * @param location where a browser can see it; absent for a capture in a local file
   */
  public record Version(
      String url, Instant time, Optional<String> location, Optional<String> title) {
    /** One without a title. */
    public Version(String url, Instant time, Optional<String> location) {
      this(url, time, location, Optional.empty());
    }

    static Version of(Resolution.Captured chosen) {
      return new Version(chosen.capture().url(), chosen.capture().time(), chosen.location());
    }
  }
}
