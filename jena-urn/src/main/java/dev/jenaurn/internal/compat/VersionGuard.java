package dev.jenaurn.internal.compat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a version of Jena or Jetty that differs from the known ones from stopping a program. The
 * feature that depends on the difference falls back or is turned off, and the log says which.
 */
public final class VersionGuard {
  private static final Logger LOG = LoggerFactory.getLogger(VersionGuard.class);
  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  /** Checks or installs one feature. */
  @FunctionalInterface
  public interface Setup {
    void run() throws ReflectiveOperationException;
  }

  private VersionGuard() {}

  /**
   * Runs a feature's set-up, and returns whether it worked.
   *
   * @param consequence what the log says if it did not, such as "the urn:dns port stays closed"
   */
  public static boolean attempt(String consequence, Setup setup) {
    try {
      setup.run();
      return true;
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      warn(consequence, e);
      return false;
    }
  }

  /** Logs one line with the consequence of a difference, and its cause. */
  public static void warn(String consequence, Throwable cause) {
    LOG.warn("jena-urn does not fit this version of Jena: {} ({})", consequence, cause.toString());
  }

  /** As {@link #warn}, for a difference that every query would meet again. */
  public static void warnOnce(String consequence, Throwable cause) {
    if (WARNED.add(consequence)) {
      warn(consequence, cause);
    }
  }

  /**
   * Checks that a class of ours has every method of the Jena interfaces that it implements. Java
   * would notice a missing one only when Jena calls it, in the middle of someone else's query.
   */
  public static void requireAllMethods(Class<?> ours) throws NoSuchMethodException {
    for (Method method : ours.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        throw new NoSuchMethodException(ours.getSimpleName() + " lacks " + method);
      }
    }
  }

  /** Registers a function by reflection, because {@code put} has another return type in Jena 6. */
  public static void registerFunction(String iri, FunctionFactory factory)
      throws ReflectiveOperationException {
    FunctionRegistry.class
        .getMethod("put", String.class, FunctionFactory.class)
        .invoke(FunctionRegistry.get(), iri, factory);
  }
}
