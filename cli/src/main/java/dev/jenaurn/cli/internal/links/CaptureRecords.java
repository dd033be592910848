package dev.jenaurn.cli.internal.links;

import dev.jenaurn.archive.internal.warc.Entry;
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
import org.netpreserve.jwarc.WarcWriter;
import org.netpreserve.jwarc.Warcinfo;

/** Writes the records of one visit as WARC 1.1, each gzipped by itself and all with one date. */
final class CaptureRecords implements Closeable {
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
  void exchange(SiteReply reply, @Nullable Entry original) throws IOException {
    WarcCaptureRecord record = original == null ? response(reply) : revisit(reply, original);
    writer.write(record);
    byte[] head = reply.requestHead();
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
    long length = reply.head().length + reply.length();
    return new WarcResponse.Builder(reply.url())
        .version(MessageVersion.WARC_1_1)
        .date(time)
        .payloadDigest(payloadDigest(reply))
        .blockDigest(digest(block(reply)))
        .body(MediaType.HTTP_RESPONSE, Channels.newChannel(block(reply)), length)
        .build();
  }

  private WarcRevisit revisit(SiteReply reply, Entry original) throws IOException {
    byte[] head = reply.head();
    WarcRevisit.Builder revisit =
        new WarcRevisit.Builder(reply.url(), WarcRevisit.IDENTICAL_PAYLOAD_DIGEST_1_1)
            .version(MessageVersion.WARC_1_1)
            .date(time)
            .payloadDigest(payloadDigest(reply))
            .blockDigest(digest(new ByteArrayInputStream(head)))
            .setHeader("WARC-Refers-To-Target-URI", original.url())
            .setHeader("WARC-Refers-To-Date", original.time().toString())
            .body(MediaType.HTTP_RESPONSE, head);
    if (original.id() != null) {
      revisit.setHeader("WARC-Refers-To", "<" + original.id() + ">");
    }
    return revisit.build();
  }

  private static InputStream block(SiteReply reply) throws IOException {
    return new SequenceInputStream(new ByteArrayInputStream(reply.head()), reply.body());
  }

  private static WarcDigest digest(InputStream bytes) throws IOException {
    return new WarcDigest("sha1", DigestUtils.sha1(bytes));
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
