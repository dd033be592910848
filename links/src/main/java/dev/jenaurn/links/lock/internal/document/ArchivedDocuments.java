package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.archive.rdf.ArchivedRdf;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.name.Duri;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.jspecify.annotations.Nullable;

/**
 * Finds documents in archives. Crawlers ask for HTML, so an archive often holds a vocabulary's web
 * page where its RDF is wanted. Then the page's alternates are tried, and then earlier captures.
 */
public final class ArchivedDocuments implements DocumentFinder {
  private static final int CAPTURES_LISTED = 500;
  private static final int CAPTURES_OPENED = 25;

  private final Resolver resolver;
  private final @Nullable Temporal date;
  private final RdfLimits limits;
  private final boolean isForLock;

  private ArchivedDocuments(
      Resolver resolver, @Nullable Temporal date, RdfLimits limits, boolean isForLock) {
    this.resolver = resolver.withLiveFallback(false);
    this.date = date;
    this.limits = limits;
    this.isForLock = isForLock;
  }

  /**
   * Finds documents as of a date, or without one the latest that there are, even of what is gone.
   */
  public static ArchivedDocuments toRead(
      Resolver resolver, @Nullable Temporal date, RdfLimits limits) {
    return new ArchivedDocuments(resolver, date, limits, false);
  }

  /** The same, for documents that are to be locked. */
  public static ArchivedDocuments toLock(
      Resolver resolver, @Nullable Temporal date, ArchiveOptions options) {
    return new ArchivedDocuments(resolver, date, limitsOf(options), true);
  }

  /** The limit on bodies, as one on documents. */
  static RdfLimits limitsOf(ArchiveOptions options) {
    return new RdfLimits(1).atLeast(options.maxBodyBytes());
  }

  @Override
  public Document find(DocumentRequest need) {
    Resolution resolution = resolve(need.url());
    if (resolution instanceof Resolution.Gone gone && date == null) {
      return earlier(need, gone, Unavailable.absent("it was gone at " + gone.capture().time()));
    }
    Resolution.Found found = found(resolution);
    DocumentReply reply = reply(found);
    Document document;
    try {
      document = reply.documentOrAlternate(need, url -> reply(found(resolve(url))));
    } catch (Unavailable e) {
      if (!e.isAbsent() && date != null) {
        throw e.after("as captured at " + found.capture().time() + ", ");
      }
      return earlier(need, found, e.after("as captured at " + found.capture().time() + ", "));
    }
    return withDoubts(document, found.failures());
  }

  /** The statements that a web page holds in itself, if it is one and has any. */
  public Optional<Document> embeddedIn(String url) {
    if (!(resolve(url) instanceof Resolution.Found found) || !reply(found).isPage()) {
      return Optional.empty();
    }
    try {
      List<String> notes =
          new ArrayList<>(
              List.of(
                  "it is a web page with no RDF form in the archives, so the statements in the page were read"));
      Graph graph =
          ArchivedRdf.of(resolver)
              .withMaxBytes(limits.bytes())
              .withWarnings(notes::add)
              .read(found);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      RDFDataMgr.write(out, graph, Lang.RDFTHRIFT);
      byte[] bytes = out.toByteArray();
      return Optional.of(
              new Document(
                  origin(found),
                  Format.THRIFT,
                  bytes,
                  Document.limitsOfCopy(limits, bytes),
                  notes,
                  null))
          .filter(page -> !graph.isEmpty());
    } catch (IOException e) {
      throw Unavailable.failed(String.valueOf(e.getMessage()), e);
    }
  }

  private Resolution resolve(String url) {
    try {
      return resolver.resolve(HumanDates.duri(url, date == null ? Instant.now() : date));
    } catch (IllegalArgumentException e) {
      throw Unavailable.absent(String.valueOf(e.getMessage()));
    }
  }

  private static Resolution.Found found(Resolution resolution) {
    if (resolution instanceof Resolution.Found found) {
      return found;
    }
    boolean isAbsent =
        resolution.failures().isEmpty()
            && (resolution instanceof Resolution.Gone
                || resolution instanceof Resolution.NotArchived);
    throw isAbsent
        ? Unavailable.absent(resolution.message())
        : Unavailable.failed(
            resolution.message(), resolution.failures().stream().findFirst().orElse(null));
  }

  /**
   * The latest capture before an unsuitable one that is what is needed, at any step of its
   * redirects.
   */
  private Document earlier(DocumentRequest need, Resolution.Captured unsuitable, Unavailable why) {
    Instant instant = unsuitable.name().instant();
    List<History> histories =
        steps(unsuitable)
            .map(Capture::url)
            .distinct()
            .map(url -> resolver.history(url, instant, CAPTURES_LISTED))
            .toList();
    List<ArchiveException> failures = new ArrayList<>();
    histories.forEach(history -> failures.addAll(history.failures()));
    List<Capture> candidates =
        candidates(
            histories.stream()
                .flatMap(history -> history.captures().stream())
                .filter(capture -> !capture.time().isAfter(instant))
                .sorted(Comparator.comparing(Capture::time).reversed())
                .toList());
    Resolver exact = resolver.withNearest(false).withTolerance(Duration.ZERO);
    for (Capture capture : candidates.subList(0, Math.min(candidates.size(), CAPTURES_OPENED))) {
      Resolution resolution = exact.resolve(Duri.of(capture.url(), capture.time()));
      failures.addAll(resolution.failures());
      try {
        Document document = reply(found(resolution)).document(need);
        String note =
            why.problem() + ", so the latest capture that is RDF was taken, of " + capture.time();
        return withDoubts(document.withNote(note), failures);
      } catch (Unavailable e) {
        if (e.getCause() instanceof ArchiveException failure) {
          failures.add(failure);
        }
      }
    }
    if (!failures.isEmpty()) {
      throw Unavailable.failed(
          why.problem() + ", and earlier captures cannot be had: " + failures.get(0).getMessage(),
          failures.get(0));
    }
    boolean isWhole =
        candidates.size() <= CAPTURES_OPENED && histories.stream().noneMatch(History::hasEarlier);
    throw Unavailable.absent(
        why.problem()
            + (isWhole
                ? ", and no earlier capture is RDF"
                : ", and none of the captures just before is RDF; try an earlier date"));
  }

  /**
   * The captures that may lead to RDF, each body once. The Wayback Machine lists a revisit with no
   * status or media type, so it is judged by the capture that has its digest.
   */
  private static List<Capture> candidates(List<Capture> captures) {
    Map<String, Capture> originals = new HashMap<>();
    captures.stream()
        .filter(capture -> capture.status().isPresent() && !isRevisit(capture))
        .forEach(capture -> capture.digest().ifPresent(body -> originals.put(body, capture)));
    Set<String> seen = new HashSet<>();
    List<Capture> candidates = new ArrayList<>();
    for (Capture capture : captures) {
      Capture listed =
          isRevisit(capture) ? capture.digest().map(originals::get).orElse(capture) : capture;
      int status = listed.status().orElse(200);
      boolean isPage = listed.mediaType().equals(Optional.of("text/html"));
      if (status / 100 == 3
          || (status < 300 && !isPage && capture.digest().map(seen::add).orElse(true))) {
        candidates.add(capture);
      }
    }
    return candidates;
  }

  private static boolean isRevisit(Capture capture) {
    return capture.mediaType().isEmpty() && capture.status().orElse(200) == 200;
  }

  private static Document withDoubts(Document document, List<ArchiveException> failures) {
    return failures.isEmpty()
        ? document
        : document.withNote("a better capture may exist: " + failures.get(0).getMessage());
  }

  private DocumentReply reply(Resolution.Found found) {
    try (Content content = found.open()) {
      return new DocumentReply(
          origin(found),
          content.contentType().orElse(""),
          List.of(),
          content.body(),
          limits,
          isForLock);
    } catch (IOException e) {
      throw Unavailable.failed(String.valueOf(e.getMessage()), e);
    }
  }

  /** The first time by which a capture and all the redirects to it had been made. */
  public static Instant timeOf(Resolution.Captured found) {
    return steps(found).map(Capture::time).max(Comparator.naturalOrder()).orElseThrow();
  }

  private static Origin origin(Resolution.Found found) {
    Capture capture = found.capture();
    // A lock is shared, so it must not hold the paths of one machine.
    String archive =
        capture.location().isPresent()
            ? capture.archive()
            : capture.archive().replaceFirst("^.*[/\\\\](?=.)", "");
    return new Origin(
        Duri.of(found.name().uri(), timeOf(found)),
        DocumentRequest.document(capture.url()).url(),
        archive);
  }

  private static Stream<Capture> steps(Resolution.Captured resolution) {
    return Stream.concat(resolution.redirects().stream(), Stream.of(resolution.capture()));
  }
}
