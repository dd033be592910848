package dev.jenaurn.archive.sparql;

import dev.jenaurn.archive.Resolver;
import java.util.Objects;
import org.apache.jena.query.Dataset;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;

/**
 * Gives a dataset, a query or all of Jena the archives that {@code SERVICE}, {@code FROM}, {@code
 * LOAD}, {@code urn:resolve}, {@code urn:capture} and {@code urn:history} use.
 *
 * <pre>{@code
 * ArchiveSettings.set(dataset, Resolver.of("warcs/"));
 * }</pre>
 *
 * <p>The settings are entries of Jena's {@link Context}, so a query's override its dataset's, which
 * override {@code ARQ.getContext()}. In an assembler file, each symbol's name is the {@code
 * ja:cxtName} of a {@code ja:context}.
 *
 * <p>Beside the symbols here, a context takes each setting of a {@link Resolver}'s rule by its
 * name, such as {@code urn:nearest}. For archives that it names by text it also takes their
 * options, such as {@code urn:timeout}.
 */
public final class ArchiveSettings {
  /**
   * {@code urn:archive}: a {@link Resolver}, or text that names one archive on each line. Archives
   * named by text are opened at their first use.
   */
  public static final Symbol RESOLVER = Symbol.create("urn:archive");

  /**
   * {@code urn:maxLookups}: how many different names and URLs one query may look up before it
   * fails, JSON-LD contexts included. The default is 10,000.
   */
  public static final Symbol MAX_LOOKUPS = Symbol.create("urn:maxLookups");

  /**
   * {@code urn:maxRdfBytes}: the largest document that is read as RDF. The default is a 32nd of the
   * heap, and at most 32 MiB.
   */
  public static final Symbol MAX_RDF_BYTES = Symbol.create("urn:maxRdfBytes");

  /**
   * {@code urn:acceptDamaged}: true to read a cut-off or corrupt capture as it is, with a warning
   * in the log. By default the resolver's own setting holds.
   */
  public static final Symbol ACCEPT_DAMAGED = Symbol.create("urn:acceptDamaged");

  /**
   * {@code urn:cacheFolder}: the path of a {@linkplain Resolver#withDiskCache(java.nio.file.Path)
   * cache on disk} for remote archives. By default the resolver's own setting holds.
   */
  public static final Symbol CACHE_FOLDER = Symbol.create("urn:cacheFolder");

  /**
   * {@code urn:localBase}: the address, ending in {@code /uri-res/}, of a resolver that serves the
   * local archives; as text, or a {@code Supplier} of text that is called on the query's thread.
   * Without it, the location of a local capture is its own duri.
   */
  public static final Symbol LOCAL_BASE = Symbol.create("urn:localBase");

  /**
   * For servers: a {@code Semaphore} that bounds how many queries wait for archives at once. A
   * query that gets no permit fails, so that a stalled archive cannot hold all threads. Where it is
   * set, a {@code SELECT} also holds its first 10,000 rows back, so that a failure can set the
   * status.
   */
  public static final Symbol WAITING = Symbol.create("urn:waitingQueries");

  /**
   * A {@code Consumer<String>} that hears, as the log does, of each broken part of a page that a
   * query reads. It is called from many threads.
   */
  public static final Symbol WARNINGS = Symbol.create("urn:warnings");

  private ArchiveSettings() {}

  /**
   * Sets the archives in a context. {@code RDFDataMgr} reads from those of {@code
   * ARQ.getContext()}. The resolver stays the caller's to close.
   */
  public static void set(Context context, Resolver resolver) {
    context.set(RESOLVER, Objects.requireNonNull(resolver));
  }

  /** Sets the archives for all queries and updates on one dataset. */
  public static void set(Dataset dataset, Resolver resolver) {
    set(dataset.getContext(), resolver);
  }

  /** Sets the archives for all queries and updates on one dataset. */
  public static void set(DatasetGraph dataset, Resolver resolver) {
    set(dataset.getContext(), resolver);
  }
}
