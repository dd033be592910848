package dev.jenaurn.archive.sparql.internal;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.setting.Setting;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.sparql.UrnSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.exec.http.Service;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/** Reads {@link ArchiveSettings} from a context, where the assembler puts every value as text. */
record ContextSettings(Context context) implements Setting.Source {
  private static final int DEFAULT_MAX_LOOKUPS = 10_000;

  /**
   * The resolvers of datasets that name their archives by text. Weak keys are compared by identity,
   * so each dataset has its own, for as long as its context lives. A text that several contexts
   * share has one resolver for each set of their options.
   */
  private static final Map<Object, Map<Object, CompletableFuture<Resolver>>> OPENED =
      Caffeine.newBuilder().weakKeys().evictionListener(ContextSettings::close).build().asMap();

  /** A query must not change the cache time, as a resolver's cache outlives it. */
  @Override
  public List<String> values(Setting setting) {
    Object value = context.get(Symbol.create("urn:" + setting.localName()));
    if (value == null || setting == Setting.CACHE_TIME) {
      return List.of();
    }
    return setting == Setting.ALLOWED_HOST
        ? List.of(StringUtils.split(value.toString(), ", \r\n"))
        : List.of(value.toString());
  }

  @Override
  public RuntimeException mistake(Setting setting, String cause) {
    return QueryFailure.fatal("urn:" + setting.localName() + ": " + cause, null);
  }

  /**
   * The resolver of the context. It is opened on its own thread, so that an index which it has to
   * build is finished even if this query times out.
   */
  Future<Resolver> resolver() {
    Object value = context.get(ArchiveSettings.RESOLVER);
    if (value instanceof Resolver resolver) {
      return CompletableFuture.completedFuture(resolver);
    }
    if (value == null || value.toString().isBlank()) {
      return CompletableFuture.completedFuture(Resolver.of(List.<Archive>of()));
    }
    return OPENED
        .computeIfAbsent(value, text -> new ConcurrentHashMap<>())
        .compute(
            Setting.optionValues(this),
            (options, known) ->
                known == null || known.isCompletedExceptionally() ? open(value.toString()) : known);
  }

  private static void close(
      @Nullable Object text,
      @Nullable Map<Object, CompletableFuture<Resolver>> opened,
      RemovalCause cause) {
    if (opened != null) {
      opened
          .values()
          .forEach(
              each -> {
                var unused = each.thenAccept(Resolver::close);
              });
    }
  }

  private CompletableFuture<Resolver> open(String text) {
    ArchiveOptions options = Setting.options(ArchiveOptions.defaults(), this);

    // The cache holds the text weakly, so the resolver must not refer to it, or it would
    // never be closed. Adding a line break makes each line a new string.
    List<String> specs =
        (text + "\n").lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    if (specs.size() > 1 && !values(Setting.AUTHORIZATION).isEmpty()) {
      throw mistake(Setting.AUTHORIZATION, "it is for one archive, and urn:archive names several");
    }
    return CompletableFuture.supplyAsync(
        () -> Uncheck.get(() -> Resolver.of(specs, options)),
        task -> Workers.daemons("open").newThread(task).start());
  }

  /** The part of a resolver that this query may use, with the context's settings applied. */
  Resolver adapt(Resolver resolver) {
    Resolver allowed = allowsRemote() ? resolver : resolver.localOnly();
    if (context.isDefined(UrnSettings.NAMESPACES)) {
      allowed = allowed.withNamespaces(UrnSettings.namespaces(context));
    }
    return Setting.resolver(allowed, this);
  }

  private boolean allowsRemote() {
    try {
      Service.checkServiceAllowed(context);
      return true;
    } catch (QueryException denied) {
      return false;
    }
  }

  int maxLookups() {
    return Setting.MAX_LOOKUPS.limit(DEFAULT_MAX_LOOKUPS, this, (usual, given) -> given.intValue());
  }

  RdfLimits limits() {
    return Setting.MAX_RDF_BYTES.limit(
        RdfLimits.DEFAULT, this, (usual, given) -> RdfLimits.of(given));
  }

  Optional<String> localBase() {
    Object value = context.get(ArchiveSettings.LOCAL_BASE);
    return Optional.ofNullable(value instanceof Supplier<?> supplier ? supplier.get() : value)
        .map(Object::toString)
        .map(base -> base.endsWith("/") ? base : base + "/");
  }

  Consumer<String> warnings() {
    return context.<Consumer<String>>get(ArchiveSettings.WARNINGS, warning -> {});
  }

  Optional<Semaphore> waiting() {
    Object value = context.get(ArchiveSettings.WAITING);
    return value instanceof Semaphore permits ? Optional.of(permits) : Optional.empty();
  }
}
