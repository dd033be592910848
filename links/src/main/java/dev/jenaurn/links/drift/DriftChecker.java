package dev.jenaurn.links.drift;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Comparer;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.internal.disk.CaptureFolder;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFOps;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of the dated names in RDF no longer say what they said, by comparing each one's
 * capture with the live page.
 *
 * <pre>{@code
 * DriftReport report = DriftChecker.of(resolver).check(graph);
 * report.worstFirst().forEach(drift -> System.out.println(drift.state() + " " + drift.name()));
 * }</pre>
 *
 * <p>It reads the live web, one request at a time for each host, unless it has an {@linkplain
 * #withUntil end date}. Instances are immutable, and each {@code with} method gives a changed copy.
 */
public final class DriftChecker {
  private static final class Values extends Copyable<Values> {
    ArchiveOptions options = ArchiveOptions.defaults();
    @Nullable Instant until;
    @Nullable Duration delay;
    boolean allText;
    double threshold = 1;
    @Nullable Path into;
    @Nullable Path progressFile;
    Progress progress = (task, done, total) -> {};
    Consumer<Drift> listener = drift -> {};
  }

  private final Resolver resolver;
  private final Values values;

  private DriftChecker(Resolver resolver, Values values) {
    this.resolver = resolver;
    this.values = values;
  }

  /** A checker that finds the cited captures in this resolver's archives. The caller closes it. */
  public static DriftChecker of(Resolver resolver) {
    return new DriftChecker(resolver, new Values());
  }

  /** Compares with the archives' captures as of this instant, and reads nothing live. */
  public DriftChecker withUntil(Instant until) {
    return with(v -> v.until = until);
  }

  /** Uses the timeouts, proxy, user agent and limit on bodies of these options for live sites. */
  public DriftChecker withOptions(ArchiveOptions options) {
    return with(v -> v.options = options);
  }

  /**
   * Rests between two pages of a site. The default is a second, and none on loopback.
   *
   * @throws IllegalArgumentException unless the delay is from nothing to a day
   */
  public DriftChecker withDelay(Duration delay) {
    return with(v -> v.delay = LiveWeb.checkedDelay(delay));
  }

  /** Sets nothing of a page aside, as {@link Comparer#withAllText} does. */
  public DriftChecker withAllText(boolean allText) {
    return with(v -> v.allText = allText);
  }

  /**
   * Takes a change that is at least this similar as minor, and so not as rot.
   *
   * @throws IllegalArgumentException unless it is from 0 to 1
   */
  public DriftChecker withThreshold(double similarity) {
    Copyable.require(similarity >= 0 && similarity <= 1, "a similarity is from 0 to 1");
    return with(v -> v.threshold = similarity);
  }

  /** Keeps each live page that it fetches in this folder of WARC files, as a capture. */
  public DriftChecker withCapturesInto(Path folder) {
    return with(v -> v.into = folder);
  }

  /**
   * Notes each result in this file, and takes those of the last day from it, so that a run carries
   * on after an interruption. A finished run deletes the file.
   */
  public DriftChecker withProgressFile(Path file) {
    return with(v -> v.progressFile = file);
  }

  /** Reports how many of the names are done. */
  public DriftChecker withProgress(Progress progress) {
    return with(v -> v.progress = progress);
  }

  /** Hands over each result at once, on the caller's thread. */
  public DriftChecker withListener(Consumer<Drift> listener) {
    return with(v -> v.listener = listener);
  }

  private DriftChecker with(Consumer<Values> change) {
    return new DriftChecker(resolver, values.with(change));
  }

  /** Checks the dated names in a graph, as {@link #check(Consumer)} does. */
  public DriftReport check(Graph graph) throws IOException {
    return check(out -> StreamRDFOps.graphToStream(graph, out));
  }

  /** Checks the dated names in a dataset, as {@link #check(Consumer)} does. */
  public DriftReport check(DatasetGraph dataset) throws IOException {
    return check(out -> StreamRDFOps.datasetToStream(dataset, out));
  }

  /**
   * Checks the dated names in some files, as {@link #check(Consumer)} does.
   *
   * @throws RdfFileException if a file cannot be read
   */
  public DriftReport check(List<RdfFile> files) throws IOException {
    return check(out -> files.forEach(file -> RdfSource.load(file, out)));
  }

  /**
   * Checks each duri, tdb and PWID that is a subject or an object in some data. What a site or an
   * archive does is never an exception, but a result.
   *
   * @param data sends its statements to the stream that it is given, like {@code parser::parse}
   * @throws IOException if a file of ours cannot be written, or the thread is interrupted
   * @throws IllegalArgumentException if the progress file holds something else
   */
  public DriftReport check(Consumer<StreamRDF> data) throws IOException {
    Map<Duri, List<String>> citers = citersIn(data);
    List<Drift> drifts = new ArrayList<>();
    Consumer<Drift> done =
        verdict -> {
          Drift drift = verdict.withThreshold(values.threshold);
          drifts.add(drift);
          values.listener.accept(drift);
          values.progress.update("Comparing", drifts.size(), citers.size());
        };

    try (DriftProgress earlier =
            values.progressFile == null
                ? null
                : new DriftProgress(values.progressFile, settings());
        CaptureFolder folder = openFolder()) {
      List<Duri> left = new ArrayList<>();
      for (Duri name : citers.keySet()) {
        Optional.ofNullable(earlier)
            .flatMap(file -> file.recall(name))
            .ifPresentOrElse(done, () -> left.add(name));
      }
      run(values.until, folder)
          .check(
              left,
              drift -> {
                if (earlier != null) {
                  earlier.remember(drift);
                }
                done.accept(drift);
              });
      if (earlier != null) {
        earlier.discard();
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
    return new DriftReport(drifts, citers, Optional.ofNullable(values.until));
  }

  /**
   * The whole difference between a capture and its live page.
   *
   * @throws IOException if the site gives no page, or the archive fails
   */
  public Difference differenceToLive(Resolution.Found cited) throws IOException {
    try (CaptureFolder folder = openFolder();
        Judge judge = run(null, folder).judge()) {
      SeenPage then = judge.earlier(cited);
      SeenPage now = judge.later(cited, then);
      if (now.problem != null) {
        throw new IOException(Words.brief(Judge.addressOf(cited)) + ": " + now.problem);
      }
      return then.snapshot().differenceTo(now.snapshot());
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static Map<Duri, List<String>> citersIn(Consumer<StreamRDF> data) {
    Citations citations = new Citations();
    data.accept(citations);
    return citations.citers();
  }

  private @Nullable CaptureFolder openFolder() throws IOException {
    return values.into == null ? null : new CaptureFolder(values.into, values.options);
  }

  private DriftRun run(@Nullable Instant until, @Nullable CaptureFolder folder) {
    DocumentReader reader = new DocumentReader(resolver, values.options, values.allText);
    Path spool = Path.of(System.getProperty("java.io.tmpdir"));
    LaterWeb web =
        until == null
            ? new LiveSites(new LiveWeb(values.options, values.delay, spool), reader, folder)
            : new ArchivedSites(resolver, until, reader);
    return new DriftRun(resolver, web, new Probes(web, reader), reader);
  }

  /**
   * All that a verdict depends on. Progress files hold its digest, so defaults add nothing to it.
   */
  private String settings() {
    Function<ArchiveOptions, String> asking =
        options -> " " + options.userAgent() + " " + options.maxBodyBytes();
    String own = asking.apply(values.options);
    return resolver
        + " "
        + values.until
        + " "
        + values.into
        + (own.equals(asking.apply(ArchiveOptions.defaults())) ? "" : own)
        + (values.allText ? " all text" : "");
  }

  private static IOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("the comparing was interrupted");
  }
}
