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
    VersionGuard.attempt("dated names and locks are off in queries", InitArchives::addToQueries);
    VersionGuard.attempt("LOAD does not read dated names or locks", () -> LoadHook.register());
    VersionGuard.attempt(
        "RDFParser reads web addresses live under a lock", () -> OpenHook.registerForParsers());
  }

  /** The engine comes first: without it, a FILTER would take an archive's failure for false. */
  private static void addToQueries() throws ReflectiveOperationException {
    VersionGuard.requireAllMethods(ArchiveEngine.class);
    VersionGuard.requireAllMethods(ArchivePlan.class);
    Prefetching.register(ProcedureRegistry.get());
    FromDescriber.register();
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

  /** Adds the part of a hook that must be there before RIOT starts. */
  public static final class BeforeRiot implements JenaSubsystemLifecycle {
    @Override
    public void start() {
      VersionGuard.attempt(
          "RDFDataMgr and RDFParser cannot open dated names or locks", () -> OpenHook.register());
    }

    @Override
    public void stop() {}

    @Override
    public int level() {
      return 19;
    }
  }
}
