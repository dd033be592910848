package dev.jenaurn.archive.sparql.internal;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Comparer;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.archive.rdf.ArchivedRdfException;
import dev.jenaurn.archive.rdf.internal.DocumentCache;
import dev.jenaurn.archive.rdf.internal.RdfDocument;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.apache.jena.query.QueryCancelledException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The look-ups of one query. Each is made once, and the query fails when there are more than its
 * limit.
 */
final class Lookups {
  static final String NO_ARCHIVE =
      "no archive is named: give one with --archive, with urn:archive in the assembler file, or with ArchiveSettings.set in Java";
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveSettings.class);

  private final Resolver resolver;
  private final String whyNoArchive;
  private final LookupThreads workers;
  private final int limit;
  private final DocumentCache documents;
  private final Consumer<String> warnings;
  private final Comparer comparer;
  private final Map<Object, FutureTask<Double>> similarities = new ConcurrentHashMap<>();
  private final Set<Object> counted = new HashSet<>();
  private final Set<String> reported = ConcurrentHashMap.newKeySet();
  private final Map<Object, FutureTask<Resolution>> resolutions = new ConcurrentHashMap<>();
  private final Map<Object, FutureTask<RdfDocument>> readings = whileMemoryLasts();
  private final Map<Object, FutureTask<History>> histories = whileMemoryLasts();

  Lookups(Resolver resolver, ContextSettings settings, LookupThreads workers) {
    this.resolver = settings.adapt(resolver);
    this.whyNoArchive =
        resolver.archives().isEmpty()
            ? NO_ARCHIVE
            : "all archives are remote, and Jena's httpServiceAllowed is off";
    this.workers = workers;
    this.warnings = settings.warnings().andThen(warning -> LOG.warn("{}", warning));
    this.comparer = Comparer.of(this.resolver).withMaxBytes(settings.limits().bytes());
    this.limit = settings.maxLookups();
    this.documents = new DocumentCache(this::resolveHere, settings.limits());
  }

  private static <T> Map<Object, T> whileMemoryLasts() {
    return Caffeine.newBuilder().softValues().executor(Runnable::run).<Object, T>build().asMap();
  }

  /** Whether a name or URL has been asked for in this way. */
  boolean hasStarted(UpcomingLookup.Kind kind, Object wanted) {
    Object key = wanted instanceof DatedName name ? key(name) : wanted;
    return switch (kind) {
      case CAPTURE -> resolutions.containsKey(key);
      case DOCUMENT -> readings.containsKey(key);
      case HISTORY -> histories.containsKey(key);
    };
  }

  /** The outcome, unless it is a failure, which {@link LookupThreads#await} throws. */
  FutureTask<Resolution> resolve(DatedName name) {
    return once(resolutions, key(name), () -> answer(name), true);
  }

  FutureTask<RdfDocument> read(DatedName name) {
    return once(readings, key(name), () -> document(name), true);
  }

  FutureTask<Double> similarity(Resolution.Found earlier, Resolution.Found later) {
    Callable<Double> compare =
        () -> {
          Difference difference = comparer.snapshot(earlier).differenceTo(comparer.snapshot(later));
          difference
              .caveat()
              .ifPresent(
                  caveat -> LOG.warn("{} against {}: {}", earlier.name(), later.name(), caveat));
          return difference.similarity();
        };
    return once(similarities, List.of(earlier.capture(), later.capture()), compare, true);
  }

  private RdfDocument document(DatedName name) throws IOException {
    try {
      RdfDocument document = documents.read(DocumentCache.require(resolveHere(name)));
      document.warnings().stream().filter(reported::add).forEach(warnings);
      return document;
    } catch (RdfFileException e) {
      throw ArchivedRdfException.of(e);
    }
  }

  /**
   * All captures of a URL. It fails if any archive does, because a partial list would look
   * complete.
   */
  FutureTask<History> history(String url) {
    Callable<History> whole =
        () -> {
          requireArchive();
          History history = resolver.history(url);
          if (!history.failures().isEmpty()) {
            throw history.failures().get(0);
          }
          return history;
        };
    return once(histories, url, whole, true);
  }

  private static DatedName key(DatedName name) {
    return name instanceof Tdb ? name.toDuri() : name;
  }

  private Resolution answer(DatedName name) throws IOException {
    Resolution resolution = resolver.resolve(key(name));
    if (resolution instanceof Resolution.Failed) {
      requireArchive();
    }
    DocumentCache.requireAnswer(resolution);
    if (resolution instanceof Resolution.Found found && found.isDamaged()) {
      LOG.warn("{} is read from a capture that is damaged or cut off", name);
    } else if (resolution instanceof Resolution.Found found && found.cachedAt().isPresent()) {
      LOG.info("{}", found);
    }
    for (ArchiveException failure : resolution.failures()) {
      if (reported.add(failure.archive())) {
        LOG.warn("{} was resolved without an archive that failed: {}", name, failure.getMessage());
      }
    }
    return resolution;
  }

  private void requireArchive() throws IOException {
    if (resolver.archives().isEmpty()) {
      throw new IOException(whyNoArchive);
    }
  }

  /**
   * Resolves on the calling worker thread. Queuing the task could deadlock, as all workers may be
   * waiting like this one.
   */
  private Resolution resolveHere(DatedName name) {
    FutureTask<Resolution> task = once(resolutions, key(name), () -> answer(name), false);
    task.run();
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException io
          ? new UncheckedIOException(io)
          : QueryFailure.of(name + ": " + e.getCause(), e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new QueryCancelledException();
    }
  }

  private synchronized <T> FutureTask<T> once(
      Map<Object, FutureTask<T>> tasks, Object key, Callable<T> work, boolean start) {
    FutureTask<T> task = tasks.get(key);
    if (task != null) {
      return task;
    }
    if (counted.size() >= limit && !counted.contains(key)) {
      throw QueryFailure.fatal(
          "the query needs more than its limit of %d look-ups in archives; narrow it, or raise %s"
              .formatted(limit, ArchiveSettings.MAX_LOOKUPS.getSymbol()),
          null);
    }
    counted.add(key);
    task = new FutureTask<>(work);
    tasks.put(key, task);
    if (start) {
      workers.start(task);
    }
    return task;
  }
}
