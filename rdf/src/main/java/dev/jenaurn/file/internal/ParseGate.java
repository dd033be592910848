package dev.jenaurn.file.internal;

import java.io.InterruptedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * Has fetched documents take turns at the heap, as a parsed one takes ten times its size. The heap
 * is the process's, and so is this gate.
 *
 * <p>A turn takes no room until it meets a document, so a stalled archive holds up nobody. A turn
 * that needs more room first gives back what it has, so no two wait for each other.
 */
final class ParseGate {
  private static final int LARGEST_SHARE = RdfLimits.DEFAULT.bytes();

  /** One document of the largest size leaves room for small ones. */
  private static final Semaphore ROOM = new Semaphore(LARGEST_SHARE + LARGEST_SHARE / 2, true);

  private static final Map<Thread, Integer> SHARES = new ConcurrentHashMap<>();

  private ParseGate() {}

  /** Starts a turn on this thread. One within another is part of that. */
  static Payload.Turn enter() {
    Thread thread = Thread.currentThread();
    return SHARES.putIfAbsent(thread, 0) != null
        ? () -> {}
        : () -> ROOM.release(Objects.requireNonNull(SHARES.remove(thread)));
  }

  /** Waits until this thread's turn has room for a document. */
  static void admit(int bytes) throws InterruptedIOException {
    Thread thread = Thread.currentThread();
    int share = Objects.requireNonNull(SHARES.get(thread));
    int wanted = Math.min(bytes, LARGEST_SHARE);
    if (wanted > share) {
      SHARES.put(thread, 0);
      ROOM.release(share);
      try {
        ROOM.acquire(wanted);
      } catch (InterruptedException e) {
        thread.interrupt();
        throw new InterruptedIOException("interrupted while waiting to read RDF");
      }
      SHARES.put(thread, wanted);
    }
  }

  /** Waits before a large body is fetched, in a turn that has met no document yet. */
  static void admitLargeBody() throws InterruptedIOException {
    if (SHARES.getOrDefault(Thread.currentThread(), -1) == 0) {
      admit(LARGEST_SHARE / 2);
    }
  }
}
