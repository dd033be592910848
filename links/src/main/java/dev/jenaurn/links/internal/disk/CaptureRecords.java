package dev.jenaurn.links.internal.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.internal.cdx.LocalArchive;
import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.links.internal.web.SiteReply;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.MediaType;
import org.netpreserve.jwarc.MessageVersion;
import org.netpreserve.jwarc.WarcCaptureRecord;
import org.netpreserve.jwarc.WarcCompression;
import org.netpreserve.jwarc.WarcDigest;
import org.netpreserve.jwarc.WarcRequest;
import org.netpreserve.jwarc.WarcResponse;
import org.netpreserve.jwarc.WarcRevisit;
import org.netpreserve.jwarc.WarcTruncationReason;
import org.netpreserve.jwarc.WarcWriter;
import org.netpreserve.jwarc.Warcinfo;

/** Writes the records of one visit as WARC 1.1, each gzipped by itself and all with one date. */
final class CaptureRecords implements Closeable {
  /** The client undoes chunks, so the length is written anew. Cookies would be published. */
  private static final Set<String> LEFT_OUT =
      Set.of("transfer-encoding", "content-length", "set-cookie", "set-cookie2");

  private final WarcWriter writer;
  private final Instant time;

  CaptureRecords(WritableByteChannel channel, Instant time) throws IOException {
    this.writer = new WarcWriter(channel, WarcCompression.GZIP);
    this.time = time;
  }

  /** SHA-1 is what crawlers and archives use, so only it can be compared with their digests. */
  static WarcDigest payloadDigest(SiteReply reply) throws IOException {
    return digest(reply.body());
  }

  void info(String filename, String software) throws IOException {
    Map<String, List<String>> fields = new TreeMap<>();
    fields.put("software", List.of(software));
    fields.put("format", List.of("WARC File Format 1.1"));
    writer.write(
        new Warcinfo.Builder()
            .version(MessageVersion.WARC_1_1)
            .date(time)
            .filename(filename)
            .fields(fields)
            .build());
  }

  /** Writes a reply, as a revisit if it has an original, and then its request. */
  void exchange(SiteReply reply, LocalArchive.@Nullable Original original) throws IOException {
    WarcCaptureRecord record = original == null ? response(reply) : revisit(reply, original);
    writer.write(record);
    byte[] head = requestHead(reply.request());
    writer.write(
        new WarcRequest.Builder(reply.url())
            .version(MessageVersion.WARC_1_1)
            .date(time)
            .concurrentTo(record.id())
            .blockDigest(digest(new ByteArrayInputStream(head)))
            .body(MediaType.HTTP_REQUEST, head)
            .build());
  }

  private WarcResponse response(SiteReply reply) throws IOException {
    long length = head(reply).length + reply.length();
    return new WarcResponse.Builder(reply.url())
        .version(MessageVersion.WARC_1_1)
        .date(time)
        .payloadDigest(payloadDigest(reply))
        .blockDigest(digest(block(reply)))
        .body(MediaType.HTTP_RESPONSE, Channels.newChannel(block(reply)), length)
        .build();
  }

  private WarcRevisit revisit(SiteReply reply, LocalArchive.Original original) throws IOException {
    byte[] head = head(reply);
    WarcRevisit.Builder revisit =
        new WarcRevisit.Builder(reply.url(), WarcRevisit.IDENTICAL_PAYLOAD_DIGEST_1_1)
            .version(MessageVersion.WARC_1_1)
            .date(time)
            .payloadDigest(payloadDigest(reply))
            .blockDigest(digest(new ByteArrayInputStream(head)))
            .truncated(WarcTruncationReason.LENGTH)
            .setHeader("WARC-Refers-To-Target-URI", original.url())
            .setHeader("WARC-Refers-To-Date", original.time().toString())
            .body(MediaType.HTTP_RESPONSE, head);
    if (original.id() != null) {
      revisit.setHeader("WARC-Refers-To", "<" + original.id() + ">");
    }
    return revisit.build();
  }

  /** The client does not give the bytes that it sent and received, so heads are put together. */
  private static byte[] requestHead(Transport.Request request) {
    Map<String, List<String>> fields = new TreeMap<>();
    request.headers().forEach((name, value) -> fields.put(name, List.of(value)));
    return head(
        "GET " + request.target() + " HTTP/1.1\r\nHost: " + request.uri().getRawAuthority(),
        fields);
  }

  private static byte[] head(SiteReply reply) throws IOException {
    String start = "HTTP/1.1 " + reply.status() + " \r\nContent-Length: " + reply.length();
    return head(start, reply.headers().map());
  }

  private static byte[] head(String start, Map<String, List<String>> fields) {
    StringBuilder head = new StringBuilder(start).append("\r\n");
    for (var field : fields.entrySet()) {
      if (LEFT_OUT.stream().noneMatch(field.getKey()::equalsIgnoreCase)) {
        field.getValue().forEach(value -> head.append(field.getKey() + ": " + value + "\r\n"));
      }
    }
    return head.append("\r\n").toString().getBytes(ISO_8859_1);
  }

  private static InputStream block(SiteReply reply) throws IOException {
    return new SequenceInputStream(new ByteArrayInputStream(head(reply)), reply.body());
  }

  static WarcDigest digest(InputStream bytes) throws IOException {
    try (bytes) {
      return new WarcDigest("sha1", DigestUtils.sha1(bytes));
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
