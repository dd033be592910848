package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.internal.values.Percent;
import java.time.Instant;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** A {@code data:} URI (RFC 2397), which is its own capture at any time. */
record DataCapture(String url, Instant time) implements Capture {
  private static final String SCHEME = "data:";
  private static final String BASE64 = ";base64";

  static boolean isData(String url) {
    return url.startsWith(SCHEME);
  }

  @Override
  public String archive() {
    return "data";
  }

  @Override
  public Optional<String> location() {
    return Optional.of(url);
  }

  @Override
  public OptionalInt status() {
    return OptionalInt.of(200);
  }

  @Override
  public Optional<String> mediaType() {
    return Optional.of(Payload.mediaType(contentType()));
  }

  @Override
  public Optional<String> digest() {
    return Optional.empty();
  }

  @Override
  public Content open() throws ArchiveException {
    int comma = url.indexOf(',');
    if (comma < 0) {
      throw new ArchiveException(archive(), Reason.DAMAGED, "the URI has no comma before its data");
    }
    try {
      String data = unescape(url.substring(comma + 1));
      byte[] body =
          isBase64()
              ? Base64.getDecoder().decode(data.replaceAll("\\s", ""))
              : data.getBytes(ISO_8859_1);
      return Content.of(this, 200, Optional.of(contentType()), body)
          .withVerification(() -> Verification.VERIFIED);
    } catch (IllegalArgumentException e) {
      String message = "the URI's data is not Base64: " + e.getMessage();
      throw new ArchiveException(archive(), Reason.DAMAGED, message, e);
    }
  }

  private String head() {
    return url.substring(SCHEME.length(), Math.max(SCHEME.length(), url.indexOf(',')));
  }

  private boolean isBase64() {
    return head().toLowerCase(Locale.ROOT).endsWith(BASE64);
  }

  /** It ends up in a header, so an escaped line break must not come through. */
  private String contentType() {
    String head = head().substring(0, head().length() - (isBase64() ? BASE64.length() : 0));
    String type = unescape(head).replaceAll("[^ -~]", "").strip();
    if (type.isEmpty()) {
      return "text/plain;charset=US-ASCII";
    }
    return type.startsWith(";") ? "text/plain" + type : type;
  }

  /** One character for each byte. */
  private static String unescape(String text) {
    return new String(Percent.decodeBytes(text), ISO_8859_1);
  }
}
