package dev.jenaurn.archive.sparql.internal;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.internal.DocumentCache;
import dev.jenaurn.archive.rdf.internal.RdfDocument;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.compose.Union;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/** The archives as one query or one load sees them. Its methods throw {@link QueryFailure}. */
final class ArchiveSession implements AutoCloseable {
  private static final Symbol CURRENT = Symbol.create(ArchiveSession.class.getName());

  private final ContextSettings settings;
  private final LookupThreads workers;
  private final Map<Op, Op> plans =
      Caffeine.newBuilder()
          .weakKeys()
          .maximumSize(64)
          .executor(Runnable::run)
          .<Op, Op>build()
          .asMap();
  private @Nullable Lookups lookups;

  /** A session that ends with the context's cancel signal, or once it is overdue. */
  private ArchiveSession(Context context, BooleanSupplier overdue) {
    AtomicBoolean signal = Context.getCancelSignal(context);
    this.settings = new ContextSettings(context);
    this.workers =
        new LookupThreads(
            () -> (signal != null && signal.get()) || overdue.getAsBoolean(), settings.waiting());
  }

  /** Opens the session of a query or a load, in a context that is its alone. */
  static ArchiveSession openIn(Context context, BooleanSupplier overdue) {
    ArchiveSession session = new ArchiveSession(context, overdue);
    context.set(CURRENT, session);
    return session;
  }

  static boolean isOpenIn(Context context) {
    return context.isDefined(CURRENT);
  }

  /**
   * The running query's session. Where an expression or algebra is evaluated without {@link
   * ArchiveEngine}, each call has one of its own, whose threads end when they are idle.
   */
  static ArchiveSession of(Context context) {
    ArchiveSession session = context.get(CURRENT);
    return session == null ? new ArchiveSession(context, () -> false) : session;
  }

  Resolution resolve(DatedName name) {
    return workers.await(lookups().resolve(name), name);
  }

  /** Absent when one of the names has no capture. */
  Optional<Double> similarity(DatedName before, DatedName after) {
    // Both look-ups are under way before either is waited for.
    var unused = lookups().resolve(after);
    if (resolve(before) instanceof Resolution.Found earlier
        && resolve(after) instanceof Resolution.Found later) {
      return Optional.of(workers.await(lookups().similarity(earlier, later), before));
    }
    return Optional.empty();
  }

  List<Capture> history(String url) {
    return workers.await(lookups().history(url), url).captures();
  }

  /** A view of the document, to be read only; for a tdb, with the link between the two names. */
  DatasetGraph read(DatedName name) {
    RdfDocument document = workers.await(lookups().read(name), name);
    Graph graph = document.graph();
    Graph link = GraphFactory.createDefaultGraph();
    DocumentCache.link(name).ifPresent(link::add);
    if (!link.isEmpty()) {
      graph = new Union(graph, link);
      graph.getPrefixMapping().setNsPrefixes(document.graph().getPrefixMapping());
    }
    return document.datasetWith(graph);
  }

  /**
   * Does some work with the archives on another thread, and waits for it until the session ends.
   */
  <T> T withArchives(String subject, Function<Resolver, T> work) {
    Resolver resolver = settings.adapt(resolver());
    FutureTask<T> task = new FutureTask<>(() -> work.apply(resolver));
    workers.start(task);
    return workers.await(task, subject);
  }

  /** Starts on what a later row will need, and returns whether that is new work. */
  boolean prefetch(UpcomingLookup.Kind kind, Node term) {
    try {
      Optional<?> started =
          switch (kind) {
            case CAPTURE ->
                fresh(kind, QueryArguments.name(term)).map(name -> lookups().resolve(name));
            case DOCUMENT ->
                fresh(kind, QueryArguments.name(term)).map(name -> lookups().read(name));
            case HISTORY ->
                fresh(kind, QueryArguments.url(term)).map(url -> lookups().history(url));
          };
      return started.isPresent();
    } catch (QueryFailure notYet) {
      // The row meets the same failure if the query gets that far.
      return false;
    }
  }

  private <T> Optional<T> fresh(UpcomingLookup.Kind kind, Optional<T> wanted) {
    return wanted.filter(each -> !lookups().hasStarted(kind, each));
  }

  /** Where a capture or the live resource can be had. Absent when the name has neither. */
  Optional<Node> location(Resolution resolution) {
    if (resolution instanceof Resolution.Live live) {
      return Optional.of(NodeFactory.createURI(live.location()));
    }
    if (resolution instanceof Resolution.Found found) {
      return Optional.of(
          NodeFactory.createURI(found.location().orElseGet(() -> localLocation(found))));
    }
    return Optional.empty();
  }

  private String localLocation(Resolution.Found found) {
    String uri = found.name().uri();
    String fragment = uri.contains("#") ? uri.substring(uri.indexOf('#')) : "";
    Capture capture = found.capture();
    return settings
        .localBase()
        .map(base -> base + "N2R?" + Duri.of(capture.url(), capture.time()) + fragment)
        .orElseGet(() -> Duri.of(capture.url() + fragment, capture.time()).toString());
  }

  /** The plan for the body of a {@code SERVICE}, which is the same for each of its names. */
  Op planOf(Op body, UnaryOperator<Op> optimizer) {
    return plans.computeIfAbsent(body, optimizer);
  }

  private Lookups lookups() {
    if (lookups == null) {
      lookups = new Lookups(resolver(), settings, workers);
    }
    return lookups;
  }

  private Resolver resolver() {
    return workers.await(settings.resolver(), ArchiveSettings.RESOLVER.getSymbol());
  }

  @Override
  public void close() {
    workers.close();
  }
}
