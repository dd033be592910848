package dev.jenaurn.check;

import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.name.Urn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The prefixes of the names that are passed over. */
record Ignored(List<String> prefixes) {
  static final Ignored NONE = new Ignored(List.of());

  Ignored {
    Copyable.require(
        prefixes.stream().noneMatch(String::isEmpty), "an empty prefix would ignore every name");
  }

  /** Whether a spelling or its normal form starts with one, in any case. */
  boolean has(String text, @Nullable Urn name) {
    return prefixes.stream()
        .anyMatch(
            prefix ->
                startsWith(text, prefix)
                    || (name != null && startsWith(name.normalize().toString(), prefix)));
  }

  private static boolean startsWith(String text, String prefix) {
    return text.regionMatches(true, 0, prefix, 0, prefix.length());
  }
}
