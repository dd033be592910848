package dev.jenaurn.archive.internal.page;

import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** What all readers of pages have in common. jsoup reads no DTD and fetches nothing. */
public final class Html {
  /** Deeper elements become siblings, as in browsers: old pages leave thousands of tags open. */
  private static final int MAX_DEPTH = 512;

  private static final Pattern REFRESH =
      Pattern.compile("(?is)(\\d+)[\\d.]*[;,\\s]\\s*(?:url\\s*=\\s*)?['\"]?([^'\"]+).*");

  private Html() {}

  /** The address of what an {@code object}, {@code embed} or {@code iframe} shows. */
  public static String embeddedIn(Element element) {
    return element.attr(element.nameIs("object") ? "data" : "src");
  }

  /** A parser for one page. */
  public static Parser parser(boolean isXml) {
    return (isXml ? Parser.xmlParser() : Parser.htmlParser()).setMaxDepth(MAX_DEPTH);
  }

  /** The address that a page's {@code base} gives; empty if it is none, which HTML then ignores. */
  public static Optional<String> base(String url, Element base) {
    String address =
        References.withoutFragment(
            References.resolve(url, Percent.repairIri(base.attr("href").strip())));
    try {
      URI uri = new URI(address);
      boolean lacksHost =
          address.regionMatches(true, 0, "http", 0, 4)
              && (uri.getRawAuthority() == null || uri.getRawAuthority().contains("%"));
      return uri.isAbsolute() && !uri.isOpaque() && !lacksHost
          ? Optional.of(address)
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** The words of an attribute that holds a list. */
  public static List<String> tokens(String list) {
    return List.of(StringUtils.split(list));
  }

  /**
   * Where a {@code meta} refresh leads, if that is another address.
   *
   * @param isStub whether the page has nothing else to say. Otherwise a late refresh is a session's
   *     end, and one in a {@code noscript} leads to advice on scripts.
   */
  public static Optional<String> refresh(Document page, boolean isStub) {
    for (Element meta : page.select("meta[http-equiv=refresh]")) {
      Matcher refresh = REFRESH.matcher(meta.attr("content").strip());
      if (refresh.matches()
          && (isStub || (refresh.group(1).length() < 2 && meta.closest("noscript") == null))) {
        String target = References.resolve(page.baseUri(), refresh.group(2).strip());
        return Optional.of(Percent.repairIri(target))
            .filter(
                url ->
                    References.isWeb(url)
                        && !References.withoutFragment(url).equals(page.location()));
      }
    }
    return Optional.empty();
  }
}
