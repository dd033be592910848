package dev.jenaurn.fuseki.internal.view;

import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.internal.charset.Charsets;
import dev.jenaurn.archive.internal.charset.Encoding;
import dev.jenaurn.archive.internal.page.Medium;
import dev.jenaurn.archive.internal.page.StyleSheet;
import dev.jenaurn.archive.internal.page.WebPage;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.internal.text.Words;
import java.io.IOException;

/** A capture's body, read so that it can be rewritten. */
public final class Shown {
  private final String url;
  private final String contentType;
  private final byte[] body;

  private Shown(String url, String contentType, byte[] body) {
    this.url = url;
    this.contentType = contentType;
    this.body = body;
  }

  /** What a capture is to a reader. */
  public static Medium mediumOf(Resolution.Found found) throws IOException {
    try (Content content = found.open()) {
      return Medium.of(content.contentType().orElse(""), content.body().readNBytes(Medium.HEAD));
    }
  }

  /** Reads a page, a style sheet or a text, or refuses one that is too large. */
  public static Shown read(Resolution.Found found) throws IOException, Refusal {
    try (Content content = found.open()) {
      byte[] body = content.body().readNBytes(WebPage.MAX_BYTES + 1);
      if (body.length > WebPage.MAX_BYTES) {
        throw new Refusal(
            422,
            "Too large to show",
            "It is over the limit of "
                + Words.count(WebPage.MAX_BYTES, "byte")
                + " for a view. N2R gives its bytes.");
      }
      return new Shown(found.capture().url(), content.contentType().orElse(""), body);
    }
  }

  /** The body as a page. */
  public WebPage page() {
    return WebPage.of(url, contentType, body);
  }

  /** The body as a style sheet of a page in some encoding. */
  public StyleSheet styleSheet(Encoding inherited) {
    return StyleSheet.of(url, contentType, body, inherited);
  }

  /** The body as plain text. */
  public String text() {
    return Charsets.decode(body, contentType).text();
  }
}
