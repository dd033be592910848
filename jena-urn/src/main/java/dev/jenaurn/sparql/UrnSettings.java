package dev.jenaurn.sparql;

import dev.jenaurn.internal.notation.Amounts;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.namespace.NamespaceDeclarations;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.query.QueryBuildException;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Settings for the context of a dataset or a query. In an assembler file:
 *
 * <pre>{@code
 * ja:context [ ja:cxtName "urn:namespaces" ; ja:cxtValue "namespaces.ttl" ]
 * }</pre>
 */
public final class UrnSettings {
  /**
   * The rules by which a query reads names: a {@link Namespaces}, or the path or {@code file:} URL
   * of a Turtle file of declarations. A file is read once, when it is first needed.
   */
  public static final Symbol NAMESPACES = Symbol.create("urn:namespaces");

  /**
   * Set to false to keep Jena's own plan for filters that would become hash joins. The solutions of
   * a query are the same either way.
   */
  public static final Symbol REWRITES = Symbol.create("urn:rewrites");

  /**
   * Set to true to look names up in the {@linkplain dev.jenaurn.index.SpellingIndex index of
   * spellings}, which the first query that needs it builds. The solutions are the same either way.
   */
  public static final Symbol INDEX = Symbol.create("urn:index");

  /**
   * How many bytes of heap the joins on names may hold, those of other running queries included,
   * before a query fails with {@link JoinTooLargeException}. The default is a third of the heap.
   */
  public static final Symbol MAX_JOIN_BYTES = Symbol.create("urn:maxJoinBytes");

  /**
   * How many bytes of heap the index of spellings may take for each store of a dataset, also while
   * it is built. By default, all indexes together may take a third of the heap.
   */
  public static final Symbol MAX_INDEX_BYTES = Symbol.create("urn:maxIndexBytes");

  private static final Map<String, Namespaces> FILES = new ConcurrentHashMap<>();

  private UrnSettings() {}

  /**
   * Returns the namespace rules that a context sets, or the standard ones if it sets none or is
   * null.
   *
   * @throws QueryBuildException if it names a file that cannot be read or holds a bad declaration
   */
  public static Namespaces namespaces(@Nullable Context context) {
    Object setting = context == null ? null : context.get(NAMESPACES);
    if (setting == null) {
      return Namespaces.standard();
    }
    if (setting instanceof Namespaces namespaces) {
      return namespaces;
    }
    return FILES.computeIfAbsent(setting.toString(), UrnSettings::read);
  }

  private static Namespaces read(String file) {
    String setting = "The setting " + NAMESPACES.getSymbol();
    try {
      return NamespaceDeclarations.read(Amounts.path(file));
    } catch (IOException e) {
      throw new QueryBuildException(setting + " names " + file + ", which cannot be read: " + e, e);
    } catch (IllegalArgumentException e) {
      throw new QueryBuildException(setting + " names a bad file: " + e.getMessage(), e);
    }
  }
}
