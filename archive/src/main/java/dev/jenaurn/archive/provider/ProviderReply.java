package dev.jenaurn.archive.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.file.internal.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.apache.jena.atlas.web.ContentType;

/** One reply of a resolver, read whole. */
final class ProviderReply {
  static final int MAX_BYTES = 1 << 20;

  final int status;

  /** The reason phrase of a urn:dns reply, in which a redirect may stand; else empty. */
  final String reason;

  final String location;
  private final ContentType type;
  private final byte[] body;

  ProviderReply(Transport.Reply reply, boolean speaksDns) throws IOException {
    try (InputStream in = reply.body()) {
      status = reply.status();
      reason = speaksDns ? reply.reason() : "";
      location = reply.headers().firstValue("Location").orElse("");
      String declared = reply.headers().firstValue("Content-Type").orElse("");
      type = ContentType.create(declared.contains("/") ? declared : "text/plain");
      body = status == 200 ? in.readNBytes(MAX_BYTES + 1) : new byte[0];
    }
    if (body.length > MAX_BYTES) {
      throw new IOException("the reply is longer than " + MAX_BYTES + " bytes");
    }
  }

  boolean isRedirect() {
    return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
  }

  String mediaType() {
    return Payload.mediaType(type.getContentTypeStr());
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
