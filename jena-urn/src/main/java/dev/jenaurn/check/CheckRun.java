package dev.jenaurn.check;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.work.Spill;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.lang.StreamRDFCounting;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.Quad;

/**
 * One check of any amount of RDF, in bounded memory. Send it statements or files, ask for the
 * report, and close it to delete its temporary files. It serves one thread.
 */
public final class CheckRun extends StreamRDFBase implements AutoCloseable {
  /**
   * How much was checked.
   *
   * @param uses how often a name is written
   * @param names how many distinct names there are
   * @param ignored how often a name is written that was to be ignored
   * @param accepted the findings that were left out because the baseline has them
   */
  public record Summary(long statements, long uses, long names, long ignored, long accepted) {}

  private final Checker.Options options;
  private final Spill<RankedFinding> findings;
  private final SpellingCounter spellings;
  private final RdfEdit counter;
  private final StreamRDFCounting statements = StreamRDFLib.count();

  CheckRun(Checker.Options options) {
    this.options = options;
    this.findings = new Spill<>(options.memory, RankedFinding::read, RankedFinding.IN_INPUT_ORDER);
    this.spellings = new SpellingCounter(options, findings::add);
    this.counter =
        RdfEdit.mapping(
            (term, property) -> {
              spellings.add(term, property, () -> Place.NOWHERE);
              return term;
            });
  }

  @Override
  public void triple(Triple triple) {
    statements.triple(counter.mapTerms(triple));
  }

  @Override
  public void quad(Quad quad) {
    statements.quad(counter.mapTerms(quad));
  }

  /**
   * Adds a file, and returns the number of its statements.
   *
   * @throws RdfFileException if it cannot be read to its end. What was read still counts, and the
   *     run can go on.
   */
  public long read(RdfFile file) {
    long before = statements.count();
    try (RdfSource source = RdfSource.open(file)) {
      source.read((term, property, place) -> spellings.add(term, property, place), statements);
    }
    return statements.count() - before;
  }

  /** Gives all findings, in the order of the input. Call it once, and add nothing afterwards. */
  public Summary report(Consumer<Finding> action) {
    try (NameInspector inspector = new NameInspector(options, Instant.now(), findings::add)) {
      spellings.forEach(inspector::add);
      long names = inspector.finish();
      long accepted = 0;
      for (RankedFinding each : findings) {
        if (options.baseline.contains(each.finding())) {
          accepted++;
        } else {
          action.accept(each.finding());
        }
      }
      return new Summary(
          statements.count(), spellings.uses(), names, spellings.ignored(), accepted);
    }
  }

  @Override
  public void close() {
    spellings.close();
    findings.close();
  }
}
