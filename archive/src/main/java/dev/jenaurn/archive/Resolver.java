package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveRequests.Listed;
import dev.jenaurn.archive.Caches.Question;
import dev.jenaurn.archive.SharedCache.Entry;
import dev.jenaurn.archive.internal.rate.Patience;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Uris;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds the capture that a dated name means, across several archives.
 *
 * <pre>{@code
 * try (Resolver resolver = Resolver.of("warcs/")) {
 *   if (resolver.resolve(Duri.parse("urn:duri:2015:http://example.com/"))
 *       instanceof Resolution.Found found) {
 *     System.out.println(found.capture().time());
 *   }
 * }
 * }</pre>
 *
 * <p>It chooses the nearest capture within the tolerance of the name's instant, the earlier on a
 * tie; else the latest earlier capture.
 *
 * <p>A resolver is safe for use by many threads. Each {@code with} method gives a copy that shares
 * the archives, so closing one closes all.
 */
public final class Resolver implements AutoCloseable {
  private static final String SELF = "resolver";

  private static final long DEFAULT_DISK_BYTES = 1L << 30;

  private static final class Values extends Copyable<Values> {
    List<Archive> archives = List.of();
    boolean localOnly;
    boolean nearest;
    Duration tolerance = Rule.TOLERANCE;
    Duration maxDistance = Rule.UNLIMITED;
    boolean live;
    boolean acceptsDamaged;
    Namespaces namespaces = Namespaces.standard();
    Caches caches = new Caches(Caches.DEFAULT_TIME);
    @Nullable DiskCache disk;
    boolean refreshes;
    Duration patience = Patience.DEFAULT;
    ResolverListener listener = Listeners.NONE;
  }

  private final Values values;
  private final List<Archive> asked;
  private final Rule rule;
  private final ArchiveRequests requests;

  private Resolver(Values v) {
    this.values = v;
    this.asked = v.localOnly ? v.archives.stream().filter(a -> !a.isRemote()).toList() : v.archives;
    this.rule =
        new Rule(v.nearest, v.tolerance, v.maxDistance, v.live, v.acceptsDamaged, v.namespaces);
    this.requests = new ArchiveRequests(v.caches, v.disk, !v.refreshes, v.patience, v.listener);
  }

  /** Opens the archives that these strings name, as {@link Archives#open} reads them. */
  public static Resolver of(String... specs) throws IOException {
    return of(List.of(specs), ArchiveOptions.defaults());
  }

  /** Opens each archive with the same options. If one cannot be opened, none stays open. */
  public static Resolver of(List<String> specs, ArchiveOptions options) throws IOException {
    List<Archive> opened = new ArrayList<>();
    try {
      for (String spec : new LinkedHashSet<>(specs)) {
        opened.add(Archives.open(spec, options));
      }
    } catch (IOException | RuntimeException e) {
      opened.forEach(Archive::close);
      throw e;
    }
    return of(opened);
  }

  /** A resolver that takes over these archives. Of equal captures, it prefers the first's. */
  public static Resolver of(List<? extends Archive> archives) {
    return new Resolver(new Values()).withArchives(archives);
  }

  /** A copy with the same settings that asks other archives, and has a cache of its own. */
  public Resolver withArchives(List<? extends Archive> archives) {
    List<Archive> distinct = List.copyOf(new LinkedHashSet<>(archives));
    distinct.forEach(
        one -> one.askedAlongWith(distinct.stream().filter(other -> !other.equals(one)).toList()));
    return with(v -> v.archives = distinct).withCacheTime(values.caches.time());
  }

  /** A copy for which a later capture wins when it is nearer than any earlier one. */
  public Resolver withNearest(boolean nearest) {
    return with(v -> v.nearest = nearest);
  }

  /** A copy for which a capture this far from the instant is exact; 60 seconds by default. */
  public Resolver withTolerance(Duration tolerance) {
    return with(v -> v.tolerance = checked("the tolerance", tolerance));
  }

  /** A copy that takes no capture further than this from the instant. */
  public Resolver withMaxDistance(Duration distance) {
    return with(v -> v.maxDistance = checked("the maximum distance", distance));
  }

  /** A copy that answers {@link Resolution.Live} for an http or https URL that is not archived. */
  public Resolver withLiveFallback(boolean live) {
    return with(v -> v.live = live);
  }

  /** A copy that knows the resolver URLs of these namespaces, for a URN inside a dated name. */
  public Resolver withNamespaces(Namespaces namespaces) {
    return with(v -> v.namespaces = namespaces);
  }

  /**
   * A copy with a cache of its own, which keeps an answer this long if a newer capture could change
   * it; one minute by default. A settled answer is kept for at least an hour. Zero keeps nothing.
   */
  public Resolver withCacheTime(Duration time) {
    return with(v -> v.caches = new Caches(checked("the cache time", time)));
  }

  /**
   * A copy that takes a cut-off or corrupt capture as it is, where it would be skipped. The answer
   * then {@linkplain Resolution.Captured#isDamaged says so}.
   */
  public Resolver withAcceptDamaged(boolean accept) {
    return with(v -> v.acceptsDamaged = accept);
  }

  /**
   * A copy whose requests wait at most this long for their turn under a rate limit, or for the rest
   * that a server has asked for; 15 minutes by default. Such waiting does not count towards a
   * timeout. A request that would wait longer fails at once, with {@link
   * ArchiveException#retryAfter}.
   */
  public Resolver withPatience(Duration patience) {
    return with(
        v -> v.patience = ObjectUtils.min(checked("the patience", patience), Duration.ofDays(365)));
  }

  /** A copy with a {@linkplain #withDiskCache(Path, long) cache on disk} of up to 1 GiB. */
  public Resolver withDiskCache(Path folder) {
    return withDiskCache(folder, DEFAULT_DISK_BYTES);
  }

  /**
   * A copy that keeps the settled captures of remote archives, and the bodies that it reads from
   * them, in a folder for 30 days. Processes may share the folder, and it may be deleted at any
   * time.
   *
   * @param maxBytes the bound on the folder; a body over a sixteenth of it is not kept
   * @throws IllegalArgumentException if the bound is not positive
   */
  public Resolver withDiskCache(Path folder, long maxBytes) {
    Copyable.require(maxBytes > 0, "the size of the cache must be positive, not " + maxBytes);
    return with(v -> v.disk = new DiskCache(folder, maxBytes));
  }

  /** A copy that asks the archives anew for what is cached, and puts their answers on the disk. */
  public Resolver withRefresh(boolean refresh) {
    return with(v -> v.refreshes = refresh).withCacheTime(values.caches.time());
  }

  /** A copy that tells this listener too what it does. */
  public Resolver withListener(ResolverListener listener) {
    return with(v -> v.listener = new Listeners(v.listener, listener));
  }

  /** A copy that leaves out every archive that uses the network. */
  public Resolver localOnly() {
    return values.archives.stream().anyMatch(Archive::isRemote)
        ? with(v -> v.localOnly = true)
        : this;
  }

  /** The archives that are asked, in the order named. */
  public List<Archive> archives() {
    return asked;
  }

  /**
   * Looks a name up; a tdb resolves as its duri. An archive's fault is an outcome and never an
   * exception. An interrupted caller gets {@link Resolution.Failed}, and stays interrupted.
   */
  public Resolution resolve(DatedName name) {
    Question question =
        new Question(
            name.toUrn().toString(), Target.asTyped(name), rule, values.localOnly, generation());
    Entry<Resolution> cached = requests.caches().answers().find(question);
    if (cached == null) {
      return lookUp(name, question);
    }
    requests.listener().resolved(cached.value(), true);
    return cached.value();
  }

  /**
   * Lists the captures of a URL, of the URL in a dated name, or of another URN's resolver URL. A
   * fragment is ignored.
   *
   * @throws IllegalArgumentException if the text is not an absolute URI
   */
  public History history(String url) {
    History history = history(url, Optional.empty(), 0);
    requests.listener().listed(history);
    return history;
  }

  /**
   * Lists only the captures next to an instant, which is quick however many the URL has.
   *
   * @param count how many are wanted on each side; those that share a time with the outermost come
   *     too
   * @throws IllegalArgumentException if the text is not an absolute URI, or the count not positive
   */
  public History history(String url, Instant instant, int count) {
    Copyable.require(count > 0, "the count must be positive, not " + count);
    return history(url, Optional.of(instant), count);
  }

  private History history(String url, Optional<Instant> instant, int count) {
    String normal =
        Uris.normalize(url)
            .orElseThrow(() -> new IllegalArgumentException("not an absolute URL: " + url));
    UrlMatch match = UrlMatch.of(Target.of(normal, rule.namespaces()).url());
    List<Listing> listings = new ArrayList<>();
    List<ArchiveException> failures = new ArrayList<>(Stream.ofNullable(noArchive()).toList());
    try {
      for (Listed listed :
          requests.fresh().list(asked, match, instant.orElse(null), count, false)) {
        Stream.ofNullable(listed.listing().value()).forEach(listings::add);
        Stream.ofNullable(listed.listing().failure()).forEach(failures::add);
      }
    } catch (InterruptedException e) {
      failures.add(interrupted(e));
    }
    Listing all = Listing.merge(listings);
    all.gaps().forEach(gap -> failures.add(gap.cause()));
    return new History(match.url(), instant.map(at -> all.trim(at, count)).orElse(all), failures);
  }

  /** Closes the archives, also those that {@link #localOnly} leaves out. */
  @Override
  public void close() {
    values.archives.forEach(Archive::close);
  }

  private Resolution lookUp(DatedName name, Question question) {
    AtomicBoolean shared = new AtomicBoolean(true);
    SharedCache.Loader<Resolution> loader =
        () -> {
          shared.set(false);
          return new Lookup(name, rule, requests, asked).run(noArchive());
        };
    Resolution resolution;
    try {
      resolution = requests.caches().answers().get(question, values.patience, loader).value();
    } catch (InterruptedException e) {
      shared.set(false);
      resolution = Lookup.failed(name, interrupted(e));
    }
    requests.listener().resolved(resolution, shared.get());
    return resolution;
  }

  private long generation() {
    long sum = 0;
    for (Archive archive : asked) {
      sum += archive.generation();
    }
    return sum;
  }

  private @Nullable ArchiveException noArchive() {
    if (!asked.isEmpty()) {
      return null;
    }
    String message =
        values.archives.isEmpty()
            ? "no archive is named. Name one with --archive, URN_ARCHIVE, res:archive in Fuseki's"
                + " configuration, urn:archive in a dataset's context, or Resolver.of: "
                + Archives.KINDS
            : "only remote archives are named, and the network may not be used here";
    return new ArchiveException(SELF, Reason.FAILED, message);
  }

  private static ArchiveException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new ArchiveException(SELF, Reason.FAILED, "the look-up was interrupted", cause);
  }

  private Resolver with(Consumer<Values> change) {
    return new Resolver(values.with(change));
  }

  private static Duration checked(String what, Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException(what + " must not be negative, but is " + time);
    }
    return time.compareTo(Rule.UNLIMITED) > 0 ? Rule.UNLIMITED : time;
  }

  /** Its archives, and how it chooses a capture unless that is the default. */
  @Override
  public String toString() {
    return archives().stream().map(Archive::name).toList() + rule.choice();
  }
}
