package dev.jenaurn.archive;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A cache with a bound in bytes, in which callers who miss on one key share one load.
 *
 * <p>The first caller loads on its own thread, so no work outlives those who want it. When that
 * caller is interrupted, one of the others takes over.
 */
final class SharedCache<K, V> {
  private static final long MAX_BYTES = Math.min(32L << 20, Runtime.getRuntime().maxMemory() / 16);
  private static final int OVERHEAD = 512;

  /** A value, its rough size in bytes, and the {@link System#nanoTime} at which it goes stale. */
  record Entry<V>(V value, int bytes, long expires) {
    /** A value for those who are waiting for it, and nobody later. */
    static <V> Entry<V> passing(V value) {
      return new Entry<>(value, 0, System.nanoTime());
    }

    Duration timeLeft() {
      return Duration.ofNanos(Math.max(0, expires - System.nanoTime()));
    }
  }

  private record Load<K>(K key, Duration patience) {}

  interface Loader<V> {
    Entry<V> load() throws InterruptedException;
  }

  private final Cache<K, Entry<V>> entries =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_BYTES)
          .<K, Entry<V>>weigher((key, entry) -> OVERHEAD + entry.bytes())
          .expireAfter(Expiry.<K, Entry<V>>writing((key, entry) -> entry.timeLeft()))
          .build();
  private final ConcurrentHashMap<Load<K>, CompletableFuture<Optional<Entry<V>>>> loading =
      new ConcurrentHashMap<>();

  @Nullable Entry<V> find(K key) {
    return entries.getIfPresent(key);
  }

  void put(K key, Entry<V> entry) {
    if (!entry.timeLeft().isZero()) {
      entries.put(key, entry);
    }
  }

  /** Only callers of one patience share a load, so that none waits longer than it would alone. */
  Entry<V> get(K key, Duration patience, Loader<V> loader) throws InterruptedException {
    Load<K> load = new Load<>(key, patience);
    while (true) {
      CompletableFuture<Optional<Entry<V>>> mine = new CompletableFuture<>();
      CompletableFuture<Optional<Entry<V>>> theirs = loading.putIfAbsent(load, mine);
      if (theirs == null) {
        return lead(load, loader, mine);
      }
      try {
        Optional<Entry<V>> shared = theirs.get();
        if (shared.isPresent()) {
          return shared.get();
        }
      } catch (ExecutionException e) {
        throw new AssertionError("a load is only ever completed normally", e);
      }
    }
  }

  private Entry<V> lead(
      Load<K> load, Loader<V> loader, CompletableFuture<Optional<Entry<V>>> result)
      throws InterruptedException {
    Entry<V> entry = null;
    try {
      entry = find(load.key());
      if (entry == null) {
        entry = loader.load();
        put(load.key(), entry);
      }
      return entry;
    } finally {
      loading.remove(load);
      result.complete(Optional.ofNullable(entry));
    }
  }
}
