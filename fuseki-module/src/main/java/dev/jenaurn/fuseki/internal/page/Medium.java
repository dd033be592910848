package dev.jenaurn.fuseki.internal.page;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.file.internal.Payload;
import java.io.IOException;
import java.util.regex.Pattern;

/** What a body is to a person who wants to see it. */
public enum Medium {
  PAGE,
  IMAGE,
  PDF,
  TEXT,
  OTHER;

  private static final int HEAD = 1024;

  private static final Pattern TEXT_TYPE =
      Pattern.compile("text/.*|.*[/+](?:json|xml|javascript|n-triples|n-quads|trig|x-turtle)");
  private static final Pattern OPENS_PAGE =
      Pattern.compile("(?i)<(?:!doctype html|html|head|body|title)\\b");
  private static final Pattern OPENS_IMAGE = Pattern.compile("GIF8|\\x89PNG|\\xFF\\xD8\\xFF");

  /**
   * What a capture is, by its {@code Content-Type}, and by its first bytes where that says nothing.
   */
  public static Medium of(Resolution.Found found) throws IOException {
    try (Content content = found.open()) {
      return of(content.contentType().orElse(""), content.body().readNBytes(HEAD));
    }
  }

  private static Medium of(String contentType, byte[] body) {
    String type = Payload.mediaType(contentType);
    String head = new String(body, 0, Math.min(body.length, HEAD), ISO_8859_1);
    if (head.startsWith("%PDF-") || (type.equals("application/pdf") && head.contains("%PDF-"))) {
      return PDF;
    } else if (type.equals("text/html") || type.equals("application/xhtml+xml")) {
      return PAGE;
    } else if (type.startsWith("image/") || OPENS_IMAGE.matcher(head).lookingAt()) {
      return IMAGE;
    } else if (TEXT_TYPE.matcher(type).matches()) {
      return TEXT;
    } else if (head.chars().anyMatch(c -> c < '\t')) {
      return OTHER;
    }
    return OPENS_PAGE.matcher(head).find() ? PAGE : TEXT;
  }
}
