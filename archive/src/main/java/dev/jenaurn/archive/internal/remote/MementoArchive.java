package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveKind;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Listing;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.internal.remote.TimeGate.Sighting;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.Percent;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Any server of RFC 7089, aggregators included. A TimeGate may choose a memento that is later than
 * the date asked for, so it is used to find the TimeMap, and its choice is not trusted.
 */
public final class MementoArchive implements RemoteArchive {
  /** Without a TimeMap, one in this many of the captures wished for is looked for. */
  private static final int THRIFT = 8;

  private static final String GATE = "/timegate/";

  private final String prefix;
  private final Replayer replayer;

  private MementoArchive(String prefix, Replayer replayer) {
    this.prefix = prefix;
    this.replayer = replayer;
  }

  @Override
  public ArchiveClient http() {
    return replayer.http();
  }

  @Override
  public Listing list(String url) throws ArchiveException {
    return list(url, null, MAX_CAPTURES, MAX_CAPTURES);
  }

  @Override
  public List<Capture> capturesAround(String url, Instant instant, int count)
      throws ArchiveException {
    return list(url, instant, count, count + 1).captures();
  }

  @Override
  public Listing list(String url, Instant instant, int count) throws ArchiveException {
    return list(url, instant, count, Math.max(1, count / THRIFT));
  }

  private Listing list(String url, @Nullable Instant instant, int count, int depth)
      throws ArchiveException {
    Deadline deadline = replayer.http().deadline();
    String address = prefix + (prefix.endsWith("=") ? Percent.component(url) : url);
    TimeGate gate = new TimeGate(replayer, address, UrlMatch.of(url), deadline);
    Instant asked = instant == null ? Instant.now() : instant;
    Sighting sighting = gate.ask(asked, true);

    List<TimeMap.Page> pages = sighting.timeMaps();
    if (pages.isEmpty() && sighting.memento() == null && prefix.endsWith(GATE)) {
      // MemGator's TimeGate answers 404 when an archive behind it redirects with 307.
      String timeMap =
          prefix.substring(0, prefix.length() - GATE.length()) + "/timemap/link/" + url;
      pages = List.of(new TimeMap.Page(timeMap, Instant.MIN, Instant.MAX));
    }
    if (!pages.isEmpty()) {
      Optional<Listing> listing =
          new TimeMap(replayer, gate.url(), instant, count, deadline)
              .read(pages, sighting.latest());
      if (listing.isPresent()) {
        return listing.get();
      }
      sighting = sighting.timeMaps().isEmpty() ? sighting : gate.ask(asked, false);
    }
    if (instant == null && sighting.memento() == null) {
      return new Listing(List.of(), false, false);
    }
    return new TimeGateWalk(gate, asked).from(sighting, depth);
  }

  /**
   * The archive whose TimeGate for a URL is this prefix and then the URL. After a prefix that ends
   * in {@code =} the URL is escaped, and after one that ends in {@code /} or {@code ?} it is not.
   */
  public static final class Kind implements ArchiveKind {
    @Override
    public String scheme() {
      return "memento";
    }

    @Override
    public Archive open(String prefix, ArchiveOptions options) throws IOException {
      Endpoint endpoint = Endpoint.parse(prefix, "memento:URL", options);
      String address = endpoint.address();
      boolean complete = address.endsWith("/") || address.contains("?");
      Replayer replayer =
          new Replayer(endpoint.connect("memento:" + address), Replayer.Server.UNKNOWN);
      return new MementoArchive(complete ? address : address + "/", replayer);
    }
  }
}
