package dev.jenaurn.archive.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.atlas.web.ContentType;
import org.jspecify.annotations.Nullable;

/** One reply of a resolver, read whole. */
final class ProviderReply {
  static final int MAX_BYTES = 1 << 20;

  final int status;

  /** The reason phrase of a urn:dns reply; else empty. */
  final String reason;

  final String location;
  private final ContentType type;
  private final byte[] body;

  /**
   * @param header gives a header's value, or null
   * @param in read only for a status of 200
   */
  ProviderReply(
      int status,
      String reason,
      Function<String, @Nullable String> header,
      IOSupplier<InputStream> in)
      throws IOException {
    this.status = status;
    this.reason = reason;
    location = Objects.requireNonNullElse(header.apply("Location"), "").strip();
    String declared = Objects.requireNonNullElse(header.apply("Content-Type"), "");
    type = ContentType.create(declared.contains("/") ? declared : "text/plain");
    body = status == 200 ? in.get().readNBytes(MAX_BYTES + 1) : new byte[0];
    if (body.length > MAX_BYTES) {
      throw new IOException("the reply is longer than " + MAX_BYTES + " bytes");
    } else if (status == 200 && body.length < NumberUtils.toLong(header.apply("Content-Length"))) {
      throw new IOException("the reply is cut off");
    }
  }

  /** Sends a GET, and follows no redirect. */
  static ProviderReply get(URI address, String accept, Transport transport, Deadline deadline)
      throws IOException, InterruptedException {
    HttpResponse<? extends InputStream> reply =
        transport.send(transport.request(address).header("Accept", accept), deadline);
    try (InputStream body = reply.body()) {
      return new ProviderReply(
          reply.statusCode(),
          "",
          name -> reply.headers().firstValue(name).orElse(null),
          () -> body);
    }
  }

  boolean isRedirect() {
    return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
  }

  String mediaType() {
    return type.getContentTypeStr().strip().toLowerCase(Locale.ROOT);
  }

  byte[] body() {
    return body;
  }

  String text() {
    String text;
    try {
      text = new String(body, Charset.forName(type.getCharset()));
    } catch (IllegalArgumentException noneOrUnknown) {
      text = new String(body, UTF_8);
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
