package dev.jenaurn.archive.internal.page;

import dev.jenaurn.archive.internal.page.Requisite.Kind;
import dev.jenaurn.archive.internal.page.Requisite.Relocation;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;

/** Finds each place in a page that loads a style sheet, an image or a frame, and relocates it. */
record PageRequisites(Referrer page, Relocation relocation) {
  /** Where scripts that load images lazily keep the real address. */
  private static final List<String> LAZY_SOURCES =
      List.of("data-src", "data-lazy-src", "data-original", "data-lazy", "data-original-src");

  private static final List<String> LAZY_SETS =
      List.of("data-srcset", "data-lazy-srcset", "data-original-set");
  private static final List<String> LAZY_BACKGROUNDS = List.of("data-bg", "data-background-image");

  /** An address, which may hold commas but not end in one, and its width or density. */
  private static final Pattern CANDIDATE = Pattern.compile("[\\s,]*+(\\S*[^\\s,])(?:,++|([^,]*+))");

  void relocate(Element element) {
    switch (element.normalName()) {
      case "link" -> link(element);
      case "style" -> style(element);
      case "img" -> image(element);
      case "source" -> candidates(element);
      case "input" -> attribute(element, "src", Kind.FILE);
      case "video" -> attribute(element, "poster", Kind.FILE);
      case "frame", "iframe" -> attribute(element, "src", Kind.FRAME);
      case "image", "use", "feimage" -> {
        attribute(element, "href", Kind.FILE);
        attribute(element, "xlink:href", Kind.FILE);
      }
      case "body", "table", "tr", "td", "th" -> attribute(element, "background", Kind.FILE);
      default -> {}
    }
    if (element.hasAttr("style")) {
      element.attr(
          "style", new StyleSheet(element.attr("style"), page, Kind.FILE).relocated(relocation));
    }
    lazyBackground(element);
  }

  /**
   * Any other link is removed, since browsers connect to the hosts of some, whatever the policy.
   */
  private void link(Element link) {
    List<String> relations = Html.tokens(link.attr("rel").toLowerCase(Locale.ROOT));
    // A script was to turn these on once they had loaded.
    if (link.hasAttr("onload")
        && (relations.contains("stylesheet") || link.attr("as").equals("style"))) {
      relations = List.of("stylesheet");
      link.removeAttr("media");
    }
    if (relations.contains("stylesheet")) {
      link.attr("rel", relations.contains("alternate") ? "alternate stylesheet" : "stylesheet");
      attribute(link, "href", Kind.STYLE_SHEET);
    } else if (relations.contains("icon")) {
      attribute(link.attr("rel", "icon"), "href", Kind.FILE);
    } else {
      link.remove();
    }
  }

  /** Inside SVG or MathML a browser would read tags in the text, so it is given none. */
  private void style(Element style) {
    String css =
        new StyleSheet(style.data() + style.wholeText(), page, Kind.DECORATION)
            .relocated(relocation);
    String bare = css.replace("<!--", "").replace("<![CDATA[", "").replace("]]>", "");
    style.empty().appendChild(new DataNode(bare.replaceAll("<(?=[A-Za-z/!?])", "\\\\3c ")));
  }

  private void image(Element image) {
    Optional<String> lazy =
        firstOf(image, LAZY_SOURCES).filter(address -> isHeld(address) || !image.hasAttr("src"));
    if (lazy.isPresent()) {
      image.attr("src", lazy.get());
      // Pages repeat such an image for browsers without scripts, which is what ours is.
      Element twin = image.nextElementSibling();
      if (twin != null && twin.nameIs("noscript") && twin.selectFirst("img") != null) {
        twin.remove();
      }
    }
    if (image.hasClass("lazyload")) {
      image.removeClass("lazyload").addClass("lazyloaded");
    }
    attribute(image, "src", Kind.FILE);
    candidates(image);
  }

  /** Crawlers often save only some sizes, and a browser that picks another does not try again. */
  private void candidates(Element element) {
    String set = firstOf(element, LAZY_SETS).orElse(element.attr("srcset"));
    String held =
        CANDIDATE
            .matcher(set)
            .results()
            .filter(candidate -> isHeld(candidate.group(1)))
            .map(
                candidate ->
                    page.relocate(candidate.group(1), Kind.FILE, relocation)
                        + Objects.requireNonNullElse(candidate.group(2), ""))
            .collect(Collectors.joining(", "));
    element.removeAttr("srcset");
    if (!held.isEmpty()) {
      element.attr("srcset", held);
    }
  }

  /** Pages use these attributes for colours too, so only what looks like a file counts. */
  private void lazyBackground(Element element) {
    firstOf(element, LAZY_BACKGROUNDS)
        .filter(value -> value.contains(".") && !value.startsWith("rgb"))
        .map(value -> value.contains("url(") ? value : "url(\"" + value + "\")")
        .map(value -> new StyleSheet(value, page, Kind.FILE).relocated(relocation))
        .ifPresent(
            image -> element.attr("style", element.attr("style") + ";background-image:" + image));
  }

  private static Optional<String> firstOf(Element element, List<String> attributes) {
    return attributes.stream().map(element::attr).filter(value -> !value.isBlank()).findFirst();
  }

  private boolean isHeld(String reference) {
    return page.requisite(reference, Kind.FILE).map(relocation::isHeld).orElse(true);
  }

  private void attribute(Element element, String name, Kind kind) {
    if (element.hasAttr(name)) {
      element.attr(name, page.relocate(element.attr(name), kind, relocation));
    }
  }
}
