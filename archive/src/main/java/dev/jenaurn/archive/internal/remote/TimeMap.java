package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Listing;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.format.LinkFormat;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.References;
import java.io.IOException;
import java.io.Reader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pages of one TimeMap. Of a long one it keeps only the mementos next to an instant, and
 * leaves out the pages whose dates show that they cannot hold any of those.
 */
final class TimeMap {
  /** A TimeMap up to this long is kept whole, for other instants too. */
  private static final int KEPT_WHOLE = 10_000;

  /** A page and the dates that its link gives. */
  record Page(String address, Instant from, Instant until) {
    /** Empty unless the link leads to a page in the link format. */
    static Optional<Page> of(ArchiveReply reply, Link link) {
      boolean page = link.hasRel("timemap") || (link.hasRel("next") && !link.hasRel("memento"));
      String type = link.parameter("type").orElse(Link.MEDIA_TYPE).toLowerCase(Locale.ROOT);
      boolean dated = link.parameter("datetime").isPresent();
      if (!page || dated || !type.startsWith(Link.MEDIA_TYPE)) {
        return Optional.empty();
      }
      Instant from = link.time("from").orElse(Instant.MIN);
      Instant until = link.time("until").orElse(Instant.MAX);
      return reply.resolve(link.target()).map(address -> new Page(address, from, until));
    }

    long secondsFrom(Instant instant) {
      long second = instant.getEpochSecond();
      return Math.max(0, Math.max(from.getEpochSecond() - second, second - until.getEpochSecond()));
    }
  }

  private final Replayer replayer;
  private final ArchiveClient http;
  private final UrlMatch url;
  private final @Nullable Instant instant;
  private final int count;
  private final Deadline deadline;
  private final Queue<Page> pages;
  private final Set<String> known = new HashSet<>();
  private List<Capture> captures = new ArrayList<>();
  private long held;
  private boolean hasEarlier;
  private boolean hasLater;
  private boolean skippedLaterPage;
  private @Nullable Instant latest;
  private int trimAt = KEPT_WHOLE;

  /**
   * @param instant null for all mementos, else the middle of those wanted
   */
  TimeMap(
      Replayer replayer, UrlMatch url, @Nullable Instant instant, int count, Deadline deadline) {
    this.replayer = replayer;
    this.http = replayer.http();
    this.url = url;
    this.instant = instant;
    this.count = count;
    this.deadline = deadline;
    this.pages =
        new PriorityQueue<>(
            Comparator.comparingLong(page -> instant == null ? 0 : page.secondsFrom(instant)));
  }

  /** The memento of a link; empty if it has no date or no web address. */
  static Optional<RemoteCapture> memento(
      Replayer replayer, ArchiveReply reply, Link link, UrlMatch url) {
    if (!link.hasRel("memento")) {
      return Optional.empty();
    }
    Optional<String> address =
        Optional.of(link.target())
            .filter(References::isWeb)
            .or(() -> reply.resolve(link.target()).filter(References::isWeb));
    return address.flatMap(
        at ->
            link.time("datetime")
                .or(() -> ReplayAddress.parse(at).map(ReplayAddress::time))
                .map(time -> replayer.capture(at, time, url)));
  }

  /**
   * Empty if the TimeMap is not there, or ends before a memento that its TimeGate has shown. It may
   * lag behind the gate, and pywb cuts it after 100,000 mementos without a word.
   */
  Optional<Listing> read(List<Page> start, Instant shown) throws ArchiveException {
    for (Page page : start) {
      add(page);
    }
    boolean first = true;
    for (Page page; (page = pages.poll()) != null; first = false) {
      if (!isNeeded(page)) {
        continue;
      }
      Map<String, String> accept = Map.of("Accept", Link.MEDIA_TYPE + ", */*;q=0.1");
      try (ArchiveReply reply = http.follow(page.address(), accept, deadline)) {
        if (first && reply.status() == 404 && !reply.isWithheld()) {
          return Optional.empty();
        }
        if (reply.status() != 200 || reply.isMemento()) {
          throw reply.refusal("a TimeMap");
        }
        read(reply);
      }
    }
    if (latest == null || (!skippedLaterPage && latest.isBefore(shown))) {
      return Optional.empty();
    }
    sort();
    if (hasEarlier || hasLater) {
      trim();
    }
    return Optional.of(new Listing(List.copyOf(captures), hasEarlier, hasLater));
  }

  private void read(ArchiveReply reply) throws ArchiveException {
    for (Link link : reply.links()) {
      if (link.hasRel("next")) {
        add(reply, link);
      }
    }
    try (Reader text = reply.listing()) {
      LinkFormat links = new LinkFormat(text);
      boolean understood = false;
      for (Link link = links.next(); link != null; link = links.next()) {
        understood |= link.parameter("rel").isPresent();
        if (link.hasRel("self")) {
          // MemGator calls itself localhost, however it was reached, and links to itself again.
          reply.resolve(link.target()).ifPresent(self -> known.add(withoutScheme(self)));
        } else {
          add(reply, link);
        }
        Optional<RemoteCapture> memento = memento(replayer, reply, link, url);
        memento.ifPresent(listed -> latest = ObjectUtils.max(latest, listed.time()));
        if (memento.isPresent() && url.test(memento.get().url())) {
          add(memento.get());
        }
      }
      // A reply that ends when its connection closes gives no other sign of it.
      if (links.isCutOff()) {
        throw new IOException("it is cut off");
      }
      boolean html = reply.header("Content-Type").orElse("").contains("html");
      if (!understood && (html || links.skipped() > 0)) {
        throw new IOException("it is not a TimeMap");
      }
    } catch (IOException e) {
      throw reply.failure(e);
    }
  }

  private void add(ArchiveReply reply, Link link) throws ArchiveException {
    Optional<Page> page = Page.of(reply, link);
    if (page.isPresent()) {
      add(page.get());
    }
  }

  private void add(Page page) throws ArchiveException {
    if (known.add(withoutScheme(page.address()))) {
      hold(page.address());
      if (known.size() > RemoteArchive.MAX_PAGES) {
        throw endless();
      }
      pages.add(page);
    }
  }

  private void add(RemoteCapture memento) throws ArchiveException {
    captures.add(memento);
    hold(memento.address());
    if (instant != null && captures.size() > trimAt) {
      sort();
      trim();
      trimAt = Math.max(KEPT_WHOLE, 2 * captures.size());
    }
    if (captures.size() > RemoteArchive.MAX_CAPTURES) {
      throw http.failure(Reason.TOO_LARGE, RemoteArchive.tooMany(url.url()));
    }
  }

  private void hold(String address) throws ArchiveException {
    held += address.length();
    if (held > RemoteArchive.MAX_CHARACTERS) {
      throw http.failure(Reason.TOO_LARGE, "the TimeMap of " + url.url() + " is too long to hold");
    }
  }

  private boolean isNeeded(Page page) {
    if (instant == null || page.secondsFrom(instant) == 0) {
      return true;
    }
    sort();
    int upTo = Listing.whole(captures).countUpTo(instant);
    if (upTo >= count && page.until().isBefore(captures.get(upTo - count).time())) {
      hasEarlier = true;
      return false;
    }
    int last = upTo + count - 1;
    if (last < captures.size() && page.from().isAfter(captures.get(last).time())) {
      hasLater = true;
      skippedLaterPage = true;
      return false;
    }
    return true;
  }

  /** Pages may overlap, and need not be in order. */
  private void sort() {
    captures =
        new ArrayList<>(
            captures.stream().distinct().sorted(Comparator.comparing(Capture::time)).toList());
  }

  private void trim() {
    if (instant != null) {
      Listing rest = new Listing(captures, hasEarlier, hasLater).trim(instant, count);
      held -= length(captures) - length(rest.captures());
      captures = new ArrayList<>(rest.captures());
      hasEarlier = rest.hasEarlier();
      hasLater = rest.hasLater();
    }
  }

  private static long length(List<Capture> captures) {
    return captures.stream().mapToLong(capture -> capture.location().orElse("").length()).sum();
  }

  private ArchiveException endless() {
    String pages = " has more than " + RemoteArchive.MAX_PAGES + " pages";
    return http.failure(Reason.FAILED, "the TimeMap of " + url.url() + pages);
  }

  /** Behind a proxy that ends TLS, a page that was asked by https names itself with http. */
  private static String withoutScheme(String address) {
    return address.substring(address.indexOf(':') + 1);
  }
}
