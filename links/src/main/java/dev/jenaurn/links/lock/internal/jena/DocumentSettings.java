package dev.jenaurn.links.lock.internal.jena;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.archive.internal.date.HumanDates;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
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

  /** A {@link Listener}. Without one, notes go to the log. */
  public static final Symbol LISTENER = Symbol.create(DocumentSettings.class.getName());

  private static final ThreadLocal<Supplier<Optional<Context>>> OF_THREAD = new ThreadLocal<>();
  private static final Map<String, LockFolder> OPENED =
      Caffeine.newBuilder()
          .maximumSize(64)
          .executor(Runnable::run)
          .<String, LockFolder>build()
          .asMap();

  private DocumentSettings() {}

  /** Hears what the user should know of how documents were found. */
  public record Listener(Consumer<String> notes) {}

  /**
   * Has the parsers on this thread use a dataset's settings, until the result is run. Fuseki's
   * uploads and Jena's {@code LOAD} give their parsers only the global context.
   */
  public static Runnable enter(Supplier<Optional<Context>> dataset) {
    Supplier<Optional<Context>> before = OF_THREAD.get();
    OF_THREAD.set(dataset);
    return before == null ? OF_THREAD::remove : () -> OF_THREAD.set(before);
  }

  /** A parser's context, with the settings of this thread's dataset if that has any. */
  static Context ofParser(Context context) {
    Supplier<Optional<Context>> supplier = OF_THREAD.get();
    Context dataset = supplier == null ? null : supplier.get().orElse(null);
    return dataset != null && (areIn(dataset) || areIn(context))
        ? Context.mergeCopy(context, dataset)
        : context;
  }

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
      LockFolder lock =
          known == null
              ? LockFolder.open(LocalFiles.at(folder).orElseGet(() -> Path.of(folder)))
              : known.current();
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
