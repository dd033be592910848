package dev.jenaurn.links.capture;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.capture.CaptureOutcome.Cause;
import dev.jenaurn.links.capture.CaptureOutcome.Failed;
import dev.jenaurn.links.capture.CaptureOutcome.Refused;
import dev.jenaurn.links.capture.CaptureOutcome.Stored;
import dev.jenaurn.links.internal.disk.CaptureFolder;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.internal.web.Visit;
import dev.jenaurn.links.internal.web.Visits;
import dev.jenaurn.links.pin.Pin;
import dev.jenaurn.links.pin.Pinner;
import dev.jenaurn.name.Uris;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFOps;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;

/**
 * Fetches pages from the live web into a folder of WARC files.
 *
 * <pre>{@code
 * if (Capturer.into(folder).capture("https://example.org/") instanceof CaptureOutcome.Stored page) {
 *   System.out.println(page.name());
 * }
 * }</pre>
 *
 * <p>Instances are immutable. Each {@code with} method gives a changed copy, and throws {@link
 * IllegalArgumentException} for a value that makes no sense. Runs may share a folder.
 */
public final class Capturer {
  private static final class Values extends Copyable<Values> {
    ArchiveOptions options = ArchiveOptions.defaults();
    String accept =
        "text/turtle, application/ld+json;q=0.9, application/rdf+xml;q=0.9,"
            + " application/n-triples;q=0.9, application/trig;q=0.8, application/n-quads;q=0.8,"
            + " text/html;q=0.5, application/xhtml+xml;q=0.5, */*;q=0.1";
    @Nullable Duration delay;
    Progress progress = (task, done, total) -> {};
    Consumer<CaptureOutcome> listener = outcome -> {};
    @Nullable Consumer<CaptureOutcome> requisites;
  }

  private final Path folder;
  private final Values values;

  private Capturer(Path folder, Values values) {
    this.folder = folder;
    this.values = values;
  }

  /** A capturer for a folder, which is made when it is first needed. */
  public static Capturer into(Path folder) {
    return new Capturer(folder, new Values());
  }

  /** Uses the timeouts, proxy, user agent, limit on bodies and index folder of these options. */
  public Capturer withOptions(ArchiveOptions options) {
    return with(v -> v.options = options);
  }

  /** Sends this {@code Accept} header. The default asks for RDF, then HTML, then anything. */
  public Capturer withAccept(String mediaTypes) {
    Copyable.require(
        !mediaTypes.isBlank() && StringUtils.isAsciiPrintable(mediaTypes),
        "give one line of media types, such as text/html");
    return with(v -> v.accept = mediaTypes);
  }

  /**
   * Rests up to a day between two pages of a site. The default is a second, and none on loopback.
   */
  public Capturer withDelay(Duration delay) {
    return with(v -> v.delay = LiveWeb.checkedDelay(delay));
  }

  /** Reports how many of the URLs are done. */
  public Capturer withProgress(Progress progress) {
    return with(v -> v.progress = progress);
  }

  /** Hands over each outcome at once, on the caller's thread and after its page is on disk. */
  public Capturer withListener(Consumer<CaptureOutcome> listener) {
    return with(v -> v.listener = listener);
  }

  /**
   * Also saves each page's style sheets, images and fonts, so that it can be viewed. A page's own
   * outcome does not depend on them.
   *
   * @param listener gets the outcome of each requisite, before that of its page
   */
  public Capturer withRequisites(Consumer<CaptureOutcome> listener) {
    return with(v -> v.requisites = listener);
  }

  private Capturer with(Consumer<Values> change) {
    return new Capturer(folder, values.with(change));
  }

  /** Why a text is refused without a request, such as for not being an http URL; else empty. */
  public static Optional<String> objectionTo(String url) {
    return LiveWeb.objectionTo(Uris.normalize(url).orElse(""));
  }

  /** Captures one URL, as {@link #capture(List)} does. */
  public CaptureOutcome capture(String url) throws IOException {
    return capture(List.of(url)).get(0);
  }

  /** Captures the pages that a graph links to, as {@link #capture(Consumer)} does. */
  public List<CaptureOutcome> capture(Graph graph) throws IOException {
    return capture(out -> StreamRDFOps.graphToStream(graph, out));
  }

  /** Captures the pages that a dataset links to, as {@link #capture(Consumer)} does. */
  public List<CaptureOutcome> capture(DatasetGraph dataset) throws IOException {
    return capture(out -> StreamRDFOps.datasetToStream(dataset, out));
  }

  /**
   * Captures each page that some data links to, as {@link #capture(List)} does. The links are those
   * that {@link Pinner#standard} chooses.
   *
   * @param data sends its statements to the stream that it is given, like {@code parser::parse}
   */
  public List<CaptureOutcome> capture(Consumer<StreamRDF> data) throws IOException {
    List<Pin> links = Pinner.standard().withDate(Instant.now()).pin(data).all();
    return capture(links.stream().map(link -> link.cited().uri()).distinct().toList());
  }

  /**
   * Captures URLs, several sites at a time. URLs that differ only in spelling or fragment are
   * fetched once.
   *
   * @return one outcome for each URL, in their order. What a site does is never an exception.
   * @throws IOException if the folder cannot be written, or the thread is interrupted
   */
  public List<CaptureOutcome> capture(List<String> urls) throws IOException {
    List<String> pages = pagesAmong(urls);
    Map<String, Function<String, CaptureOutcome>> done = new HashMap<>();
    List<CaptureOutcome> outcomes = new ArrayList<>();
    LiveWeb web = new LiveWeb(values.options, values.delay, folder);
    try (CaptureFolder files = new CaptureFolder(folder, values.options);
        Visits visits = new Visits(web, pages, values.accept)) {
      RequisiteFetch requisites =
          values.requisites == null
              ? null
              : new RequisiteFetch(
                  web,
                  values.options.maxBodyBytes(),
                  visit -> store(visit, files),
                  values.requisites);
      for (String url : urls) {
        values.progress.update("Capturing", outcomes.size(), urls.size());
        Optional<String> objection = objectionTo(url);
        String page = UrlMatch.normalize(url);
        if (objection.isEmpty() && !done.containsKey(page)) {
          try (Visit visit = visits.next()) {
            Function<String, CaptureOutcome> stored = store(visit, files);
            done.put(page, stored);
            if (requisites != null && stored.apply(url) instanceof Stored) {
              requisites.fetchFor(visit.page());
            }
          }
        }
        CaptureOutcome outcome =
            objection.isPresent()
                ? new Refused(url, objection.get())
                : Objects.requireNonNull(done.get(page)).apply(url);
        outcomes.add(outcome);
        values.listener.accept(outcome);
      }
    }
    values.progress.update("Capturing", urls.size(), urls.size());
    return outcomes;
  }

  /** The URLs that may be fetched, in normal form and each once. */
  static List<String> pagesAmong(List<String> urls) {
    return urls.stream()
        .filter(url -> objectionTo(url).isEmpty())
        .map(UrlMatch::normalize)
        .distinct()
        .toList();
  }

  /**
   * Stores a visit if it reached a whole page, and gives the outcome for any spelling of its URL.
   */
  private static Function<String, CaptureOutcome> store(Visit visit, CaptureFolder files)
      throws IOException {
    Visit.Fault fault = visit.fault();
    if (fault != null) {
      return switch (fault.kind()) {
        case BAD_REDIRECT -> url -> new Refused(url, fault.message());
        case TIMEOUT -> url -> new Failed(url, Cause.TIMEOUT, fault.message());
        case TOO_LARGE -> url -> new Failed(url, Cause.TOO_LARGE, fault.message());
        case FAILED -> url -> new Failed(url, Cause.SITE, fault.message());
      };
    }
    int status = visit.page().status();
    if (status / 100 == 2 && status != 206) {
      CaptureFolder.Page page = files.store(visit);
      String finalUrl = visit.page().url();
      return url -> new Stored(url, page.time(), finalUrl, page.isRevisit(), page.file());
    }
    String place = visit.replies().size() > 1 ? "at " + Words.brief(visit.page().url()) + ", " : "";
    String problem = place + "the site answered " + status;
    return status >= 500 || status == 429
        ? url -> new Failed(url, Cause.SITE, problem)
        : url -> new Refused(url, problem);
  }
}
