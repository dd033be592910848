package dev.jenaurn.archive.sparql.internal;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.sparql.UrnSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.exec.http.Service;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/** Reads {@link ArchiveSettings} from a context, where the assembler puts every value as text. */
record ContextSettings(Context context) {
  private static final int DEFAULT_MAX_LOOKUPS = 10_000;

  /**
   * The resolvers of datasets that name their archives by text. Weak keys are compared by identity,
   * so each dataset has its own, for as long as its context lives.
   */
  private static final Map<Object, CompletableFuture<Resolver>> OPENED =
      Caffeine.newBuilder().weakKeys().evictionListener(ContextSettings::close).build().asMap();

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
    return OPENED.compute(
        value,
        (text, known) ->
            known == null || known.isCompletedExceptionally() ? open(text.toString()) : known);
  }

  private static void close(
      @Nullable Object text, @Nullable CompletableFuture<Resolver> opened, RemovalCause cause) {
    if (opened != null) {
      var unused = opened.thenAccept(Resolver::close);
    }
  }

  private static CompletableFuture<Resolver> open(String text) {
    // The cache holds the text weakly, so the resolver must not refer to it, or it would
    // never be closed. Adding a line break makes each line a new string.
    String[] specs =
        (text + "\n")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toArray(String[]::new);
    Supplier<Resolver> opener =
        () -> {
          try {
            return Resolver.of(specs);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    return CompletableFuture.supplyAsync(opener, task -> LookupThreads.thread(task).start());
  }

  /** The part of a resolver that this query may use, with the context's settings applied. */
  Resolver adapt(Resolver resolver) {
    Resolver allowed = allowsRemote() ? resolver : resolver.localOnly();
    if (context.isDefined(UrnSettings.NAMESPACES)) {
      allowed = allowed.withNamespaces(UrnSettings.namespaces(context));
    }
    if (context.isDefined(ArchiveSettings.ACCEPT_DAMAGED)) {
      allowed = allowed.withAcceptDamaged(flag(ArchiveSettings.ACCEPT_DAMAGED));
    }
    Object cache = context.get(ArchiveSettings.CACHE_FOLDER);
    return cache == null ? allowed : allowed.withDiskCache(Path.of(cache.toString()));
  }

  private boolean flag(Symbol symbol) {
    String text = context.getAsString(symbol).strip();
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw QueryFailure.fatal(
          symbol.getSymbol() + " must be true or false, not \"" + text + "\"", null);
    }
    return Boolean.parseBoolean(text);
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
    return number(ArchiveSettings.MAX_LOOKUPS, DEFAULT_MAX_LOOKUPS);
  }

  RdfLimits limits() {
    try {
      return new RdfLimits(number(ArchiveSettings.MAX_RDF_BYTES, RdfLimits.DEFAULT.bytes()));
    } catch (IllegalArgumentException e) {
      throw QueryFailure.fatal(
          ArchiveSettings.MAX_RDF_BYTES.getSymbol() + ": " + e.getMessage(), null);
    }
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

  private int number(Symbol symbol, int fallback) {
    Object value = context.get(symbol);
    String text = value == null ? Integer.toString(fallback) : value.toString().strip();
    if (!text.matches("[0-9]{1,18}")) {
      throw QueryFailure.fatal(
          symbol.getSymbol() + " must be a whole number, not \"" + text + "\"", null);
    }
    return (int) Math.min(Integer.MAX_VALUE, Long.parseLong(text));
  }
}
