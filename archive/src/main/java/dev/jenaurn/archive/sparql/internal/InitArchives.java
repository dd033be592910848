package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.internal.compat.VersionGuard;
import org.apache.jena.sparql.engine.QueryEngineRegistry;
import org.apache.jena.sparql.procedure.ProcedureRegistry;
import org.apache.jena.sparql.service.ServiceExecutorRegistry;
import org.apache.jena.sys.JenaSubsystemLifecycle;

/** Adds the archive features to Jena as it starts. Jena finds this class on the class path. */
public final class InitArchives implements JenaSubsystemLifecycle {
  @Override
  public void start() {
    VersionGuard.attempt(
        "dated names are off in SERVICE, urn:resolve, urn:capture and urn:history",
        InitArchives::addToQueries);
    VersionGuard.attempt(
        "LOAD does not read dated names from a dataset's archives", () -> ArchiveLoad.register());
    VersionGuard.attempt(
        "RDFDataMgr and RDFParser cannot open dated names", () -> ArchiveLocator.register());
  }

  /** The engine comes first: without it, a FILTER would take an archive's failure for false. */
  private static void addToQueries() throws ReflectiveOperationException {
    VersionGuard.requireAllMethods(ArchiveEngine.class);
    VersionGuard.requireAllMethods(ArchivePlan.class);
    Prefetching.register(ProcedureRegistry.get());
    QueryEngineRegistry.addFactory(new ArchiveEngine());
    ArchiveService.register(ServiceExecutorRegistry.get());
    ArchiveFunctions.register();
  }

  @Override
  public void stop() {}

  /** After the databases, as the engine that is added last is asked first. */
  @Override
  public int level() {
    return 600;
  }
}
