package dev.jenaurn.internal.compat;

import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;

/** Registers functions by reflection, because {@code put} has another return type in Jena 6. */
public final class FunctionRegistries {
  private FunctionRegistries() {}

  public static void put(String iri, FunctionFactory factory) throws ReflectiveOperationException {
    FunctionRegistry.class
        .getMethod("put", String.class, FunctionFactory.class)
        .invoke(FunctionRegistry.get(), iri, factory);
  }
}
