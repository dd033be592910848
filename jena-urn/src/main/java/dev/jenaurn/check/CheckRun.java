package dev.jenaurn.check;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.work.Spill;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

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
  private final LaterPins pins = new LaterPins();
  private final NameTerms terms;
  private long statements;

  /** The normal forms that {@link Rewriter} leaves alone in a Zotero export. */
  private final Set<String> keptApart = new HashSet<>();

  /** Null unless the data that is being read is Zotero's. */
  private @Nullable Subjects subjects;

  CheckRun(Checker.Options options) {
    this.options = options;
    this.terms = new NameTerms(options.namespaces, options.irisOnly);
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
  public void prefix(String prefix, String iri) {
    if (iri.equals(Subjects.ZOTERO)) {
      expectZotero();
    }
  }

  /** Takes what follows for an export of Zotero's. */
  void expectZotero() {
    if (subjects == null) {
      subjects = new Subjects(subject -> terms.find(subject, null));
    }
  }

  @Override
  public void triple(Triple triple) {
    quad(Quad.create(Quad.defaultGraphIRI, triple));
  }

  @Override
  public void quad(Quad quad) {
    count(counter.mapTerms(quad));
  }

  private void count(Quad quad) {
    statements++;
    if (subjects != null) {
      subjects.quad(quad);
    }
    if (options.archives != null) {
      pins.quad(quad);
    }
  }

  private void endSubjects() {
    try (Subjects ended = subjects) {
      subjects = null;
      if (ended != null) {
        ended.forEachShared((name, all) -> keptApart.add(name));
      }
    }
  }

  /**
   * Adds a file, and returns the number of its statements.
   *
   * @throws RdfFileException if it cannot be read to its end. What was read still counts, and the
   *     run can go on.
   */
  public long read(RdfFile file) {
    long before = statements;
    try (RdfSource source = RdfSource.open(file)) {
      if (source.opensWith(Subjects.ZOTERO)) {
        expectZotero();
      }
      source.read(
          (term, property, place) -> spellings.add(term, property, place),
          RdfEdit.eachQuad(this::count));
    } finally {
      endSubjects();
    }
    return statements - before;
  }

  /** Gives all findings, in the order of the input. Call it once, and add nothing afterwards. */
  public Summary report(Consumer<Finding> action) {
    endSubjects();
    try (NameInspector inspector = new NameInspector(options, keptApart, pins, findings::add)) {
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
      return new Summary(statements, spellings.uses(), names, spellings.ignored(), accepted);
    }
  }

  @Override
  public void close() {
    endSubjects();
    spellings.close();
    findings.close();
  }
}
