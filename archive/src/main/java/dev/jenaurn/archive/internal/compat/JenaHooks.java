package dev.jenaurn.archive.internal.compat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.modify.UpdateEngine;
import org.apache.jena.sparql.modify.UpdateEngineFactory;
import org.apache.jena.sparql.modify.UpdateEngineRegistry;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * Implements, by proxies, the two interfaces that differ between Jena 5 and Jena 6, so that one jar
 * serves both. Each method checks the interface first, and adds nothing to Jena if it throws.
 */
public final class JenaHooks {
  private JenaHooks() {}

  /** Adds a locator to Jena's global stream manager. It gives null for an address not its own. */
  public static void addLocator(String name, Function<String, @Nullable TypedInputStream> opener)
      throws ReflectiveOperationException {
    Class<?> locator = streamClass("Locator");
    Class<?> manager = streamClass("StreamManager");
    requireMethods(
        locator,
        method ->
            method.getName().equals("getName")
                || (method.getReturnType() == TypedInputStream.class
                    && List.of(method.getParameterTypes()).equals(List.of(String.class))));
    Object ours = implement(locator, name, (self, open, args) -> opener.apply((String) args[0]));
    manager.getMethod("addLocator", locator).invoke(manager.getMethod("get").invoke(null), ours);
  }

  /** Puts a wrapper around whichever engine Jena would have chosen for each update. */
  public static void wrapUpdateEngines(
      String name, BiFunction<UpdateEngine, Context, UpdateEngine> wrapper)
      throws ReflectiveOperationException {
    requireMethods(UpdateEngineFactory.class, JenaHooks::isAcceptOrCreate);
    UpdateEngineRegistry registry = UpdateEngineRegistry.get();
    InvocationHandler factory =
        (self, method, args) -> {
          DatasetGraph dataset = (DatasetGraph) args[0];
          Context context = (Context) args[args.length - 1];
          UpdateEngineFactory next =
              registry.factories().stream()
                  .dropWhile(each -> !each.equals(self))
                  .skip(1)
                  .filter(each -> each.accept(dataset, context))
                  .findFirst()
                  .orElse(null);
          if (method.getName().equals("accept")) {
            return next != null && context != null;
          }
          return wrapper.apply((UpdateEngine) method.invoke(next, args), context);
        };
    registry.add(implement(UpdateEngineFactory.class, name, factory));
  }

  /**
   * Jena 5's {@code create} has a binding between the dataset and the context; Jena 6's has not.
   */
  private static boolean isAcceptOrCreate(Method method) {
    Class<?>[] parameters = method.getParameterTypes();
    return Set.of("accept", "create").contains(method.getName())
        && parameters.length >= 2
        && parameters[0] == DatasetGraph.class
        && parameters[parameters.length - 1] == Context.class;
  }

  private static void requireMethods(Class<?> type, Predicate<Method> known)
      throws NoSuchMethodException {
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !known.test(method)) {
        throw new NoSuchMethodException("unknown method " + method);
      }
    }
  }

  /** Jena 6 renamed the package {@code stream} to {@code streammgr}. */
  public static Class<?> streamClass(String name) throws ClassNotFoundException {
    ClassLoader loader = RDFDataMgr.class.getClassLoader();
    try {
      return Class.forName("org.apache.jena.riot.system.streammgr." + name, false, loader);
    } catch (ClassNotFoundException jena5) {
      return Class.forName("org.apache.jena.riot.system.stream." + name, false, loader);
    }
  }

  /** An instance whose methods, other than those of {@code Object}, go to the handler. */
  private static <T> T implement(Class<T> type, String name, InvocationHandler handler) {
    InvocationHandler whole =
        (self, method, args) -> {
          try {
            return switch (method.getName()) {
              case "equals" -> self == args[0];
              case "hashCode" -> System.identityHashCode(self);
              case "toString", "getName" -> name;
              default -> handler.invoke(self, method, args);
            };
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, whole));
  }
}
