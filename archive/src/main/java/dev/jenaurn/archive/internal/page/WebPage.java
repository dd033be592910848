package dev.jenaurn.archive.internal.page;

import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.page.Requisite.Relocation;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.select.NodeFilter;

/**
 * A page that is to be shown as it was. Capturing and showing find its requisites by one walk, so
 * what is captured is what is shown.
 */
public final class WebPage {
  /** The size past which a page or a style sheet is not taken apart. */
  public static final RdfLimits LIMITS = new RdfLimits(16 << 20);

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

  /** Without scripts, nobody could close these. */
  private static final String OVERLAYS = "[role=dialog], [role=alertdialog], [aria-modal=true]";

  /** Many pages hide themselves, or stop scrolling, until a script has run. */
  private static final String UNHIDING =
      "html,body{visibility:visible!important;opacity:1!important}html{overflow:auto!important}"
          + OVERLAYS
          + "{display:none!important}";

  private static final Pattern PICTURE =
      Pattern.compile("(?i)image/.*|.*\\.(?:svg|png|gif|jpe?g|webp)(?:[?#].*)?");

  /**
   * What a page does that its view does not.
   *
   * @param removed such as "3 scripts"
   * @param refresh where a {@code meta} refresh leads
   */
  public record Omissions(List<String> removed, Optional<String> refresh) {}

  /** HTML would take each of these for a tag that is never closed. */
  private static final Pattern EMPTY_ELEMENT =
      Pattern.compile("<(script|style|title|textarea|iframe|a|div|span)(\\s[^<>]*)?/>");

  private final Payload body;

  /** A page in HTML or XHTML. */
  public WebPage(Payload body) {
    this.body = body;
  }

  /** The links of a page that name a relation, such as {@code alternate}, each with its type. */
  public List<Link> links() {
    Document page = body.parse(this::parse);
    String base = baseOf(page);
    return page.select("link[href], a[href][rel]").stream()
        .map(
            link ->
                Link.of(References.resolve(base, link.attr("href").strip()), link.attr("rel"))
                    .with("type", link.attr("type")))
        .toList();
  }

  /** The style sheets, images, fonts and frames that the page itself names. */
  public List<Requisite> requisites() {
    return body.parse(
        () -> Referrer.collect(relocation -> rewrite(relocation, link -> Optional.empty())));
  }

  /** What {@link #inert} leaves out. */
  public Omissions omissions() {
    Document page = body.parse(this::parse);
    showFigures(page);
    List<String> removed = new ArrayList<>();
    Map<String, String> kinds =
        Map.of(
            "script", "script:not([type*=json])",
            "overlay", OVERLAYS,
            "form action", "form[action]",
            "recording", "audio, video",
            "embedded object", "object, embed, applet");
    new TreeMap<>(kinds)
        .forEach(
            (noun, selector) -> {
              int count = page.select(selector).size();
              if (count > 0) {
                removed.add(Words.count(count, noun));
              }
            });
    return new Omissions(removed, Html.refresh(page, true));
  }

  /**
   * The page without what runs, sends or loads from elsewhere. It is to be served in UTF-8, and
   * under a content security policy too, since browsers may parse it otherwise than jsoup does.
   *
   * @param links gives the address for a link to an http or https URL, which opens in the whole
   *     window
   * @param hasStyles false for a page that shows all that its styles would hide or cover
   */
  public String inert(
      Relocation relocation, Function<String, Optional<String>> links, boolean hasStyles) {
    Document page = body.parse(() -> rewrite(relocation, links));
    if (hasStyles) {
      page.head().appendElement("style").appendChild(new DataNode(UNHIDING));
    } else {
      page.select("style, link").remove();
      page.getAllElements().removeAttr("style").removeAttr("hidden");
      page.head()
          .appendElement("style")
          .appendChild(new DataNode("img,svg{max-width:100%;max-height:20em}"));
    }
    page.outputSettings().prettyPrint(false);
    return page.outerHtml();
  }

  private Document parse() {
    String html =
        body.mediaType().contains("xhtml")
            ? EMPTY_ELEMENT.matcher(body.text()).replaceAll("<$1$2></$1>")
            : body.text();
    return Jsoup.parse(html, body.base(), Html.parser(false));
  }

  private String baseOf(Document page) {
    return Optional.ofNullable(page.selectFirst("base[href]"))
        .flatMap(element -> Html.base(body.base(), element))
        .orElse(body.base());
  }

  private Document rewrite(Relocation relocation, Function<String, Optional<String>> links) {
    Document page = parse();
    Referrer referrer = new Referrer(baseOf(page), body);
    showFigures(page);
    Html.refresh(page, true)
        .filter(unused -> !page.body().hasText())
        .ifPresent(target -> page.body().appendElement("a").attr("href", target).text(target));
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

  /** As an image, a picture can run nothing. */
  private static void showFigures(Document page) {
    for (Element figure : page.select("object[data], embed[src]")) {
      String address = Html.embeddedIn(figure);
      if (Stream.of(figure.attr("type"), address).anyMatch(PICTURE.asMatchPredicate())) {
        figure
            .tagName("img")
            .attr("src", address)
            .attr("alt", figure.text())
            .removeAttr("data")
            .empty();
      }
    }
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
