package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.internal.AddressSource;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.lock.internal.document.ArchivedDocuments;
import dev.jenaurn.links.lock.internal.document.ContextLoader;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import java.time.temporal.Temporal;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The documents that the settings of a context give: those of the lock, and else those of the
 * archives. The live web is never read.
 */
public final class Documents implements DocumentFinder {
  private static final Logger LOG = LoggerFactory.getLogger("dev.jenaurn.links.lock");

  private final Context context;
  private final @Nullable LockFolder lock;
  private final @Nullable Temporal date;
  private final RdfLimits limits;

  /** Reads the settings, and throws {@link RiotException} for one that is wrong. */
  public Documents(Context context) {
    this.context = context;
    this.lock = DocumentSettings.lock(context);
    this.date = DocumentSettings.date(context);
    try {
      this.limits = AddressSource.limits(context);
    } catch (ArchiveQueryException e) {
      throw new RiotException(e.getMessage(), e);
    }
  }

  /** An ontology, a vocabulary or a context. A web page is none of those. */
  @Override
  public Document find(DocumentRequest need) {
    return find(need, false);
  }

  /**
   * The document that {@code FROM} or {@code LOAD} means, which may also be a page with RDF in it.
   */
  public Document data(String url) {
    DocumentFinder withPages = need -> find(need, true);
    return withPages.require(DocumentRequest.document(url));
  }

  private Document find(DocumentRequest need, boolean takesPages) {
    if (lock != null
        && (lock.copy(need).isPresent() || (date == null && !AddressSource.hasArchives(context)))) {
      return lock.find(need, limits);
    } else if (!AddressSource.hasArchives(context)) {
      throw Unavailable.failed(
          (lock == null ? "" : "it is not in the lock, and ")
              + "no archive is named to read it from",
          null);
    }
    Document document = archived(need, takesPages);
    if (lock != null) {
      document = document.withNote("it is not in the lock, and was read " + document.origin());
    }
    document.notes().forEach(note -> tell(need, note));
    return document;
  }

  private void tell(DocumentRequest need, String note) {
    Consumer<String> listener = context.<Consumer<String>>get(DocumentSettings.LISTENER, LOG::warn);
    listener.accept(need + ": " + note);
  }

  private Document archived(DocumentRequest need, boolean takesPages) {
    try {
      return AddressSource.withArchives(
          context,
          need.url(),
          resolver -> {
            ArchivedDocuments archives = ArchivedDocuments.toRead(resolver, date, limits);
            try {
              return archives.find(need);
            } catch (Unavailable e) {
              if (e.isAbsent() && need.isContext() && Payload.isBuiltInContext(need.url())) {
                return Document.builtInContext(need.url())
                    .withNote("the archives lack it, so the built-in one was used");
              }
              return (takesPages && e.isAbsent()
                      ? archives.embeddedIn(need.url())
                      : Optional.<Document>empty())
                  .orElseThrow(() -> e);
            }
          });
    } catch (ArchiveQueryException e) {
      throw e.getCause() instanceof Unavailable cause
          ? cause
          : Unavailable.failed(String.valueOf(e.getMessage()), e.getCause());
    }
  }

  /** A parser for a web address or a file. */
  public RDFParserBuilder parser(String source) {
    if (!References.isWeb(source)) {
      return new ContextLoader(this, true).addTo(RDFParser.source(source));
    }
    Document document = data(source);
    return naming(source, () -> document.parser(this));
  }

  /** The statements of a document that was found for an address, with those of any named graphs. */
  public Graph graph(String url, Document document) {
    Graph graph = GraphFactory.createDefaultGraph();
    read(url, document, flattened(StreamRDFLib.graph(graph)));
    return graph;
  }

  void read(String url, Document document, StreamRDF out) {
    naming(
        url,
        () ->
            document.read(
                this::contextOfDocument,
                warning -> tell(DocumentRequest.document(url), warning),
                out));
  }

  /** As for a dated name, the archives are not asked for a context that is built in. */
  private Document contextOfDocument(DocumentRequest need) {
    boolean isLocked = lock != null && lock.copy(need).isPresent();
    return isLocked || !Payload.isBuiltInContext(need.url())
        ? find(need)
        : DocumentFinder.NONE.find(need);
  }

  static <T> T naming(String url, Supplier<T> work) {
    try {
      return work.get();
    } catch (Unavailable e) {
      throw e.after(DocumentRequest.document(url) + ": ");
    }
  }

  /**
   * Sends what some documents import, transitively, to the default graph of a stream. A document is
   * read once, under however many addresses it is imported, and not at all if it is among the
   * importers.
   *
   * @param importers by the names that messages call them
   */
  public void readImports(Map<String, Outline> importers, StreamRDF out) {
    record Import(String url, String importer) {}
    Set<DocumentRequest> seen = new HashSet<>();
    Set<String> contents = new HashSet<>();
    Queue<Import> waiting = new ArrayDeque<>();
    importers.forEach(
        (name, outline) -> {
          seen.addAll(outline.names());
          outline.imports().stream()
              .filter(url -> LocalFiles.at(url).isEmpty())
              .forEach(url -> waiting.add(new Import(url, name)));
        });
    while (!waiting.isEmpty()) {
      Import next = waiting.remove();
      DocumentRequest need = DocumentRequest.document(next.url());
      try {
        Document document = seen.add(need) ? require(need) : null;
        if (document != null && contents.add(document.identity())) {
          Outline outline = new Outline(flattened(out));
          read(next.url(), document, outline);
          outline.imports().forEach(url -> waiting.add(new Import(url, need.toString())));
        }
      } catch (Unavailable e) {
        throw e.after(next.importer() + " imports ");
      }
    }
  }

  /** Puts all statements in the default graph, and leaves start and finish to the owner. */
  private static StreamRDF flattened(StreamRDF out) {
    return RdfEdit.eachQuad(quad -> out.triple(quad.asTriple()));
  }
}
