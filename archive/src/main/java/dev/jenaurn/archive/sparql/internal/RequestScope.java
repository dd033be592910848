package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * What the request that this thread serves must hand past Jena and Fuseki. They give a parser only
 * the global context, give a function no request, and keep only the message of a failed {@code
 * LOAD}.
 */
public final class RequestScope implements AutoCloseable {
  private static final ThreadLocal<RequestScope> CURRENT = new ThreadLocal<>();

  private final @Nullable RequestScope outer = CURRENT.get();
  private final Object request;
  private final Supplier<Optional<Context>> dataset;
  private @Nullable ArchiveQueryException failure;

  private RequestScope(Object request, Supplier<Optional<Context>> dataset) {
    this.request = request;
    this.dataset = dataset;
  }

  /**
   * Starts a scope on this thread, which lasts until it is closed.
   *
   * @param dataset gives the context of the dataset that the request is for, if any
   */
  public static RequestScope enter(Object request, Supplier<Optional<Context>> dataset) {
    RequestScope scope = new RequestScope(request, dataset);
    CURRENT.set(scope);
    return scope;
  }

  private static Optional<RequestScope> current() {
    return Optional.ofNullable(CURRENT.get());
  }

  /** The request that this thread serves. */
  public static Optional<Object> request() {
    return current().map(scope -> scope.request);
  }

  /** A parser's context, under the settings of the request's dataset. */
  public static Context withDatasetSettings(Context context) {
    return current()
        .flatMap(scope -> scope.dataset.get())
        .map(dataset -> Context.mergeCopy(context, dataset))
        .orElse(context);
  }

  static void noteFailure(ArchiveQueryException failure) {
    current().ifPresent(scope -> scope.failure = failure);
  }

  /** Why a {@code LOAD} of this request has failed. */
  public static Optional<Throwable> loadFailure() {
    return current().map(scope -> scope.failure);
  }

  @Override
  public void close() {
    if (outer == null) {
      CURRENT.remove();
    } else {
      CURRENT.set(outer);
    }
  }
}
