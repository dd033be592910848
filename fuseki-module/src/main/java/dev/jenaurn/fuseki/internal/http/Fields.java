package dev.jenaurn.fuseki.internal.http;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values that a template, or one section of it, is filled with. */
public final class Fields {
  private final Map<String, Object> values = new HashMap<>();

  private Fields() {}

  /** Starts with one field. */
  public static Fields of(String name, @Nullable Object value) {
    return new Fields().and(name, value);
  }

  /** Sets a field to a text, number, flag, other fields, or a list or optional of those. */
  public Fields and(String name, @Nullable Object value) {
    values.put(name, plain(value));
    return this;
  }

  Map<String, Object> toMap() {
    return values;
  }

  /**
   * Converts a value for Mustache. An absent one becomes false, or Mustache would look for a field
   * of that name in the enclosing sections.
   */
  private static Object plain(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return plain(optional.orElse(null));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Fields::plain).toList();
    }
    if (value instanceof Fields fields) {
      return fields.values;
    }
    if (value == null) {
      return false;
    }
    return value instanceof Boolean ? value : value.toString();
  }
}
