package dev.jenaurn.archive.internal.compat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.modify.UpdateEngine;
import org.apache.jena.sparql.modify.UpdateEngineFactory;
import org.apache.jena.sparql.modify.UpdateEngineRegistry;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/** Adds our hooks at the two places where Jena 5 and Jena 6 differ, so that one jar serves both. */
public final class JenaHooks {
  /**
   * What is done before Jena's stream manager has its say.
   *
   * @param mapping changes an address after Jena's own mapper
   * @param opener gives nothing for an address that is left to Jena's locators
   */
  public record Streams(
      UnaryOperator<String> mapping, Function<String, Optional<TypedInputStream>> opener) {}

  private JenaHooks() {}

  /**
   * Puts a hook before Jena's global stream manager, and before each copy that is made of that.
   *
   * @param whileStarting gets the hook instead if there is no global one yet. That is so when a
   *     program's first call is to {@code StreamManager}, which starts Jena to read a mapping file.
   */
  public static void wrapStreamManager(Streams hook, Consumer<Object> whileStarting) {
    try {
      Jena5Streams.install(hook, whileStarting);
    } catch (NoClassDefFoundError moved) {
      Jena6Streams.install(hook, whileStarting);
    }
  }

  /**
   * Whether the program's own location mapper has an entry for an address. That outranks our
   * sources.
   */
  public static boolean isMapped(String address) {
    try {
      return Jena5Streams.isMapped(address);
    } catch (NoClassDefFoundError moved) {
      return Jena6Streams.isMapped(address);
    }
  }

  /**
   * Puts a wrapper around whichever engine Jena would have chosen for each update. It takes a
   * proxy, as the two Jenas give one interface different methods.
   */
  public static void wrapUpdateEngines(BiFunction<UpdateEngine, Context, UpdateEngine> wrapper)
      throws ReflectiveOperationException {
    for (Method method : UpdateEngineFactory.class.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isAcceptOrCreate(method)) {
        throw new NoSuchMethodException("unknown method " + method);
      }
    }
    InvocationHandler factory =
        (self, method, args) ->
            switch (method.getName()) {
              case "equals" -> self == args[0];
              case "hashCode" -> System.identityHashCode(self);
              case "toString" -> "LOAD of dated names and locked addresses";
              case "accept" -> args[1] != null && next(self, args) != null;
              default ->
                  wrapper.apply(
                      create(next(self, args), method, args), (Context) args[args.length - 1]);
            };
    Class<?>[] types = {UpdateEngineFactory.class};
    UpdateEngineRegistry.get()
        .add(
            (UpdateEngineFactory)
                Proxy.newProxyInstance(types[0].getClassLoader(), types, factory));
  }

  private static @Nullable UpdateEngineFactory next(Object ours, Object[] args) {
    return UpdateEngineRegistry.get().factories().stream()
        .dropWhile(each -> !each.equals(ours))
        .skip(1)
        .filter(each -> each.accept((DatasetGraph) args[0], (Context) args[args.length - 1]))
        .findFirst()
        .orElse(null);
  }

  private static UpdateEngine create(
      @Nullable UpdateEngineFactory factory, Method method, Object[] args) throws Throwable {
    try {
      return (UpdateEngine) method.invoke(factory, args);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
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
}
