package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.internal.compat.VersionGuard;
import org.apache.jena.sys.JenaSubsystemLifecycle;

/**
 * Gives Jena's own JSON-LD parser the contexts of {@code urn:lock} and {@code urn:asOf}, where one
 * is set.
 */
public final class InitDocuments implements JenaSubsystemLifecycle {
  @Override
  public void start() {
    VersionGuard.attempt("JSON-LD contexts ignore urn:lock and urn:asOf", ContextReader::register);
  }

  @Override
  public void stop() {}

  @Override
  public int level() {
    return 610;
  }
}
