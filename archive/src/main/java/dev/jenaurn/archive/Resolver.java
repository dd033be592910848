package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveRequests.Listed;
import dev.jenaurn.archive.Caches.Question;
import dev.jenaurn.archive.SharedCache.Entry;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Uris;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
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

  private final List<Archive> archives;
  private final boolean localOnly;
  private final List<Archive> asked;
  private final Rule rule;
  private final ArchiveRequests sources;

  private Resolver(List<Archive> archives, boolean localOnly, Rule rule, ArchiveRequests sources) {
    this.archives = archives;
    this.localOnly = localOnly;
    this.asked = localOnly ? archives.stream().filter(a -> !a.isRemote()).toList() : archives;
    this.rule = rule;
    this.sources = sources;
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
    ArchiveRequests sources = new ArchiveRequests(new Caches(Caches.DEFAULT_TIME), Listeners.NONE);
    return new Resolver(linked(archives), false, Rule.DEFAULT, sources);
  }

  /** A copy with the same settings that asks other archives, and has a cache of its own. */
  public Resolver withArchives(List<? extends Archive> archives) {
    return new Resolver(linked(archives), localOnly, rule, withNewCaches(sources.caches().time()));
  }

  /** A copy for which a later capture wins when it is nearer than any earlier one. */
  public Resolver withNearest(boolean nearest) {
    return with(
        new Rule(nearest, rule.tolerance(), rule.maxDistance(), rule.live(), rule.namespaces()));
  }

  /** A copy for which a capture this far from the instant is exact; 60 seconds by default. */
  public Resolver withTolerance(Duration tolerance) {
    Duration checked = checked("the tolerance", tolerance);
    return with(
        new Rule(rule.nearest(), checked, rule.maxDistance(), rule.live(), rule.namespaces()));
  }

  /** A copy that takes no capture further than this from the instant. */
  public Resolver withMaxDistance(Duration distance) {
    Duration checked = checked("the maximum distance", distance);
    return with(
        new Rule(rule.nearest(), rule.tolerance(), checked, rule.live(), rule.namespaces()));
  }

  /** A copy that answers {@link Resolution.Live} for an http or https URL that is not archived. */
  public Resolver withLiveFallback(boolean live) {
    return with(
        new Rule(rule.nearest(), rule.tolerance(), rule.maxDistance(), live, rule.namespaces()));
  }

  /** A copy that knows the resolver URLs of these namespaces, for a URN inside a dated name. */
  public Resolver withNamespaces(Namespaces namespaces) {
    return with(
        new Rule(rule.nearest(), rule.tolerance(), rule.maxDistance(), rule.live(), namespaces));
  }

  /**
   * A copy with a cache of its own, which keeps an answer this long if a newer capture could change
   * it; one minute by default. A settled answer is kept for at least an hour. Zero keeps nothing.
   */
  public Resolver withCacheTime(Duration time) {
    return new Resolver(archives, localOnly, rule, withNewCaches(checked("the cache time", time)));
  }

  /** A copy that tells this listener too what it does. */
  public Resolver withListener(ResolverListener listener) {
    ResolverListener both = new Listeners(sources.listener(), listener);
    return new Resolver(archives, localOnly, rule, new ArchiveRequests(sources.caches(), both));
  }

  /** A copy that leaves out every archive that uses the network. */
  public Resolver localOnly() {
    return archives.stream().anyMatch(Archive::isRemote)
        ? new Resolver(archives, true, rule, sources)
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
    Question question = new Question(name.toUrn().toString(), rule, localOnly, generation());
    Entry<Resolution> cached = sources.caches().answers().find(question);
    if (cached == null) {
      return lookUp(name, question);
    }
    sources.listener().resolved(cached.value(), true);
    return cached.value();
  }

  /**
   * Lists the captures of a URL, of the URL in a dated name, or of another URN's resolver URL. A
   * fragment is ignored.
   *
   * @throws IllegalArgumentException if the text is not an absolute URI
   */
  public History history(String url) {
    String normal =
        Uris.normalize(url)
            .orElseThrow(() -> new IllegalArgumentException("not an absolute URL: " + url));
    UrlMatch match = UrlMatch.of(Target.of(normal, rule.namespaces()).url());
    List<Capture> captures = new ArrayList<>();
    List<ArchiveException> failures = new ArrayList<>();
    ArchiveException noArchive = noArchive();
    if (noArchive != null) {
      failures.add(noArchive);
    }
    try {
      for (Listed listed : sources.list(asked, match, null, 0)) {
        try {
          captures.addAll(listed.listing().get().captures());
        } catch (ArchiveException e) {
          failures.add(e);
        }
      }
    } catch (InterruptedException e) {
      failures.add(interrupted(e));
    }
    captures.sort(Comparator.comparing(Capture::time));
    return new History(match.url(), captures, failures);
  }

  /** Closes the archives, also those that {@link #localOnly} leaves out. */
  @Override
  public void close() {
    archives.forEach(Archive::close);
  }

  private Resolution lookUp(DatedName name, Question question) {
    AtomicBoolean shared = new AtomicBoolean(true);
    SharedCache.Loader<Resolution> loader =
        () -> {
          shared.set(false);
          return new Lookup(name, rule, sources, asked).run(noArchive());
        };
    Resolution resolution;
    try {
      resolution = sources.caches().answers().get(question, loader).value();
    } catch (InterruptedException e) {
      shared.set(false);
      resolution = Lookup.failed(name, interrupted(e));
    }
    sources.listener().resolved(resolution, shared.get());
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
        archives.isEmpty()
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

  private Resolver with(Rule changed) {
    return new Resolver(archives, localOnly, changed, sources);
  }

  private ArchiveRequests withNewCaches(Duration time) {
    return new ArchiveRequests(new Caches(time), sources.listener());
  }

  private static List<Archive> linked(List<? extends Archive> archives) {
    List<Archive> distinct = List.copyOf(new LinkedHashSet<>(archives));
    distinct.forEach(
        one -> one.askedAlongWith(distinct.stream().filter(other -> !other.equals(one)).toList()));
    return distinct;
  }

  private static Duration checked(String what, Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException(what + " must not be negative, but is " + time);
    }
    return time.compareTo(Rule.UNLIMITED) > 0 ? Rule.UNLIMITED : time;
  }
}
