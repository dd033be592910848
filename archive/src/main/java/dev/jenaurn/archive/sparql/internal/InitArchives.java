package dev.jenaurn.archive.sparql.internal;

import org.apache.jena.sparql.engine.QueryEngineRegistry;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.modify.UpdateEngineRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.procedure.ProcedureRegistry;
import org.apache.jena.sparql.service.ServiceExecutorRegistry;
import org.apache.jena.sys.JenaSubsystemLifecycle;

/** Adds the archive features to Jena as it starts. Jena finds this class on the class path. */
public final class InitArchives implements JenaSubsystemLifecycle {
  @Override
  public void start() {
    ArchiveFunctions.register(FunctionRegistry.get(), PropertyFunctionRegistry.get());
    Prefetching.register(ProcedureRegistry.get());
    ArchiveService.register(ServiceExecutorRegistry.get());
    QueryEngineRegistry.addFactory(new ArchiveEngine());
    ArchiveLoad.register(UpdateEngineRegistry.get());
    ArchiveLocator.register();
  }

  @Override
  public void stop() {}

  /** After the databases, as the engine that is added last is asked first. */
  @Override
  public int level() {
    return 600;
  }
}
