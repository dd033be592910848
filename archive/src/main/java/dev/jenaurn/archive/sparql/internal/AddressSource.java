package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.file.internal.RdfLimits;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.util.Context;

/**
 * A place from which Jena's entry points read some addresses: opening an address, {@code FROM} and
 * {@code LOAD}. Dated names are one. The service loader finds the others.
 */
public interface AddressSource {
  /**
   * A document that has been found.
   *
   * @param syntax the one in which a parser of Jena's is to get it
   * @param statements sends its statements to a stream
   */
  record Found(Lang syntax, Consumer<StreamRDF> statements) {}

  /** Whether a context has this source read an address. */
  boolean claims(String address, Supplier<Context> context);

  /** Whether a context turns this source on. Otherwise Jena is left as it is. */
  boolean isSetIn(Context context);

  /**
   * Finds a document. Finding and reading it throw {@link RiotNotFoundException} if there is none,
   * another {@link RiotException} if it cannot be had, and {@link ArchiveQueryException} for a
   * wrong setting.
   */
  Found find(String address, Context context);

  /** Whether a context names any archive. */
  static boolean hasArchives(Context context) {
    Object value = context.get(ArchiveSettings.RESOLVER);
    return value instanceof Resolver resolver
        ? !resolver.archives().isEmpty()
        : value != null && !value.toString().isBlank();
  }

  /**
   * The limits that a context sets on documents.
   *
   * @throws ArchiveQueryException if the setting is wrong
   */
  static RdfLimits limits(Context context) {
    try {
      return new ContextSettings(context).limits();
    } catch (QueryFailure e) {
      throw e.unmasked();
    }
  }

  /**
   * Does some work with the archives of a context, within the same bounds as a query.
   *
   * @param subject what the work is about, for messages
   * @throws ArchiveQueryException if the work fails, a setting is wrong, or too many queries are
   *     waiting
   */
  static <T> T withArchives(Context context, String subject, Function<Resolver, T> work) {
    try {
      return ArchiveSession.of(context).withArchives(subject, work);
    } catch (QueryFailure e) {
      throw e.unmasked();
    }
  }
}
