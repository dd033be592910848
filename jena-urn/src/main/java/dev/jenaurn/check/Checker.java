package dev.jenaurn.check;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.work.Spill;
import dev.jenaurn.name.Namespaces;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.jspecify.annotations.Nullable;

/**
 * Finds flawed names in RDF, and names that are spelled in several ways.
 *
 * <pre>{@code
 * List<Finding> findings = Checker.standard().check(graph);
 * }</pre>
 *
 * <p>The {@code check} methods give findings in the order of the input. For a stream, for several
 * sources or for more findings than fit in memory, use {@link #start}. Instances are immutable.
 */
public final class Checker {
  /** Hears how many uses of names have been examined, after all input has been read. */
  @FunctionalInterface
  public interface Progress {
    /** Called for each distinct spelling. */
    void examined(long done, long total);
  }

  static final class Options extends Copyable<Options> {
    Namespaces namespaces = Namespaces.standard();
    boolean irisOnly;
    boolean urls;
    Ignored ignored = Ignored.NONE;
    Baseline baseline = new Baseline();
    @Nullable ArchiveCheck archives;
    Progress progress = (done, total) -> {};
    long memory = Spill.defaultMemory();
  }

  private final Options options;

  private Checker(Options options) {
    this.options = options;
  }

  /** Checks IRIs and literals by the rules of {@link Namespaces#standard}, and asks no archive. */
  public static Checker standard() {
    return new Checker(new Options());
  }

  /** Applies these rules, which may include declared namespaces. */
  public Checker withNamespaces(Namespaces namespaces) {
    return with(copy -> copy.namespaces = namespaces);
  }

  /** Passes over all literals, if true. */
  public Checker withIrisOnly(boolean irisOnly) {
    return with(copy -> copy.irisOnly = irisOnly);
  }

  /**
   * If true, also takes a resolver's URL, such as {@code https://doi.org/10.5555/ab}, for a
   * spelling of its name.
   */
  public Checker withUrls(boolean urls) {
    return with(copy -> copy.urls = urls);
  }

  /**
   * Passes over each name whose spelling or normal form starts with one of these, in any case.
   *
   * @throws IllegalArgumentException if one is empty, as that would ignore every name
   */
  public Checker withIgnored(Collection<String> prefixes) {
    Ignored ignored = new Ignored(List.copyOf(prefixes));
    return with(copy -> copy.ignored = ignored);
  }

  /** Leaves out the findings that a baseline has accepted so far. */
  public Checker withBaseline(Baseline baseline) {
    return with(copy -> copy.baseline = baseline.copy());
  }

  /** Also reports dated names that do not resolve. */
  public Checker withArchives(ArchiveCheck archives) {
    return with(copy -> copy.archives = archives);
  }

  /** Reports progress, which is slow only when archives are asked. */
  public Checker withProgress(Progress progress) {
    return with(copy -> copy.progress = progress);
  }

  Checker with(Consumer<Options> change) {
    return new Checker(options.with(change));
  }

  /** The findings in a graph. They have no places. */
  public List<Finding> check(Graph graph) {
    return check(DatasetGraphFactory.wrap(graph));
  }

  /** The findings in all graphs of a dataset, and in their names. They have no places. */
  public List<Finding> check(DatasetGraph dataset) {
    return collect(
        run -> {
          if (Subjects.isZoteros(dataset)) {
            run.expectZotero();
          }
          dataset.find().forEachRemaining(run::quad);
        });
  }

  /**
   * The findings in a file, each with its line and column.
   *
   * @throws RdfFileException if the file cannot be read to its end
   */
  public List<Finding> check(RdfFile file) {
    return collect(run -> run.read(file));
  }

  /** Starts a check that takes statements and files until it is asked for its report. */
  public CheckRun start() {
    return new CheckRun(options);
  }

  private List<Finding> collect(Consumer<CheckRun> input) {
    try (CheckRun run = start()) {
      input.accept(run);
      List<Finding> findings = new ArrayList<>();
      run.report(findings::add);
      return findings;
    }
  }
}
