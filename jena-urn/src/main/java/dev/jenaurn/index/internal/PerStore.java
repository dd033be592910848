package dev.jenaurn.index.internal;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Keeps one index for each store and set of namespace rules, for as long as the store lives. An
 * index must therefore not refer to its store.
 */
final class PerStore<T> {
  /** A program that makes new rules for each query would otherwise fill the heap with indexes. */
  private static final int MOST_RULE_SETS = 4;

  private final Map<Object, Map<Keys, T>> indexes =
      Caffeine.newBuilder()
          .weakKeys()
          .executor(Runnable::run)
          .<Object, Map<Keys, T>>build()
          .asMap();

  /** The store's index, which is made if it is new; empty if the store has too many. */
  Optional<T> get(Object store, Keys keys, Supplier<T> create) {
    Map<Keys, T> known = indexes.computeIfAbsent(store, first -> new ConcurrentHashMap<>());
    return Optional.ofNullable(
        known.computeIfAbsent(keys, first -> known.size() < MOST_RULE_SETS ? create.get() : null));
  }
}
