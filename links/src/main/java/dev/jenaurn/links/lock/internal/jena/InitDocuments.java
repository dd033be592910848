package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.internal.compat.VersionGuard;
import org.apache.jena.sys.JenaSubsystemLifecycle;

/**
 * Adds {@code urn:lock} and {@code urn:asOf} to Jena as it starts. Where neither is set, each hook
 * hands on what it is given.
 */
public final class InitDocuments implements JenaSubsystemLifecycle {
  @Override
  public void start() {
    VersionGuard.attempt("JSON-LD contexts ignore urn:lock and urn:asOf", ContextReader::register);
    VersionGuard.attempt(
        "RDFDataMgr and RDFParser ignore urn:lock and urn:asOf", DocumentLocator::register);
    VersionGuard.attempt("FROM ignores urn:lock and urn:asOf", FromEngine::register);
    VersionGuard.attempt("LOAD ignores urn:lock and urn:asOf", DocumentLoad::register);
  }

  @Override
  public void stop() {}

  /** After the archives, as the engine that is added last is asked first. */
  @Override
  public int level() {
    return 610;
  }
}
