package dev.jenaurn.index.internal;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.sparql.IndexStatus.State;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Keeps one index for each store and set of namespace rules, for as long as the store lives. An
 * index must therefore not refer to its store.
 */
final class PerStore<T extends StoreIndex> {
  /** A program that makes new rules for each query would otherwise fill the heap with indexes. */
  private static final int MOST_RULE_SETS = 4;

  private final Map<Object, Map<Keys, T>> indexes =
      Caffeine.newBuilder()
          .weakKeys()
          .executor(Runnable::run)
          .<Object, Map<Keys, T>>removalListener(
              (store, known, cause) -> Objects.requireNonNull(known).values().forEach(T::turnOff))
          .<Object, Map<Keys, T>>build()
          .asMap();

  /** The store's index, which is made if it is new; empty if the store has too many. */
  Optional<T> get(Object store, Demand demand, Supplier<T> create) {
    Map<Keys, T> known = indexes.computeIfAbsent(store, first -> new ConcurrentHashMap<>());
    T before = demand.kind() == Demand.Kind.RETRY ? known.get(demand.keys()) : null;
    if (before != null && Set.of(State.OFF, State.LOOKUPS_ONLY).contains(before.state())) {
      known.remove(demand.keys(), before);
      before.turnOff();
    }
    return Optional.ofNullable(
        known.computeIfAbsent(
            demand.keys(), first -> known.size() < MOST_RULE_SETS ? create.get() : null));
  }

  List<T> of(Predicate<Object> stores) {
    return indexes.entrySet().stream()
        .filter(entry -> stores.test(entry.getKey()))
        .flatMap(entry -> entry.getValue().values().stream())
        .toList();
  }

  void forget(Predicate<Object> stores) {
    indexes.keySet().removeIf(stores);
  }
}
