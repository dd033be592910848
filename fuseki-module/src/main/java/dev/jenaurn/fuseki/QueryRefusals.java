package dev.jenaurn.fuseki;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.internal.RequestScope;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.sparql.JoinTooLargeException;
import dev.jenaurn.sparql.UrnCallException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.fuseki.server.Endpoint;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.ActionProcessor;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.riot.RiotNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * Gives a query or an update that fails on one of our features the status that fits. Fuseki would
 * answer 500 and log a stack trace, whoever's fault it was.
 */
final class QueryRefusals implements ActionProcessor {
  private static final int UNPROCESSABLE = 422;

  private final ActionProcessor fuseki;

  private QueryRefusals(ActionProcessor fuseki) {
    this.fuseki = fuseki;
  }

  /** Puts one before each endpoint of a service that runs SPARQL and has its processor by now. */
  static void addTo(DataService service) {
    for (Endpoint endpoint : service.getEndpoints()) {
      ActionProcessor processor = endpoint.getProcessor();
      if (List.of(Operation.Query, Operation.Update).contains(endpoint.getOperation())
          && processor != null
          && !(processor instanceof QueryRefusals)) {
        endpoint.setProcessor(new QueryRefusals(processor));
      }
    }
  }

  @Override
  public void process(HttpAction action) {
    try {
      fuseki.process(action);
    } catch (RuntimeException e) {
      // Fuseki wraps what an update throws, and of a failed LOAD keeps only the message.
      Throwable failure =
          e instanceof ActionErrorException ? RequestScope.loadFailure().orElse(e.getCause()) : e;
      Refusal refusal = refusalFor(failure).orElse(null);
      if (refusal == null || action.getResponse().isCommitted()) {
        throw e;
      }
      if (refusal.status() == 503) {
        action.setResponseHeader("Retry-After", Long.toString(refusal.retryAfterSeconds()));
      }
      throw new ActionErrorException(refusal.status(), refusal.detail(), null);
    }
  }

  private static Optional<Refusal> refusalFor(@Nullable Throwable failure) {
    if (failure == null) {
      return Optional.empty();
    }
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof JoinTooLargeException join) {
      return Optional.of(refusal(join.isTemporary() ? 503 : UNPROCESSABLE, message));
    }
    if (failure instanceof ArchiveQueryException) {
      return ofArchives(message, failure.getCause());
    }
    return failure instanceof UrnCallException
        ? Optional.of(refusal(400, message))
        : Optional.empty();
  }

  private static Optional<Refusal> ofArchives(String message, @Nullable Throwable cause) {
    if (cause instanceof ArchiveException archive) {
      Refusal asInARoute = HttpOutcomes.refusal(List.of(archive));
      String shown = message.replace(archive.getMessage(), PublicMessages.failure(archive));
      return Optional.of(
          refusal(asInARoute.status(), shown)
              .retryAfter(Duration.ofSeconds(asInARoute.retryAfterSeconds())));
    }
    if (cause instanceof RejectedExecutionException) {
      return Optional.of(refusal(503, message));
    }
    if (cause instanceof IllegalArgumentException) {
      return Optional.of(refusal(400, message));
    }
    // Any other unchecked exception is a bug, whose stack trace belongs in the log.
    boolean isDocuments =
        cause instanceof RdfFileException || cause instanceof RiotNotFoundException;
    return cause instanceof RuntimeException && !isDocuments
        ? Optional.empty()
        : Optional.of(refusal(UNPROCESSABLE, message));
  }

  private static Refusal refusal(int status, String message) {
    return new Refusal(status, "Query failed", message);
  }
}
