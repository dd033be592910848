package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.sparql.internal.function.UrnFunctions;
import java.util.List;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.sys.JenaSubsystemLifecycle;

/**
 * Registers the datatypes, functions and rewrites when Jena starts.
 *
 * <p>Jena may be starting because a class of its own or of the vocabulary is being initialized, so
 * nothing reached from here may read a constant term or value.
 */
public final class InitUrn implements JenaSubsystemLifecycle {
  @Override
  public void start() {
    VersionGuard.attempt("the URN datatypes are off", InitUrn::registerDatatypes);
    VersionGuard.attempt("the urn: functions are off", () -> UrnFunctions.register());
    VersionGuard.attempt(UrnOptimizer.WHEN_OFF, () -> UrnOptimizer.install());
  }

  private static void registerDatatypes() {
    List.of(UrnDatatype.URN, UrnDatatype.DURI, UrnDatatype.TDB, UrnDatatype.FDC)
        .forEach(TypeMapper.getInstance()::registerDatatype);
  }

  @Override
  public void stop() {}

  /** After ARQ and the storage engines. */
  @Override
  public int level() {
    return 500;
  }
}
