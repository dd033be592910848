package dev.jenaurn.internal.notation;

import java.util.OptionalLong;
import org.apache.jena.query.QueryBuildException;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;

/** Reads a number of bytes from the context of a dataset or a query. */
public final class SizeSetting {
  private SizeSetting() {}

  /**
   * Empty if the context does not set it.
   *
   * @throws QueryBuildException if the setting is not a size
   */
  public static OptionalLong in(Context context, Symbol setting) {
    Object value = context.get(setting);
    try {
      return value == null ? OptionalLong.empty() : OptionalLong.of(Amounts.size(value.toString()));
    } catch (IllegalArgumentException e) {
      throw new QueryBuildException(
          "The setting " + setting.getSymbol() + ": " + e.getMessage(), e);
    }
  }
}
