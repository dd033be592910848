package dev.jenaurn.internal.values;

import java.util.function.Consumer;

/**
 * The fields of an immutable class with {@code with} methods. They are assigned only inside {@link
 * #with}, before the copy is handed to the final field that publishes it.
 *
 * @param <V> the subclass itself
 */
public abstract class Copyable<V extends Copyable<V>> implements Cloneable {
  /** A shallow copy with a change made to it. */
  public final V with(Consumer<V> change) {
    try {
      @SuppressWarnings("unchecked") // A clone has the class of its original.
      V copy = (V) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Refuses a value that makes no sense, with an {@link IllegalArgumentException}. */
  public static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
