package dev.jenaurn.index.internal;

import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.sparql.IndexStatus;
import dev.jenaurn.sparql.IndexStatus.State;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.apache.jena.query.QueryCancelledException;

/**
 * What the indexes of all kinds of store share: one builder at a time, a limit on memory, and an
 * end that harms nobody. An index that fails is off for good, and its callers scan.
 */
abstract class StoreIndex {
  private static final long SHARED_LIMIT = Runtime.getRuntime().maxMemory() / 3;
  private static final AtomicLong ALL_BYTES = new AtomicLong();
  private static final ThreadFactory BUILDERS = Workers.daemons("index");
  private static final long POLL_MILLIS = 10;

  private static final class TooLarge extends RuntimeException {}

  final Keys keys;
  private final String store;
  private final Semaphore turn = new Semaphore(1);
  private volatile Demand.Owner owner;
  private volatile OptionalLong limit = OptionalLong.empty();
  private volatile State state = State.ABSENT;
  private volatile long bytes;
  private volatile long started;

  /** The store is described in words, as an index must not refer to it. */
  StoreIndex(Demand demand, String store) {
    this.store = store;
    keys = demand.keys();
    owner = demand.owner(store);
  }

  abstract long names();

  /** Lets go of all that is held. */
  abstract void clear();

  final State state() {
    return state;
  }

  final IndexStatus status() {
    return new IndexStatus(state, names(), bytes);
  }

  /** Does work on this thread, if it is still needed once no other is at it. */
  final void here(Demand demand, BooleanSupplier isNeeded, Runnable work) {
    if (takeTurn(demand, isNeeded)) {
      run(demand, work);
    }
  }

  /** As {@link #here}, on a thread that goes on when the caller gives up. */
  final void elsewhere(Demand demand, BooleanSupplier isNeeded, Runnable work) {
    if (takeTurn(demand, isNeeded)) {
      handOver(demand, work);
      awaitTurn(demand);
      turn.release();
    }
  }

  /** Starts work on another thread, unless one is at it, and does not wait. */
  final void meanwhile(Demand demand, Runnable work) {
    if (state != State.OFF && turn.tryAcquire()) {
      handOver(demand, work);
    }
  }

  private boolean takeTurn(Demand demand, BooleanSupplier isNeeded) {
    if (state == State.OFF || !isNeeded.getAsBoolean()) {
      return false;
    }
    awaitTurn(demand);
    if (state == State.OFF || !isNeeded.getAsBoolean()) {
      turn.release();
      return false;
    }
    return true;
  }

  private void awaitTurn(Demand demand) {
    try {
      while (!turn.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        demand.checkCancelled();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new QueryCancelledException();
    }
  }

  private void handOver(Demand demand, Runnable work) {
    try {
      BUILDERS.newThread(() -> run(demand, work)).start();
    } catch (OutOfMemoryError noThread) {
      turn.release();
    }
  }

  private void run(Demand demand, Runnable work) {
    try {
      started = System.nanoTime();
      owner = demand.owner(store);
      move(State.ABSENT, State.BUILDING);
      guarded(
          () -> {
            // A limit that one query sets must not end an index that all others use.
            limit = state == State.BUILDING ? demand.limit() : limit;
            work.run();
          });
    } finally {
      move(State.BUILDING, State.ABSENT);
      if (state == State.OFF) {
        clear();
      }
      turn.release();
    }
  }

  /** Does work whose failure ends the index, and not the caller. */
  final void guarded(Runnable work) {
    try {
      if (state != State.OFF) {
        work.run();
      }
    } catch (QueryCancelledException e) {
      throw e;
    } catch (TooLarge | OutOfMemoryError e) {
      if (turnOff()) {
        warn(
            e instanceof TooLarge
                ? "does not fit " + limitInWords()
                : "ran out of heap, though it fitted " + limitInWords(),
            "queries scan");
      }
    } catch (RuntimeException e) {
      if (turnOff()) {
        warn("failed (" + e + ")", "queries scan");
      }
    }
  }

  /** Notes the end of a build. The first is logged if asked for. */
  final void built(boolean logged) {
    if (move(State.BUILDING, State.READY) && logged) {
      owner
          .log()
          .info(
              String.format(
                  Locale.ROOT,
                  "Built the index of spellings of %s in %.1f s: %,d names in %,d bytes",
                  owner.name(),
                  (System.nanoTime() - started) / 1e9,
                  names(),
                  bytes));
    }
  }

  final void gaveUpJoins() {
    if (move(State.READY, State.LOOKUPS_ONLY)) {
      warn("fits only in part " + limitInWords(), "look-ups use it and large joins do not");
    }
  }

  private void warn(String cause, String consequence) {
    owner.log().warn("The index of spellings of {} {}, so {}", owner.name(), cause, consequence);
  }

  private String limitInWords() {
    return String.format(
        Locale.ROOT,
        "in urn:maxIndexBytes (%,d bytes%s)",
        limit.orElse(SHARED_LIMIT),
        limit.isPresent() ? "" : " for all indexes, a third of the heap");
  }

  private boolean move(State from, State to) {
    synchronized (ALL_BYTES) {
      boolean moves = state == from;
      state = moves ? to : state;
      return moves;
    }
  }

  /** Frees the memory, and has a running build stop. Returns false if it was off before. */
  final boolean turnOff() {
    boolean wasOn;
    synchronized (ALL_BYTES) {
      wasOn = state != State.OFF;
      state = State.OFF;
      ALL_BYTES.addAndGet(-bytes);
      bytes = 0;
    }
    clear();
    return wasOn;
  }

  /** Returns once no build is running. */
  final void awaitRest() {
    turn.acquireUninterruptibly();
    turn.release();
  }

  final boolean sharesItsLimit() {
    return limit.isEmpty();
  }

  /** Sets how many bytes the index holds in all, unless that passes its limit. */
  final boolean tryHold(long total) {
    synchronized (ALL_BYTES) {
      long more = total - bytes;
      long counted = limit.isPresent() ? total : ALL_BYTES.get() + more;
      if (state == State.OFF || (more > 0 && counted > limit.orElse(SHARED_LIMIT))) {
        return false;
      }
      ALL_BYTES.addAndGet(more);
      bytes = total;
      return true;
    }
  }

  /** As {@link #tryHold}, with what joins can spare. Call it within {@link #guarded} work. */
  final void hold(long total) {
    if (!tryHold(total)) {
      if (state != State.OFF && sharesItsLimit()) {
        Tdb2Spellings.spareMemory();
      }
      if (!tryHold(total)) {
        throw new TooLarge();
      }
    }
  }
}
