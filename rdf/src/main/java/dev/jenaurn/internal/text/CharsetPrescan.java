package dev.jenaurn.internal.text;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ObjectUtils;

/** Finds the charsets that markup declares, by the prescan of the HTML standard (§13.2.3.2). */
final class CharsetPrescan {
  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]{0,80}?encoding" + Charsets.LABEL);
  private static final Pattern OPENING = Pattern.compile("<(?:(!--)|(/?[A-Za-z][^\\s/>]*+)|[!/?])");
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "[\\s/]*+([^\\s/>][^\\s/>=]*+)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"?|'([^']*+)'?|([^\\s>]*+)))?");

  private CharsetPrescan() {}

  /**
   * The first declaration that names a known encoding. Comments and other attributes do not count.
   */
  static Optional<Encoding> declaredIn(String markup) {
    Matcher declaration = XML_DECLARATION.matcher(markup);
    Optional<Encoding> found =
        declaration.lookingAt() ? Encoding.of(declaration.group(1)) : Optional.empty();
    Matcher opening = OPENING.matcher(markup);
    Matcher attribute = ATTRIBUTE.matcher(markup);
    for (int at = 0; found.isEmpty() && at >= 0 && opening.find(at); ) {
      if (opening.group(2) == null) {
        at = markup.indexOf(opening.group(1) == null ? ">" : "-->", opening.start() + 2);
        continue;
      }
      Map<String, String> attributes = new HashMap<>();
      for (at = opening.end();
          attribute.region(at, markup.length()).lookingAt();
          at = attribute.end()) {
        attributes.putIfAbsent(
            attribute.group(1).toLowerCase(Locale.ROOT),
            ObjectUtils.firstNonNull(
                attribute.group(2), attribute.group(3), attribute.group(4), ""));
      }
      found = opening.group(2).equalsIgnoreCase("meta") ? ofMeta(attributes) : found;
    }
    return found;
  }

  private static Optional<Encoding> ofMeta(Map<String, String> attributes) {
    if (attributes.containsKey("charset")) {
      // Pages close the tag as in <meta charset=koi8-r/>.
      return Charsets.inContentType("charset=" + attributes.get("charset"));
    }
    return attributes.getOrDefault("http-equiv", "").strip().equalsIgnoreCase("content-type")
        ? Charsets.inContentType(attributes.getOrDefault("content", ""))
        : Optional.empty();
  }
}
