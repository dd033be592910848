package dev.jenaurn.links.lock;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.links.lock.internal.document.ContextLoader;
import dev.jenaurn.links.lock.internal.jena.DocumentSettings;
import dev.jenaurn.links.lock.internal.jena.Documents;
import dev.jenaurn.links.lock.internal.jena.Imports;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.apache.jena.sys.JenaSystem;

/**
 * Where plain http and https addresses are read from instead of the live web: a lock, or archives
 * as of a date. It serves {@code owl:imports}, JSON-LD contexts, {@code FROM} and {@code LOAD}.
 *
 * <pre>{@code
 * Model model = DocumentSource.lock(Path.of("lock")).parser("data.jsonld").toModel();
 * }</pre>
 *
 * <p>An address that cannot be had, or a locked file that has been changed, is a {@link
 * org.apache.jena.riot.RiotException} that names it. Instances are immutable and thread-safe.
 */
public final class DocumentSource {
  static {
    JenaSystem.init();
  }

  /**
   * {@code urn:lock}: the folder of a lock. An address that it lacks is read from the archives of
   * {@link ArchiveSettings#RESOLVER}, and is an error if there are none.
   */
  public static final Symbol LOCK = DocumentSettings.LOCK;

  /**
   * {@code urn:asOf}: a date such as {@code 2019-06-01}, at which addresses are read from those
   * archives.
   */
  public static final Symbol AS_OF = DocumentSettings.AS_OF;

  private final Context settings;

  private DocumentSource(Context settings) {
    this.settings = settings;
  }

  /**
   * Reads from a lock, and never from the network.
   *
   * @throws IOException if the folder has no lock, or one that this release cannot read
   */
  public static DocumentSource lock(Path folder) throws IOException {
    return new DocumentSource(new Context().set(LOCK, LockFolder.open(folder)));
  }

  /**
   * Reads each address as its duri at a date. The resolver stays the caller's to close.
   *
   * @param date a {@code Year}, {@code YearMonth}, {@code LocalDate} or {@code Instant}, which
   *     means its start
   */
  public static DocumentSource asOf(Resolver resolver, Temporal date) {
    return new DocumentSource(
        new Context().set(ArchiveSettings.RESOLVER, resolver).set(AS_OF, date));
  }

  /**
   * Reads as the settings of a context say: {@link #LOCK}, {@link #AS_OF} and {@link
   * ArchiveSettings}. With archives and no date, an address that is not locked is read from its
   * latest capture that is RDF, even if it has gone since.
   */
  public static DocumentSource of(Context settings) {
    return new DocumentSource(settings.copy());
  }

  /**
   * A copy that tells a listener, instead of the log, when it has followed an alternate link, taken
   * an earlier capture or gone past the lock.
   */
  public DocumentSource withListener(Consumer<String> notes) {
    return new DocumentSource(settings.copy().set(DocumentSettings.LISTENER, notes));
  }

  /**
   * Puts the settings in a context. A dataset's serves its {@code FROM} and {@code LOAD}. {@code
   * ARQ.getContext()} serves every {@code RDFDataMgr}, {@code RDFParser} and ontology model too.
   */
  public void setIn(Context context) {
    context.putAll(settings);
  }

  /** A parser for a web address or a file, with its JSON-LD contexts from here. */
  public RDFParserBuilder parser(String source) {
    return documents().parser(source);
  }

  /** Gives a parser of a stream or a string its JSON-LD contexts from here. */
  public RDFParserBuilder withContexts(RDFParserBuilder parser) {
    return new ContextLoader(documents(), false).addTo(parser);
  }

  /** The contexts, for {@link RdfFile#withContexts}. */
  public JsonLdContexts contexts() {
    return documents().forFiles();
  }

  /** Adds to a graph all that it imports, transitively; or nothing, if any import fails. */
  public Graph addImports(Graph graph) {
    Graph imported = GraphFactory.createDefaultGraph();
    new Imports(documents()).of(graph).readAll(StreamRDFLib.graph(imported));
    GraphUtil.addInto(graph, imported);
    return graph;
  }

  /** Sends files to a stream, and then all that they import, transitively, to its default graph. */
  public void readWithImports(List<RdfFile> files, StreamRDF out) {
    new Imports(documents()).of(files, out).readAll(out);
  }

  Documents documents() {
    return new Documents(settings);
  }
}
