package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Flaw;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.NidClass;
import dev.jenaurn.name.Urn;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A name laid out in its parts, with its flaws marked where they are. */
final class NameParts {
  /** What the first fields of a namespace-specific string are; the last takes all the rest. */
  private static final Map<String, List<String>> FIELDS =
      Map.of(
          "duri", List.of("date", "URI"),
          "tdb", List.of("date", "URI"),
          "fdc", List.of("provider", "date", "resource"),
          "dns", List.of("authority", "element"));

  private static final int CONTEXT = 24;

  private NameParts() {}

  static Fields of(Urn name) {
    Urn normal = name.normalize();
    return Fields.of("parts", parts(normal))
        .and("kind", kindOf(normal))
        .and("normal", normal)
        .and(
            "dated",
            DatedName.from(name)
                .map(
                    dated ->
                        Fields.of("instant", dated.instant())
                            .and("isTai", name.isUrn() && !name.nid().equals("pwid"))))
        .and("given", name.equals(normal) ? null : name)
        .and("isValid", name.isValid())
        .and("flaws", name.flaws().stream().map(flaw -> flaw(name.toString(), flaw)).toList());
  }

  /** What a text that is offered as an example stands for. */
  static String kindOf(String text, Namespaces namespaces) {
    return namespaces.tryParse(text).map(NameParts::kindOf).orElse("The history of a URL");
  }

  private static String kindOf(Urn name) {
    return switch (name.nid()) {
      case "duri" -> "A document, as it was";
      case "tdb" -> "The thing that a document described";
      case "pwid" -> "One capture in one web archive";
      case "fdc" -> "A provider’s own name for its content";
      case "dns" -> "A name that its host resolves";
      default ->
          "A name in the %s namespace %s"
              .formatted(NidClass.of(name.nid()).name().toLowerCase(Locale.ROOT), name.nid());
    };
  }

  private static List<Fields> parts(Urn name) {
    List<Fields> parts = new ArrayList<>();
    parts.add(part("head", name.isUrn() ? "namespace" : "scheme", prefixOf(name)));
    // The scheme form's date has colons of its own.
    List<String> labels =
        name.isUrn() ? FIELDS.getOrDefault(name.nid(), List.of("name")) : List.of("date and URI");
    String[] values = name.nss().split(":", labels.size());
    for (int i = 0; i < values.length; i++) {
      boolean last = i == values.length - 1;
      String label = last && values.length < labels.size() ? "name" : labels.get(i);
      parts.add(part(last ? "rest" : "field", label, values[i] + (last ? "" : ":")));
    }
    name.rComponent().ifPresent(text -> parts.add(part("field", "for the resolver", "?+" + text)));
    name.qComponent().ifPresent(text -> parts.add(part("field", "for the resource", "?=" + text)));
    name.fComponent().ifPresent(text -> parts.add(part("field", "fragment", "#" + text)));
    return parts;
  }

  private static String prefixOf(Urn name) {
    return (name.isUrn() ? "urn:" : "") + name.nid() + ":";
  }

  private static Fields part(String role, String label, String text) {
    return Fields.of("role", role).and("label", label).and("text", text);
  }

  private static Fields flaw(String text, Flaw flaw) {
    int at = Math.min(flaw.index(), text.length());
    int next = at == text.length() ? at : text.offsetByCodePoints(at, 1);
    int start = Math.max(0, at - CONTEXT);
    int end = Math.min(text.length(), next + CONTEXT);
    return Fields.of("message", flaw)
        .and("before", (start > 0 ? "…" : "") + text.substring(start, at))
        .and("at", at == next ? " " : text.substring(at, next))
        .and("after", text.substring(next, end) + (end < text.length() ? "…" : ""));
  }
}
