package dev.jenaurn.fuseki.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.ConcurrencyLimit;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.internal.values.Percent;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends archived bytes. Browsers are told to sandbox them, and a body that fails part-way is never
 * ended as if it were complete.
 */
final class CaptureSender {
  private static final Logger LOG = LoggerFactory.getLogger(CaptureSender.class);

  /** A body up to this size is read before the reply starts, so its faults get a status. */
  private static final int HELD_BYTES = 64 * 1024;

  /** The second policy keeps a page from calling on the live web, or on Fuseki's other routes. */
  private static final List<String> POLICIES =
      List.of("sandbox", "default-src 'none'; style-src 'unsafe-inline'; img-src data:");

  private CaptureSender() {}

  /** Sets the headers of a memento. No archived header but the content's type is ever sent. */
  static void describe(Exchange exchange, Capture capture) {
    RouteUrls addresses = exchange.addresses();
    exchange.response().setHeader("Memento-Datetime", HttpDates.format(capture.time()));
    exchange.links(
        List.of(
            Link.of(capture.url(), "original"),
            Link.of(addresses.ofUrl("timegate?", capture.url()), "timegate"),
            TimeMapRoute.link(addresses, capture.url(), "timemap")));
  }

  static void warnOfDamage(Exchange exchange) {
    exchange.header("Warning", "299 - \"The archived body is damaged or cut off\"");
  }

  static void tell(Exchange exchange, Verification verification) {
    exchange.header("URN-Verified", String.valueOf(verification == Verification.VERIFIED));
    if (verification == Verification.MISMATCHED) {
      exchange.header("Warning", "299 - \"The body lacks the digest that the archive lists\"");
    }
  }

  /** Answers 304, and says so, if the caller already has this capture. */
  static boolean isUnchanged(Exchange exchange, Capture capture) {
    String record = capture.time().toEpochMilli() + capture.digest().orElse(capture.archive());
    return exchange.isUnchanged(
        Exchange.tag(record, capture.url().getBytes(UTF_8)), capture.time());
  }

  interface Sender {
    void send(Exchange exchange, Content content) throws IOException, Refusal;
  }

  /** Ends an answer that has been started, with 304 or with the capture. */
  static void sendUnlessUnchanged(
      Exchange exchange, ConcurrencyLimit archives, Resolution.Found found, Sender sender)
      throws IOException, Refusal {
    if (!isUnchanged(exchange, found.capture())) {
      archives.run(
          () -> {
            try (Content content = found.open()) {
              sender.send(exchange, content);
            }
          });
    }
  }

  /** Ends an answer that has been started with a capture's body. */
  static void send(Exchange exchange, Content content) throws IOException, Refusal {
    send(exchange, content, content.contentType().orElse("application/octet-stream"), POLICIES);
  }

  /**
   * Browsers show no PDF in a sandbox. With this type they hand it to a viewer that has one of its
   * own.
   */
  static void sendPdf(Exchange exchange, Content content) throws IOException, Refusal {
    send(exchange, content, "application/pdf", List.of("frame-ancestors 'self'"));
  }

  private static void send(Exchange exchange, Content content, String type, List<String> policies)
      throws IOException, Refusal {
    try {
      InputStream body = content.body();
      byte[] start = body.readNBytes(HELD_BYTES + 1);
      tell(exchange, content.verification());
      policies.forEach(policy -> exchange.response().addHeader("Content-Security-Policy", policy));
      if (start.length <= HELD_BYTES) {
        exchange.sendBody(type, start);
        return;
      }
      InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), body);
      if (content.length().isEmpty() && exchange.lacksChunks()) {
        spool(exchange, type, whole);
      } else {
        stream(exchange, type, whole, content.length().orElse(-1));
      }
    } catch (ArchiveException e) {
      if (!exchange.response().isCommitted()) {
        throw HttpOutcomes.refusal(List.of(e));
      }
      LOG.warn("Reply cut off: {}", Percent.ascii(content.capture().url()) + ": " + e.getMessage());
      exchange.abort();
    }
  }

  /** Without chunks or a length, a cut-off reply would look like one that had ended. */
  private static void spool(Exchange exchange, String type, InputStream body) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("jena-urn", ".body"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      long length = body.transferTo(Channels.newOutputStream(file));
      stream(exchange, type, Channels.newInputStream(file.position(0)), length);
    }
  }

  /**
   * Sends each block only once the next has been read, because a fault such as a wrong checksum
   * shows only after the last byte.
   */
  private static void stream(Exchange exchange, String type, InputStream body, long length)
      throws IOException {
    HttpServletResponse response = exchange.response();

    exchange.header("Content-Type", type);
    if (length >= 0) {
      response.setContentLengthLong(length);
    }
    response.flushBuffer();
    if (exchange.isHead()) {
      return;
    }
    OutputStream out = response.getOutputStream();
    byte[] block = body.readNBytes(HELD_BYTES);
    while (block.length > 0) {
      byte[] next = body.readNBytes(HELD_BYTES);
      out.write(block);
      block = next;
    }
  }
}
