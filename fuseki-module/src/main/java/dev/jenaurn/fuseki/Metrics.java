package dev.jenaurn.fuseki;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.ResolverListener;
import dev.jenaurn.sparql.IndexStatus;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.MultiGauge.Row;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;

/** What the resolver adds to Fuseki's {@code /$/metrics}. */
final class Metrics implements ResolverListener {
  private record Answer(String route, int status) {}

  /** Counts nothing until Fuseki's own registry, which is made later, has been added. */
  private final CompositeMeterRegistry registry = new CompositeMeterRegistry();

  private final Map<Answer, Counter> answers = new ConcurrentHashMap<>();
  private final Map<Class<?>, Counter> lookups = new ConcurrentHashMap<>();
  private final LongAdder cacheHits = new LongAdder();
  private final MultiGauge indexStates = gauges("urn.index.state", "1 for the index's state");
  private final MultiGauge indexNames = gauges("urn.index.names", "Names in the index");
  private final MultiGauge indexBytes = gauges("urn.index.bytes", "Heap that the index takes");
  private volatile Map<String, IndexStatus> indexes = Map.of();

  /** Comes before any meter is made, or Micrometer warns of counts that were lost. */
  void publishTo(MeterRegistry fuseki) {
    registry.add(fuseki);
    FunctionCounter.builder("urn.cache.hits", cacheHits, LongAdder::sum)
        .description("Look-ups that were answered without asking an archive")
        .register(registry);
  }

  void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }

  /** Shows these datasets' indexes, and no others. */
  void indexes(Map<String, IndexStatus> byDataset) {
    indexes = byDataset;
    List<Row<?>> states = new ArrayList<>();
    List<Row<?>> names = new ArrayList<>();
    List<Row<?>> bytes = new ArrayList<>();
    for (String dataset : byDataset.keySet()) {
      names.add(row(dataset, Tags.empty(), IndexStatus::names));
      bytes.add(row(dataset, Tags.empty(), IndexStatus::bytes));
      for (IndexStatus.State state : IndexStatus.State.values()) {
        Tags tag = Tags.of("state", snakeCase(state.name()));
        states.add(row(dataset, tag, status -> status.state() == state ? 1 : 0));
      }
    }
    indexStates.register(states);
    indexNames.register(names);
    indexBytes.register(bytes);
  }

  private Row<?> row(String dataset, Tags tags, Function<IndexStatus, Number> value) {
    return Row.of(
        tags.and("dataset", dataset),
        () -> Optional.ofNullable(indexes.get(dataset)).map(value).orElse(0));
  }

  private MultiGauge gauges(String name, String description) {
    return MultiGauge.builder(name).description(description).register(registry);
  }

  void answered(String route, int status) {
    answers
        .computeIfAbsent(
            new Answer(route, status),
            answer ->
                Counter.builder("urn.requests")
                    .description("Answers of the resolver")
                    .tags("route", answer.route(), "status", Integer.toString(answer.status()))
                    .register(registry))
        .increment();
  }

  @Override
  public void resolved(Resolution resolution, boolean cached) {
    lookups
        .computeIfAbsent(
            resolution.getClass(),
            outcome ->
                Counter.builder("urn.lookups")
                    .description("Look-ups of dated names, over HTTP and in SPARQL")
                    .tag("outcome", snakeCase(outcome.getSimpleName()))
                    .register(registry))
        .increment();
    if (cached) {
      cacheHits.increment();
    }
  }

  @Override
  public void archiveAnswered(String archive, Duration latency) {
    Timer.builder("urn.archive.latency")
        .description("How long an archive took to answer or to fail")
        .tag("archive", archive)
        .register(registry)
        .record(latency);
  }

  @Override
  public void archiveFailed(ArchiveException failure, Duration latency) {
    archiveAnswered(failure.archive(), latency);
    Counter.builder("urn.archive.failures")
        .description("Requests to which an archive gave no answer")
        .tags("archive", failure.archive(), "reason", snakeCase(failure.reason().name()))
        .register(registry)
        .increment();
  }

  private static String snakeCase(String name) {
    return name.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }
}
