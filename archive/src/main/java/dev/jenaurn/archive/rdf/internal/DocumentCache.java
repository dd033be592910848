package dev.jenaurn.archive.rdf.internal;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.jspecify.annotations.Nullable;

/**
 * The documents of one query or one call. Each capture is fetched and parsed once, however many
 * names and threads ask for it, unless memory runs short.
 */
public final class DocumentCache {
  private final Function<DatedName, Resolution> resolver;
  private final RdfLimits limits;

  private final LoadingCache<Capture, CachedCapture> sources =
      Caffeine.newBuilder()
          .softValues()
          .executor(Runnable::run)
          .build(capture -> new CachedCapture());

  /** Documents whose remote JSON-LD contexts are looked up with this resolver. */
  public DocumentCache(Function<DatedName, Resolution> resolver, RdfLimits limits) {
    this.resolver = resolver;
    this.limits = limits;
  }

  /**
   * The capture that was found.
   *
   * @throws RdfFileException if the archives have none
   * @throws IOException if an archive failed
   */
  public static Resolution.Found require(Resolution resolution) throws IOException {
    if (resolution instanceof Resolution.Found found) {
      return found;
    }
    requireAnswer(resolution);
    String problem =
        resolution instanceof Resolution.Live
            ? resolution.name() + " has no capture, and the live web is never read"
            : resolution.message();
    throw Payload.failure(RdfFileException.Reason.NOT_FOUND, problem);
  }

  /** Throws unless a capture was found, or every archive answered that there is none to give. */
  public static void requireAnswer(Resolution resolution) throws IOException {
    if (resolution instanceof Resolution.Found) {
      return;
    }
    List<ArchiveException> failures = resolution.failures();
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    if (resolution instanceof Resolution.Failed || resolution instanceof Resolution.Blocked) {
      throw new IOException(resolution.message());
    }
  }

  /** For a tdb, the triple that links it to its document. */
  public static Optional<Triple> link(DatedName name) {
    return name instanceof Tdb
        ? Optional.of(
            Triple.create(
                NodeFactory.createURI(name.toDuri().toString()),
                FOAF.primaryTopic.asNode(),
                NodeFactory.createURI(name.toString())))
        : Optional.empty();
  }

  /**
   * What a capture says. The graphs are shared among all who ask this object for it.
   *
   * @throws RdfFileException if it is not RDF, is broken or is too large
   */
  public RdfDocument read(Resolution.Found found) throws IOException {
    try {
      RdfDocument document = sources.get(found.capture()).document(found);
      return document.withWarnings(
          document.warnings().stream().map(each -> placed(each, found.capture())).toList());
    } catch (RdfFileException e) {
      throw new RdfFileException(
          e.reason(), Place.NOWHERE, placed(e.problem(), found.capture()), e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * The JSON-LD contexts of a date, for a document from anywhere. They throw {@link
   * UncheckedIOException} if an archive fails.
   */
  public JsonLdContexts contextsAt(Instant date) {
    return url -> contextText(url, date, new HashMap<>());
  }

  private static String placed(String problem, Capture capture) {
    String url = capture.url().startsWith("data:") ? "a data: URI" : capture.url();
    // Parsers quote the document, whose text must stay one short line in a log or a terminal.
    return url
        + " as captured at "
        + capture.time()
        + ": "
        + StringUtils.abbreviate(problem, 500).replaceAll("\\p{Cc}", " ");
  }

  /** The same failure, with the part of a larger document that it is in put before its problem. */
  static RdfFileException within(String part, RdfFileException e) {
    return new RdfFileException(e.reason(), Place.NOWHERE, part + ": " + e.problem(), e);
  }

  /**
   * A context as it was at a date; empty for one that is built in. Notes the capture that it used,
   * or missed.
   */
  private Optional<String> contextText(
      String url, Instant date, Map<String, Optional<Capture>> used) {
    String part = "its JSON-LD context <" + url + ">";
    if (Payload.isBuiltInContext(url)) {
      return Optional.empty();
    } else if (!References.isWeb(url)) {
      throw broken(part + " is not an http or https URL, so no archive holds it");
    }
    try {
      used.put(url, Optional.empty());
      Resolution.Found context = context(url, date);
      used.put(url, Optional.of(context.capture()));
      return Optional.of(sources.get(context.capture()).payload(context).contextText());
    } catch (RdfFileException e) {
      throw e.reason() == RdfFileException.Reason.NOT_FOUND
          ? broken(part + " cannot be had: " + e.problem())
          : within(part, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RdfFileException broken(String problem) {
    return Payload.failure(RdfFileException.Reason.BROKEN, problem);
  }

  private Resolution.Found context(String url, Instant instant) throws IOException {
    Duri name;
    try {
      name = Duri.of(url, instant);
    } catch (IllegalArgumentException e) {
      throw broken(String.valueOf(e.getMessage()));
    }
    return require(resolver.apply(name));
  }

  /**
   * One parse of a capture, with the captures of the JSON-LD contexts that it used or missed. It
   * can be reused for any date at which the contexts resolve to those captures.
   */
  private record Parse(RdfDocument document, Map<String, Optional<Capture>> contexts) {}

  /** One capture, as a document or as the context of others. */
  private final class CachedCapture {
    private final List<Parse> readings = new ArrayList<>();
    private final Object payloadLock = new Object();
    private @Nullable Payload payload;

    synchronized RdfDocument document(Resolution.Found found) throws IOException {
      Instant instant = found.name().instant();
      for (Parse reading : readings) {
        if (holds(reading, instant)) {
          return reading.document();
        }
      }
      Map<String, Optional<Capture>> contexts = new LinkedHashMap<>();
      RdfDocument document =
          DocumentParser.parse(payload(found), url -> contextText(url, instant, contexts));
      readings.add(new Parse(document, contexts));
      if (contexts.isEmpty()) {
        synchronized (payloadLock) {
          payload = null;
        }
      }
      return document;
    }

    private boolean holds(Parse reading, Instant instant) throws IOException {
      for (Map.Entry<String, Optional<Capture>> used : reading.contexts().entrySet()) {
        if (!captureOf(used.getKey(), instant).equals(used.getValue())) {
          return false;
        }
      }
      return true;
    }

    private Optional<Capture> captureOf(String context, Instant instant) throws IOException {
      try {
        return Optional.of(context(context, instant).capture());
      } catch (RdfFileException notArchived) {
        return Optional.empty();
      }
    }

    /**
     * Fetches the body under a separate lock. Two documents may each be the other's context, and
     * would deadlock on the main one.
     */
    private Payload payload(Resolution.Found found) throws IOException {
      synchronized (payloadLock) {
        if (payload == null) {
          try (Content content = found.open()) {
            String url = found.capture().url();
            payload = Payload.read(url, content.contentType().orElse(""), content.body(), limits);
          }
        }
        return payload;
      }
    }
  }
}
