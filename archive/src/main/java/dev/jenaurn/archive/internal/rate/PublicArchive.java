package dev.jenaurn.archive.internal.rate;

import dev.jenaurn.archive.internal.url.Addresses;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The public archives that need special care, known by their domains. */
public enum PublicArchive {
  /**
   * It allows 30 index requests and 600 replays a minute, asks clients to stay at four fifths of
   * that, and may block one that presses on after a 429.
   */
  INTERNET_ARCHIVE(new RateLimiter(24, 6), new RateLimiter(480, 8), "archive.org"),

  /**
   * It blocks an address for good that passes 250 index requests or 400 replays a minute. These
   * rates leave room for a second process.
   */
  ARQUIVO_PT(new RateLimiter(120, 1), new RateLimiter(190, 1), "arquivo.pt"),

  /** It is quick to answer with a CAPTCHA. */
  ARCHIVE_TODAY(
      6,
      "archive.today",
      "archive.is",
      "archive.ph",
      "archive.md",
      "archive.li",
      "archive.vn",
      "archive.fo"),

  /** It has asked an aggregator to stop because of the traffic. */
  LIBRARY_OF_CONGRESS(10, "loc.gov"),

  PERMA_CC(30, "perma.cc"),

  /** Those that publish no limit. */
  ARCHIVE_IT(30, "archive-it.org"),
  UK_WEB_ARCHIVE(30, "webarchive.org.uk"),
  MEMGATOR_AT_ODU(30, "memgator.cs.odu.edu"),
  COMMON_CRAWL(30, "commoncrawl.org"),
  SOFTWARE_HERITAGE(2, "softwareheritage.org");

  // A limit is for the client's address, so all the resolvers of a process share these.
  @SuppressWarnings("ImmutableEnumChecker")
  private final RateLimiter index;

  @SuppressWarnings("ImmutableEnumChecker")
  private final RateLimiter replay;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<String> domains;

  PublicArchive(RateLimiter index, RateLimiter replay, String... domains) {
    this.index = index;
    this.replay = replay;
    this.domains = List.of(domains);
  }

  PublicArchive(int perMinute, String... domains) {
    this.index = new RateLimiter(perMinute, 1);
    this.replay = index;
    this.domains = List.of(domains);
  }

  /** The archive that an address is on. */
  public static Optional<PublicArchive> of(URI address) {
    String host = "." + Addresses.host(address).replaceFirst("\\.$", "");
    return Stream.of(values())
        .filter(archive -> archive.domains.stream().anyMatch(domain -> host.endsWith("." + domain)))
        .findFirst();
  }

  /** The limit on a request for this address. */
  public RateLimiter limiter(URI address) {
    return address.getRawPath().matches("(/[\\w-]*)*?/(cdx|timemap)(/.*)?") ? index : replay;
  }

  /** Whether its limit holds even where the user has chosen a higher rate. */
  public boolean bansForGood() {
    return this == ARQUIVO_PT;
  }

  /** Whether its mementos are its own playback pages, and not the bytes that the site sent. */
  public boolean servesWrappers() {
    return this == PERMA_CC || this == ARCHIVE_TODAY;
  }
}
