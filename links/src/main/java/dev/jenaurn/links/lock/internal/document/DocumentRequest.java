package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import java.util.Locale;

/**
 * An address, and what is wanted from it. By content negotiation one address can give both a
 * vocabulary and a JSON-LD context, as that of Activity Streams does.
 *
 * @param url in normal form and without a fragment, if it is a web address
 */
public record DocumentRequest(String url, Role role) {
  /** What is wanted. */
  public enum Role {
    DOCUMENT,
    CONTEXT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public DocumentRequest {
    url = References.isWeb(url) ? References.withoutFragment(UrlMatch.normalize(url)) : url;
  }

  public static DocumentRequest document(String url) {
    return new DocumentRequest(url, Role.DOCUMENT);
  }

  public static DocumentRequest context(String url) {
    return new DocumentRequest(url, Role.CONTEXT);
  }

  public boolean isContext() {
    return role == Role.CONTEXT;
  }

  @Override
  public String toString() {
    return (isContext() ? "the JSON-LD context <" : "<") + Words.brief(url) + ">";
  }
}
