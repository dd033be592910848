package dev.jenaurn.fuseki.internal.http;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.util.List;

/** JSON as the resolver writes it. */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private Json() {}

  /** An indented document that ends in a line break. */
  public static String write(JsonElement json) {
    return GSON.toJson(json) + "\n";
  }

  /** An array of the items' texts. */
  public static JsonArray texts(List<?> items) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(item.toString()));
    return array;
  }
}
