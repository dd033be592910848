package dev.jenaurn.links.internal.web;

import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One host and port. It gets one request at a time, in turn, with rests between. */
final class Site {
  private final String host;
  private final @Nullable Duration delay;
  private @Nullable Network network;
  private long ticketsGiven;
  private long serving;
  private long restsUntil = System.nanoTime();
  private long leftAloneUntil = restsUntil;

  Site(String host, @Nullable Duration delay) {
    this.host = host;
    this.delay = delay;
  }

  /** Where it is taken to be, from the first time that this is asked. */
  synchronized Network network() {
    if (network == null) {
      network = Network.of(host);
    }
    return network;
  }

  /**
   * Whether a request may go to this address. A host's name can give one address when its network
   * is judged, and another when it is connected to.
   */
  synchronized boolean mayBeAt(InetAddress address) {
    Network real = Network.of(address);
    boolean isAllowed = network().mayLeadTo(real);
    network = isAllowed ? real : network;
    return isAllowed;
  }

  /** The pause between two pages. */
  Duration rest() {
    if (delay != null) {
      return delay;
    }
    return network() == Network.MACHINE ? Duration.ZERO : Duration.ofSeconds(1);
  }

  /** A place in the queue, which must be used. */
  synchronized long ticket() {
    return ticketsGiven++;
  }

  /** Waits for a ticket's turn, which lasts until {@link #leave}, and for the rest before it. */
  synchronized void enter(long ticket) throws InterruptedException {
    while (serving != ticket) {
      wait();
    }
    while (restsUntil - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, restsUntil - System.nanoTime());
    }
  }

  synchronized void leave(Duration rest) {
    restsUntil = System.nanoTime() + rest.toNanos();
    serving++;
    notifyAll();
  }

  /** Notes that the site wants no requests for longer than a run waits. */
  synchronized void leaveAlone(Duration time) {
    leftAloneUntil = System.nanoTime() + time.toNanos();
  }

  synchronized boolean isLeftAlone() {
    return leftAloneUntil - System.nanoTime() > 0;
  }
}
