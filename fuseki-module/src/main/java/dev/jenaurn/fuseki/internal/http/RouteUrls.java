package dev.jenaurn.fuseki.internal.http;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Uris;
import java.time.Instant;
import java.util.Optional;

/**
 * The resolver's addresses as a caller must write them.
 *
 * @param base an absolute URL that ends in a slash, such as {@code https://id.example/uri-res/}
 */
public record RouteUrls(String base) {
  /** Where the resolver is, within Fuseki's context path. */
  public static final String PATH = "/uri-res/";

  /** The address that asks a route about a name or URL. */
  public String of(String route, Object operand) {
    return base + route + "?" + operand;
  }

  /**
   * The address of a Memento route for a URL. pywb and MemGator cut a link at its first semicolon,
   * so a URL that has one is escaped as a whole.
   *
   * @param prefix the route, with its question mark and any times
   */
  public String ofUrl(String prefix, String url) {
    return base + prefix + (url.contains(";") ? Percent.component(url) : url);
  }

  /** The page for a name or URL. */
  public String page(Object text) {
    // Colons and slashes are left as they are, so that the address stays readable.
    return base
        + "?q="
        + Percent.encode(text.toString(), c -> Percent.isUnreserved(c) || c == ':' || c == '/');
  }

  /** The name that stands for exactly this capture; empty where its URL or year allows none. */
  public static Optional<Duri> nameOf(Capture capture) {
    return nameOf(capture.url(), capture.time());
  }

  /** The name of a URL at a time; empty where they allow none. */
  public static Optional<Duri> nameOf(String url, Instant time) {
    try {
      return Optional.of(Duri.of(url, time));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Where a capture is: at its archive, or here if it is read from a file. */
  public String locationOf(Capture capture) {
    return capture.location().orElseGet(() -> mementoOf(capture));
  }

  /** Where the capture that a name resolved to is, with the name's fragment put back. */
  public String locationOf(Resolution.Captured chosen) {
    return chosen
        .location()
        .orElseGet(() -> mementoOf(chosen.capture()) + fragmentOf(chosen.name()));
  }

  /** The fragment of a name's URI with its {@code #}, or nothing. */
  public static String fragmentOf(DatedName name) {
    return References.fragment(name.uri());
  }

  /**
   * Where a Memento client gets a capture as it is. That is its N2R address, unless N2R would
   * follow it as a redirect, interpret it as an error, or skip it as a bot challenge.
   */
  public String mementoOf(Capture capture) {
    if (!capture.isReadable() && capture.location().isPresent()) {
      return capture.location().get();
    }
    int status = capture.status().orElse(200);
    return nameOf(capture)
        .filter(name -> status < 300 && status != 202)
        .map(name -> of("N2R", name.toString().replace(";", "%3B")))
        .orElseGet(() -> memento(capture.time(), capture.url()));
  }

  /** The address of a URL's capture at a time. */
  public String memento(Instant time, String url) {
    return ofUrl("memento?" + Timestamps.format(time) + "/", Uris.normalize(url).orElse(url));
  }

  /** Whether a link to it is safe to put on a page, as one to {@code javascript:} is not. */
  public static boolean isLinkable(String uri) {
    return uri.regionMatches(true, 0, "http://", 0, 7)
        || uri.regionMatches(true, 0, "https://", 0, 8)
        || uri.regionMatches(true, 0, "ftp://", 0, 6)
        || uri.regionMatches(true, 0, "mailto:", 0, 7);
  }
}
