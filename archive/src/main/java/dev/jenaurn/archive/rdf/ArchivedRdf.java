package dev.jenaurn.archive.rdf;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.internal.DocumentCache;
import dev.jenaurn.archive.rdf.internal.RdfDocument;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.sys.JenaSystem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the RDF that a URL gave on a date: any syntax that Jena reads, and the JSON-LD, RDFa,
 * microdata and meta tags of web pages. Nothing is read from outside the resolver's archives.
 * Immutable and thread-safe.
 *
 * <p>Each method throws {@link dev.jenaurn.archive.ArchiveException} when an archive fails or
 * withholds the capture, and {@link ArchivedRdfException} when there is no capture or its content
 * cannot be read. An RDF document is read whole or not at all. Of a web page, a broken part is left
 * out with a {@linkplain #withWarnings warning}.
 */
public final class ArchivedRdf {
  static {
    JenaSystem.init();
  }

  private static final Logger LOG = LoggerFactory.getLogger(ArchivedRdf.class);

  private final Resolver resolver;
  private final Consumer<String> warnings;
  private final RdfLimits limits;

  private ArchivedRdf(Resolver resolver, RdfLimits limits, Consumer<String> warnings) {
    this.warnings = warnings;
    this.resolver = Objects.requireNonNull(resolver);
    this.limits = limits;
  }

  /**
   * A reader over the resolver's archives, for documents of up to a 32nd of the heap, and at most
   * 32 MiB.
   */
  public static ArchivedRdf of(Resolver resolver) {
    return new ArchivedRdf(resolver, RdfLimits.DEFAULT, warning -> {});
  }

  /**
   * Returns a reader with another limit on a document's size. It allows one triple for every 32
   * bytes of that limit.
   *
   * @throws IllegalArgumentException unless {@code maxBytes} is from 1 to 1 GiB
   */
  public ArchivedRdf withMaxBytes(int maxBytes) {
    return new ArchivedRdf(resolver, new RdfLimits(maxBytes), warnings);
  }

  /**
   * Returns a reader that tells a listener, as well as the log, of each broken part of a page, and
   * of each statement or language tag that had to be dropped. A warning is one line, which names
   * the capture and the cause.
   */
  public ArchivedRdf withWarnings(Consumer<String> listener) {
    return new ArchivedRdf(resolver, limits, Objects.requireNonNull(listener));
  }

  /**
   * Resolves a duri, tdb or PWID, and reads the triples of its capture.
   *
   * @return a new graph, which includes the triples of named graphs. For a tdb it has one more
   *     triple, saying that the tdb is the {@code foaf:primaryTopic} of its duri.
   * @throws ArchivedRdfException if there is no capture, or it is not RDF, is broken or is too
   *     large
   * @throws dev.jenaurn.archive.ArchiveException if an archive fails or withholds the capture
   */
  public Graph read(DatedName name) throws IOException {
    Graph graph = read(found(name));
    DocumentCache.link(name).ifPresent(graph::add);
    return graph;
  }

  /**
   * Reads the triples of a capture that has been resolved already.
   *
   * @return a new graph with the document's triples and nothing else
   * @throws ArchivedRdfException if the capture is not RDF, is broken or is too large
   * @throws dev.jenaurn.archive.ArchiveException if an archive fails
   */
  public Graph read(Resolution.Found found) throws IOException {
    return document(found).graph();
  }

  /**
   * Finds the thing that a tdb names, as far as its document says.
   *
   * @return its label and IRI, both absent for a document that is neither RDF nor a web page, such
   *     as a PDF
   * @throws ArchivedRdfException if there is no capture, or it is broken or too large
   * @throws dev.jenaurn.archive.ArchiveException if an archive fails or withholds the capture
   */
  public Interpretation interpret(Tdb name) throws IOException {
    Resolution.Found found = found(name);
    try {
      return new Interpreter(document(found), found.capture().url(), name.uri()).interpret();
    } catch (ArchivedRdfException e) {
      if (e.reason() != ArchivedRdfException.Reason.NOT_RDF) {
        throw e;
      }
      return new Interpretation(Optional.empty(), Optional.empty());
    }
  }

  private Resolution.Found found(DatedName name) throws IOException {
    try {
      return DocumentCache.require(resolver.resolve(name));
    } catch (RdfFileException e) {
      throw ArchivedRdfException.of(e);
    }
  }

  private RdfDocument document(Resolution.Found found) throws IOException {
    try {
      RdfDocument document = new DocumentCache(resolver::resolve, limits).read(found);
      document.warnings().forEach(warnings.andThen(warning -> LOG.warn("{}", warning)));
      return document;
    } catch (RdfFileException e) {
      throw ArchivedRdfException.of(e);
    }
  }
}
