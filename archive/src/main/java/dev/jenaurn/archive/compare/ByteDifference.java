package dev.jenaurn.archive.compare;

import java.util.List;
import java.util.Optional;

/** Two documents of which only the digests can be compared. The similarity is 1 or 0. */
public final class ByteDifference implements Difference {
  private final Snapshot before;
  private final Snapshot after;

  private final Optional<String> caveat;

  ByteDifference(Snapshot before, Snapshot after, Optional<String> caveat) {
    this.caveat = caveat;
    this.before = before;
    this.after = after;
  }

  @Override
  public boolean isSame() {
    return before.digest.equals(after.digest);
  }

  @Override
  public double similarity() {
    return isSame() ? 1 : 0;
  }

  @Override
  public String summary() {
    return isSame() ? "the same bytes" : "it was " + before + ", and is " + after;
  }

  /** None: bytes have no lines. */
  @Override
  public List<Line> lines() {
    return List.of();
  }

  @Override
  public Optional<String> caveat() {
    return caveat;
  }
}
