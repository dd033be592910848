package dev.jenaurn.links.lock.internal.jena;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.internal.ContextArchives;
import dev.jenaurn.internal.rdf.SchemaOrg;
import dev.jenaurn.links.lock.internal.document.ArchivedDocuments;
import dev.jenaurn.links.lock.internal.document.ContextLoader;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.Format;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Need;
import dev.jenaurn.links.lock.internal.document.Origin;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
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

  /** Reads the settings, and throws {@link RiotException} for one that is wrong. */
  public Documents(Context context) {
    this.context = context;
    this.lock = DocumentSettings.lock(context);
    this.date = DocumentSettings.date(context);
  }

  /** An ontology, a vocabulary or a context. A web page is none of those. */
  @Override
  public Document find(Need need) {
    return find(need, false);
  }

  /**
   * The document that {@code FROM} or {@code LOAD} means, which may also be a page with RDF in it.
   */
  public Document data(String url) {
    DocumentFinder withPages = need -> find(need, true);
    return withPages.require(Need.document(url));
  }

  private Document find(Need need, boolean takesPages) {
    if (lock != null
        && (lock.copy(need).isPresent()
            || (date == null && !ContextArchives.areNamedIn(context)))) {
      return lock.find(need);
    } else if (!ContextArchives.areNamedIn(context)) {
      throw Unavailable.failed(
          (lock == null ? "" : "it is not in the lock, and ")
              + "no archive is named to read it from",
          null);
    }
    Document document = archived(need, takesPages);
    if (lock != null) {
      document = document.withNote("it is not in the lock, and was read " + document.origin());
    }
    Consumer<String> listener =
        context.get(DocumentSettings.LISTENER) instanceof DocumentSettings.Listener given
            ? given.notes()
            : LOG::warn;
    document.notes().forEach(note -> listener.accept(need + ": " + note));
    return document;
  }

  private Document archived(Need need, boolean takesPages) {
    try {
      return ContextArchives.use(
          context,
          need.url(),
          (resolver, limits) -> {
            ArchivedDocuments archives = new ArchivedDocuments(resolver, date, limits);
            try {
              return archives.find(need);
            } catch (Unavailable e) {
              return standIn(need, e)
                  .or(
                      () ->
                          takesPages && e.isAbsent()
                              ? archives.embeddedIn(need.url())
                              : Optional.empty())
                  .orElseThrow(() -> e);
            }
          });
    } catch (ArchiveQueryException e) {
      throw e.getCause() instanceof Unavailable cause
          ? cause
          : Unavailable.failed(String.valueOf(e.getMessage()), e.getCause());
    }
  }

  /** Archived pages are read with the same stand-in, as few archives hold schema.org's context. */
  private static Optional<Document> standIn(Need need, Unavailable why) {
    if (!need.isContext() || !why.isAbsent() || !SchemaOrg.isContext(need.url())) {
      return Optional.empty();
    }
    Origin origin = new Origin(Duri.of(need.url(), Instant.now()), need.url(), "jena-urn", null);
    return Optional.of(
        new Document(
            origin,
            Format.JSON_LD,
            SchemaOrg.context().toString().getBytes(UTF_8),
            List.of("the archives lack it, so a built-in stand-in was used")));
  }

  /** A parser for a web address or a file. */
  public RDFParserBuilder parser(String source) {
    if (!Addresses.isWeb(source)) {
      return new ContextLoader(this, true).addTo(RDFParser.source(source));
    }
    Document document = data(source);
    return naming(source, () -> document.parser(this));
  }

  /** The statements of a document that was found for an address. */
  public DatasetGraph dataset(String url, Document document) {
    return naming(url, () -> document.dataset(this));
  }

  /** The same in one graph, with those of any named graphs. */
  public Graph graph(String url, Document document) {
    Graph graph = GraphFactory.createDefaultGraph();
    read(url, document, flattened(StreamRDFLib.graph(graph)));
    return graph;
  }

  private void read(String url, Document document, StreamRDF out) {
    naming(
        url,
        () -> {
          document.read(this, out);
          return out;
        });
  }

  private static <T> T naming(String url, Supplier<T> work) {
    try {
      return work.get();
    } catch (Unavailable e) {
      throw e.after(Need.document(url) + ": ");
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
    Set<Need> seen = new HashSet<>();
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
      Need need = Need.document(next.url());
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

  /**
   * Puts all statements in the default graph, and leaves the stream's start and finish to its
   * owner.
   */
  private static StreamRDF flattened(StreamRDF out) {
    return new StreamRDFBase() {
      @Override
      public void triple(Triple triple) {
        out.triple(triple);
      }

      @Override
      public void quad(Quad quad) {
        out.triple(quad.asTriple());
      }
    };
  }
}
