package dev.jenaurn.links.drift;

import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What has become of all the pages that some data cites. Immutable. */
public final class DriftReport {
  private final List<Drift> drifts;
  private final Map<Duri, List<String>> citers;
  private final Optional<Instant> until;
  private final Instant made = Instant.now();

  DriftReport(List<Drift> drifts, Map<Duri, List<String>> citers, Optional<Instant> until) {
    this.drifts =
        drifts.stream()
            .sorted(
                Comparator.comparing(Drift::state)
                    .thenComparing(Drift::isMinor)
                    .thenComparing(Drift::isByDigest)
                    .thenComparingDouble(drift -> drift.similarity().orElse(0))
                    .thenComparing(drift -> drift.name().toString()))
            .toList();
    this.citers = citers;
    this.until = until;
  }

  /**
   * One result for each name: by {@linkplain Drift.State state}, and then the least alike first.
   * Those that were compared only by digest come after the others, and minor changes last.
   */
  public List<Drift> worstFirst() {
    return drifts;
  }

  /** How many names are in a state. */
  public long count(Drift.State state) {
    return drifts.stream().filter(drift -> drift.state() == state).count();
  }

  /** Whether any page is gone, or changed by more than a minor change. */
  public boolean hasRot() {
    return drifts.stream().anyMatch(Drift::isRot);
  }

  /** The titles or IRIs of the first five subjects that cite a name. */
  public List<String> citedBy(Duri name) {
    return citers.getOrDefault(name, List.of());
  }

  /** Writes the report as one HTML page in UTF-8, which needs no network and no script. */
  public void writeHtml(OutputStream out) throws IOException {
    new ReportPage(this, until, made).write(out);
  }
}
