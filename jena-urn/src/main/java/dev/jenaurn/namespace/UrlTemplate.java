package dev.jenaurn.namespace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A resolver's address with {@code {urn}}, {@code {nss}} or groups of the pattern in braces. */
final class UrlTemplate {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

  /** The host is fixed, so that a name can never steer a redirect to another. */
  private static final Pattern SHAPE =
      Pattern.compile("https?://[^/?#{}]+[/?](?:[^{}]++|\\{\\w+})*+");

  /**
   * A placeholder and the text before it.
   *
   * @param isParameter whether it is the value of a query parameter, and so is escaped once more
   */
  private record Slot(String before, int group, boolean isParameter) {}

  private final List<Slot> slots = new ArrayList<>();
  private final String end;
  private final NssPattern pattern;

  UrlTemplate(String template, String nid, NssPattern pattern) {
    this.pattern = pattern;
    if (!template.matches("[!#-;=?-\\[\\]_a-{}~]*") || !SHAPE.matcher(template).matches()) {
      throw new IllegalArgumentException(
          "urn:urlTemplate must be an http or https URL in ASCII, with {placeholders} after its host");
    }
    int copied = 0;
    for (Matcher found = PLACEHOLDER.matcher(template); found.find(); copied = found.end()) {
      String name = found.group(1);
      String before = template.substring(copied, found.start());
      boolean isParameter = before.endsWith("=") && template.lastIndexOf('?', found.start()) >= 0;
      if (name.equals("urn")) {
        before += "urn:" + nid.toLowerCase(Locale.ROOT) + ":";
      }
      boolean whole = name.equals("urn") || name.equals("nss");
      slots.add(
          new Slot(before, whole ? 0 : pattern.groupNumber(name, "urn:urlTemplate"), isParameter));
    }
    end = template.substring(copied);
    if (slots.isEmpty()) {
      throw new IllegalArgumentException("urn:urlTemplate must hold {urn}, {nss} or a {group}");
    }
  }

  String expand(String nss) {
    StringBuilder url = new StringBuilder();
    for (Slot slot : slots) {
      String value = pattern.group(nss, slot.group());
      url.append(slot.before())
          .append(
              slot.isParameter()
                  ? value.replace("%", "%25").replace("&", "%26").replace("+", "%2B")
                  : value);
    }
    return url.append(end).toString();
  }

  Optional<String> nssOf(String url) {
    Map<Integer, String> groups = new HashMap<>();
    int at = 0;
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      if (!url.startsWith(slot.before(), at)) {
        return Optional.empty();
      }
      int from = at + slot.before().length();
      at =
          i + 1 < slots.size()
              ? url.indexOf(slots.get(i + 1).before(), from)
              : url.length() - end.length();
      if (at < from) {
        return Optional.empty();
      }
      String value = url.substring(from, at);
      groups.put(
          slot.group(),
          slot.isParameter()
              ? value.replace("%26", "&").replace("%2B", "+").replace("%25", "%")
              : value);
    }
    return url.endsWith(end) ? pattern.assemble(groups) : Optional.empty();
  }
}
