package dev.jenaurn.archive.internal.page;

import dev.jenaurn.archive.internal.charset.Charsets;
import dev.jenaurn.archive.internal.charset.Encoding;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.select.NodeFilter;

/**
 * A page that is to be shown as it was. Capturing and showing find its requisites by one walk, so
 * what is captured is what is shown.
 */
public final class WebPage {
  /** The size in bytes past which a page or a style sheet is not taken apart. */
  public static final int MAX_BYTES = 16 << 20;

  private static final Set<String> REMOVED =
      Set.of(
          "script",
          "base",
          "embed",
          "param",
          "template",
          "noembed",
          "noframes",
          "portal",
          "fencedframe",
          "track",
          "set",
          "animate");

  /** Their fallback content is shown in their place. */
  private static final Set<String> UNWRAPPED = Set.of("object", "applet");

  private static final Set<String> MEDIA = Set.of("audio", "video", "source");
  private static final Set<String> REMOVED_ATTRIBUTES =
      Set.of(
          "action",
          "formaction",
          "ping",
          "srcdoc",
          "integrity",
          "crossorigin",
          "manifest",
          "attributionsrc",
          "download",
          "target");

  /** HTML would take each of these for a tag that is never closed. */
  private static final Pattern EMPTY_ELEMENT =
      Pattern.compile("<(script|style|title|textarea|iframe|a|div|span)(\\s[^<>]*)?/>");

  private final String url;
  private final String html;
  private final Encoding encoding;

  private WebPage(String url, String html, Encoding encoding) {
    this.url = url;
    this.html = html;
    this.encoding = encoding;
  }

  /** Decodes HTML or XHTML that was found at a URL, after any redirects. */
  public static WebPage of(String url, String contentType, byte[] body) {
    Charsets.Decoded decoded = Charsets.decode(body, contentType);
    String html =
        contentType.contains("xhtml")
            ? EMPTY_ELEMENT.matcher(decoded.text()).replaceAll("<$1$2></$1>")
            : decoded.text();
    return new WebPage(url, html, decoded.encoding());
  }

  /** The style sheets, images, fonts and frames that the page itself names. */
  public List<Requisite> requisites() {
    return Referrer.collect(relocation -> rewrite(relocation, link -> Optional.empty()));
  }

  /**
   * The page without what runs, sends or loads from elsewhere. It is to be served in UTF-8, and
   * under a content security policy too, since browsers may parse it otherwise than jsoup does.
   *
   * @param links gives the address for a link to an http or https URL, which opens in the whole
   *     window
   */
  public String inert(Relocation relocation, Function<String, Optional<String>> links) {
    Document page = rewrite(relocation, links);
    page.outputSettings().prettyPrint(false);
    return page.outerHtml();
  }

  private Document rewrite(Relocation relocation, Function<String, Optional<String>> links) {
    Document page = Jsoup.parse(html, url, Html.parser(false));
    String base =
        Optional.ofNullable(page.selectFirst("base[href]"))
            .flatMap(element -> Html.base(url, element))
            .orElse(url);
    Referrer referrer = new Referrer(base, encoding);
    page.filter(
        (node, depth) ->
            isRemoved(node) ? NodeFilter.FilterResult.REMOVE : NodeFilter.FilterResult.CONTINUE);
    PageRequisites requisites = new PageRequisites(referrer, relocation);
    for (Element element : page.getAllElements()) {
      requisites.relocate(element);
      disarm(element);
      if (element.nameIs("a") || element.nameIs("area")) {
        redirect(element, referrer, links);
      }
    }
    return page;
  }

  private static boolean isRemoved(Node node) {
    if (node instanceof Element element) {
      return REMOVED.contains(element.normalName())
          || (element.nameIs("meta") && !element.attr("name").equalsIgnoreCase("viewport"));
    }
    // jsoup makes text of a tracking image in the head's noscript, and of all in an iframe.
    Node parent = node.parent();
    boolean isStray =
        parent != null
            && (parent.nameIs("iframe")
                || (parent.nameIs("noscript")
                    && parent.parent() instanceof Element outer
                    && outer.nameIs("head")));
    return node instanceof Comment || isStray;
  }

  private static void disarm(Element element) {
    for (Attribute attribute : element.attributes().asList()) {
      String name = attribute.getKey().toLowerCase(Locale.ROOT);
      if (name.startsWith("on") || name.equals("http-equiv") || REMOVED_ATTRIBUTES.contains(name)) {
        element.removeAttr(attribute.getKey());
      }
    }
    if (MEDIA.contains(element.normalName())) {
      element.removeAttr("src");
    } else if (UNWRAPPED.contains(element.normalName())) {
      element.unwrap();
    }
  }

  private static void redirect(
      Element link, Referrer page, Function<String, Optional<String>> links) {
    String name = link.hasAttr("href") ? "href" : "xlink:href";
    if (!link.hasAttr(name) || link.attr(name).startsWith("#")) {
      return;
    }
    Optional<String> address = page.resolve(link.attr(name)).flatMap(links);
    link.removeAttr("href").removeAttr("xlink:href");
    address.ifPresent(target -> link.attr("href", target).attr("target", "_top"));
  }
}
