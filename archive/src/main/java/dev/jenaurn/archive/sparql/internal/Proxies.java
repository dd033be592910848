package dev.jenaurn.archive.sparql.internal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** Implements the interfaces that differ between Jena 5 and Jena 6, so that one jar serves both. */
final class Proxies {
  private Proxies() {}

  /** An instance whose methods, other than those of {@code Object}, go to the handler. */
  static <T> T implement(Class<T> type, String name, InvocationHandler handler) {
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
