package dev.jenaurn.archive.internal.page;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.page.Requisite.Relocation;
import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/** A page or a style sheet, as far as it decides what the addresses in it mean. */
record Referrer(String base, Payload body) {
  /** Loads nothing, and asks nobody. */
  private static final String NOWHERE = "data:,";

  /** The http or https URL that a browser would ask for, with its fragment. */
  Optional<String> resolve(String reference) {
    String text = StringUtils.replaceChars(reference.strip(), "\t\r\n", "");
    String address = References.withoutFragment(text);
    int query = address.contains("?") ? address.indexOf('?') : address.length();
    String path = address.substring(0, query).replace('\\', '/');
    return Urls.resolve(base, path + encoded(address.substring(query)) + References.fragment(text))
        .filter(References::isWeb);
  }

  /** Browsers send a path in UTF-8, but a query in the encoding of the page. */
  private String encoded(String query) {
    if (body.charset().equals(UTF_8)
        || StringUtils.isAsciiPrintable(query)
        || !body.charset().canEncode()) {
      return query;
    }
    return Urls.escapeBytes(new String(query.getBytes(body.charset()), ISO_8859_1));
  }

  /** What a reference loads; empty if it is blank, holds its data, or is not on the web. */
  Optional<Requisite> requisite(String reference, Requisite.Kind kind) {
    if (isSelfContained(reference) || reference.isBlank()) {
      return Optional.empty();
    }
    String inherited = kind == Requisite.Kind.STYLE_SHEET ? body.encoding() : UTF_8.name();
    return resolve(reference)
        .map(url -> new Requisite(References.withoutFragment(url), kind, inherited));
  }

  /**
   * The address to write in place of a reference. A fragment stays, as it picks an icon of an SVG.
   */
  String relocate(String reference, Requisite.Kind kind, Relocation relocation) {
    if (isSelfContained(reference)) {
      return reference;
    }
    String fragment =
        Percent.encode(
            References.fragment(reference.strip()), c -> c == '#' || Percent.isUnreserved(c));
    return requisite(reference, kind)
        .map(part -> relocation.addressOf(part) + fragment)
        .orElse(NOWHERE);
  }

  static boolean isSelfContained(String reference) {
    String text = reference.stripLeading();
    return text.startsWith("#") || text.regionMatches(true, 0, "data:", 0, 5);
  }

  /** The requisites that a rewriting comes across, each once. */
  static List<Requisite> collect(Consumer<Relocation> rewriting) {
    Set<Requisite> found = new LinkedHashSet<>();
    rewriting.accept(
        requisite -> {
          found.add(requisite);
          return NOWHERE;
        });
    return List.copyOf(found);
  }
}
