package dev.jenaurn.links.internal.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.work.AtomicFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.MediaType;
import org.netpreserve.jwarc.MessageVersion;
import org.netpreserve.jwarc.WarcCompression;
import org.netpreserve.jwarc.WarcDigest;
import org.netpreserve.jwarc.WarcResponse;
import org.netpreserve.jwarc.WarcTruncationReason;
import org.netpreserve.jwarc.WarcWriter;

/**
 * Writes a capture of another archive, with its redirects, as one WARC file. Archives hand on a
 * reply's status, media type and decoded body, so those are all that its head has.
 */
public final class CopiedRecords {
  private final WarcWriter writer;
  private final Path spool;

  /** Of all that is copied. It names the file, so a second copy takes the place of the first. */
  private final MessageDigest identity = DigestUtils.getSha256Digest();

  private CopiedRecords(WarcWriter writer, Path spool) {
    this.writer = writer;
    this.spool = spool;
  }

  /** Writes the file whole or not at all, and gives its path. */
  public static Path write(Resolution.Captured found, Path folder) throws IOException {
    Files.createDirectories(folder);
    try (AtomicFile file = AtomicFile.in(folder);
        AtomicFile spool = AtomicFile.in(folder)) {
      String digest;
      try (FileChannel channel =
              FileChannel.open(
                  file.draft(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
          WarcWriter writer = new WarcWriter(channel, WarcCompression.GZIP)) {
        digest = new CopiedRecords(writer, spool.draft()).addAll(found);
      }
      Path target =
          folder.resolve(
              "copy-" + Timestamps.format(found.capture().time()) + "-" + digest + ".warc.gz");
      if (!Files.exists(target)) {
        file.commit(target);
      }
      return target;
    }
  }

  private String addAll(Resolution.Captured chosen) throws IOException {
    for (Capture redirect : chosen.redirects()) {
      try (Content content = redirect.open()) {
        String target =
            content
                .redirect()
                .orElseThrow(
                    () ->
                        new ArchiveException(
                            redirect.archive(),
                            ArchiveException.Reason.FAILED,
                            redirect.url() + " is no longer served as a redirect"));
        add(redirect, content.status(), header("Location", Percent.ascii(target)), null, false);
      }
    }
    if (chosen instanceof Resolution.Found found) {
      try (Content content = found.open()) {
        String type = content.contentType().map(value -> header("Content-Type", value)).orElse("");
        add(found.capture(), content.status(), type, content, found.isDamaged());
      }
    } else {
      add(chosen.capture(), chosen.capture().status().orElse(404), "", null, false);
    }
    return HexFormat.of().formatHex(identity.digest(), 0, 8);
  }

  private static String header(String name, String value) {
    return name + ": " + value.replaceAll("\\p{Cntrl}", " ") + "\r\n";
  }

  private void add(
      Capture capture, int status, String headers, @Nullable Content content, boolean isDamaged)
      throws IOException {
    InputStream body = content == null ? InputStream.nullInputStream() : content.body();
    long length = Files.copy(body, spool, StandardCopyOption.REPLACE_EXISTING);
    byte[] head =
        ("HTTP/1.1 " + status + " \r\n" + headers + "Content-Length: " + length + "\r\n\r\n")
            .getBytes(ISO_8859_1);
    WarcDigest blockDigest = CaptureRecords.digest(block(head));
    identity.update((capture.url() + " " + capture.time() + " " + blockDigest).getBytes(UTF_8));
    try (InputStream block = block(head)) {
      WarcResponse.Builder record =
          new WarcResponse.Builder(capture.url())
              .version(MessageVersion.WARC_1_1)
              .date(capture.time())
              .setHeader("WARC-Source-URI", source(capture))
              .setHeader(
                  "WARC-Creation-Date", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
              .body(MediaType.HTTP_RESPONSE, Channels.newChannel(block), head.length + length);
      // With digests of ours, any other body would pass for a verified one.
      if (content == null || content.verification() == Verification.VERIFIED) {
        record
            .payloadDigest(CaptureRecords.digest(Files.newInputStream(spool)))
            .blockDigest(blockDigest);
      }
      writer.write(
          (isDamaged ? record.truncated(WarcTruncationReason.UNSPECIFIED) : record).build());
    }
  }

  /** The two fields are those that pywb writes when it records from another archive. */
  private static String source(Capture capture) {
    return Percent.ascii(capture.location().orElseGet(capture::archive));
  }

  private InputStream block(byte[] head) throws IOException {
    return new SequenceInputStream(new ByteArrayInputStream(head), Files.newInputStream(spool));
  }
}
