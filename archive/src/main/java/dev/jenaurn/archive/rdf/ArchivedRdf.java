package dev.jenaurn.archive.rdf;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.internal.DocumentCache;
import dev.jenaurn.archive.rdf.internal.RdfDocument;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.sys.JenaSystem;

/**
 * Reads the RDF that a URL gave on a date: any syntax that Jena reads, and the JSON-LD and RDFa of
 * web pages. Nothing is read from outside the resolver's archives. Immutable and thread-safe.
 *
 * <p>Each method throws {@link dev.jenaurn.archive.ArchiveException} when an archive fails or
 * withholds the capture, and {@link ArchivedRdfException} when there is no capture or its content
 * cannot be read. An empty graph always means that the document says nothing.
 */
public final class ArchivedRdf {
  static {
    JenaSystem.init();
  }

  private final Resolver resolver;
  private final RdfLimits limits;

  private ArchivedRdf(Resolver resolver, RdfLimits limits) {
    this.resolver = Objects.requireNonNull(resolver);
    this.limits = limits;
  }

  /** A reader over the resolver's archives, for documents of up to 32 MiB. */
  public static ArchivedRdf of(Resolver resolver) {
    return new ArchivedRdf(resolver, RdfLimits.DEFAULT);
  }

  /**
   * A reader with another limit on a document's size, of at most 1 GiB. The limit on triples, one
   * for every 32 bytes allowed, moves with it.
   */
  public ArchivedRdf withMaxBytes(int maxBytes) {
    return new ArchivedRdf(resolver, new RdfLimits(maxBytes));
  }

  /**
   * The triples of the capture that a name resolves to, those in named graphs included, as a new
   * graph. For a tdb there is one more: its duri's {@code foaf:primaryTopic} is the tdb.
   */
  public Graph read(DatedName name) throws IOException {
    Graph graph = read(found(name));
    DocumentCache.link(name).ifPresent(graph::add);
    return graph;
  }

  /** The triples of a capture that has been resolved already, with nothing added. */
  public Graph read(Resolution.Found found) throws IOException {
    return document(found).graph();
  }

  /**
   * Finds what a tdb names, as far as its document says. A document that is neither RDF nor a web
   * page, such as a PDF, gives no label and no subject.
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
    } catch (UnreadableRdf e) {
      throw checked(e);
    }
  }

  private RdfDocument document(Resolution.Found found) throws IOException {
    try {
      return new DocumentCache(resolver::resolve, limits).read(found);
    } catch (UnreadableRdf e) {
      throw checked(e);
    }
  }

  private static ArchivedRdfException checked(UnreadableRdf e) {
    return new ArchivedRdfException(
        ArchivedRdfException.Reason.valueOf(e.reason().name()), String.valueOf(e.getMessage()), e);
  }
}
