package dev.jenaurn.cli.internal.links;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** One host that is being captured. It gets one request at a time, in turn, with rests between. */
public final class Site {
  /** From where an address can be reached. */
  public enum Reach {
    MACHINE,
    LINK,
    PRIVATE,
    PUBLIC;

    static Reach of(InetAddress address) {
      if (address.isLoopbackAddress() || address.isAnyLocalAddress()) {
        return MACHINE;
      }
      if (address.isLinkLocalAddress()) {
        return LINK;
      }
      boolean uniqueLocal =
          address instanceof Inet6Address && (address.getAddress()[0] & 0xfe) == 0xfc;
      return uniqueLocal || address.isSiteLocalAddress() ? PRIVATE : PUBLIC;
    }

    /** A site must not be able to put pages from the user's own network into an archive. */
    public boolean mayRedirectTo(Reach target) {
      return target == PUBLIC || target == this;
    }
  }

  private final String host;
  private long ticketsGiven;
  private long serving;
  private long restsUntil = System.nanoTime();
  private long shunnedUntil = restsUntil;

  public Site(String host) {
    this.host = host;
  }

  public Reach reach() {
    try {
      return Reach.of(InetAddress.getByName(host));
    } catch (UnknownHostException onlyAProxyKnows) {
      return Reach.PUBLIC;
    }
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

  /** The site has asked to be left alone for longer than a run waits. */
  synchronized void shun(Duration time) {
    shunnedUntil = System.nanoTime() + time.toNanos();
  }

  synchronized boolean isShunned() {
    return shunnedUntil - System.nanoTime() > 0;
  }
}
