package dev.jenaurn.links.lock;

import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in one line how a document differs from its locked copy. */
final class Changes {
  private Changes() {}

  static String describe(DocumentRequest need, DocumentFinder before, DocumentFinder after) {
    try {
      Document old = before.find(need);
      Document fresh = after.find(need);
      if (need.isContext()) {
        return ofContexts(definitions(old), definitions(fresh));
      } else if (old.format().lang().isEmpty() || fresh.format().lang().isEmpty()) {
        return "from "
            + Words.count(old.bytes().length, "byte")
            + " of "
            + old.format()
            + " to "
            + Words.number(fresh.bytes().length)
            + " of "
            + fresh.format();
      }
      return Difference.between(old.dataset(before), fresh.dataset(after)).summary();
    } catch (Unavailable e) {
      return "the two copies cannot be compared: " + e.problem();
    }
  }

  /**
   * The terms and keywords of a context. A remote context in it counts as one, under its address.
   */
  private static Map<String, JsonValue> definitions(Document context) {
    JsonValue value = context.json().asJsonObject().getOrDefault("@context", JsonValue.NULL);
    Map<String, JsonValue> definitions = new TreeMap<>();
    for (JsonValue part : value instanceof JsonArray parts ? parts : List.of(value)) {
      definitions.putAll(part instanceof JsonObject terms ? terms : Map.of(part.toString(), part));
    }
    return definitions;
  }

  private static String ofContexts(Map<String, JsonValue> before, Map<String, JsonValue> after) {
    String summary =
        Stream.of(
                listed("added", after.keySet().stream().filter(term -> !before.containsKey(term))),
                listed(
                    "removed", before.keySet().stream().filter(term -> !after.containsKey(term))),
                listed(
                    "redefined",
                    before.keySet().stream()
                        .filter(
                            term ->
                                after.containsKey(term)
                                    && !Objects.equals(before.get(term), after.get(term)))))
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; "));
    return summary.isEmpty() ? "the same " + Words.count(before.size(), "term") : summary;
  }

  private static Optional<String> listed(String change, Stream<String> terms) {
    List<String> all = terms.toList();
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.count(all.size(), "term")
                + " "
                + change
                + " ("
                + Words.brief(String.join(", ", all))
                + ")");
  }
}
