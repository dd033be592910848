package dev.jenaurn.links.lock.internal.jena;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.internal.notation.Amounts;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.Map;
import org.apache.jena.riot.RiotException;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code urn:lock} and {@code urn:asOf} from a context, where the assembler puts them as
 * text.
 */
public final class DocumentSettings {
  public static final Symbol LOCK = Symbol.create("urn:lock");
  public static final Symbol AS_OF = Symbol.create("urn:asOf");

  /** A {@code Consumer} of notes on how documents were found. Without one, they go to the log. */
  public static final Symbol LISTENER = Symbol.create(DocumentSettings.class.getName());

  private static final Map<String, LockFolder> OPENED =
      Caffeine.newBuilder()
          .maximumSize(64)
          .executor(Runnable::run)
          .<String, LockFolder>build()
          .asMap();

  private DocumentSettings() {}

  static boolean areIn(@Nullable Context context) {
    return context != null && (context.isDefined(LOCK) || context.isDefined(AS_OF));
  }

  static @Nullable LockFolder lock(Context context) {
    Object value = context.get(LOCK);
    if (value == null || value instanceof LockFolder) {
      return (LockFolder) value;
    }
    String folder = value.toString().strip();
    try {
      LockFolder known = OPENED.get(folder);
      LockFolder lock = known == null ? LockFolder.open(Amounts.path(folder)) : known.current();
      OPENED.put(folder, lock);
      return lock;
    } catch (IOException | IllegalArgumentException e) {
      throw new RiotException(LOCK.getSymbol() + ": " + e.getMessage(), e);
    }
  }

  static @Nullable Temporal date(Context context) {
    Object value = context.get(AS_OF);
    try {
      return value == null ? null : HumanDates.read(value.toString(), Instant.now());
    } catch (IllegalArgumentException e) {
      throw new RiotException(AS_OF.getSymbol() + ": " + e.getMessage(), e);
    }
  }
}
