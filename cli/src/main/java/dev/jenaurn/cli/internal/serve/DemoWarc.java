package dev.jenaurn.cli.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.netpreserve.jwarc.HttpResponse;
import org.netpreserve.jwarc.MediaType;
import org.netpreserve.jwarc.WarcCompression;
import org.netpreserve.jwarc.WarcDigest;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;
import org.netpreserve.jwarc.WarcRevisit;
import org.netpreserve.jwarc.WarcWriter;
import org.netpreserve.jwarc.Warcinfo;

/** Writes the crawls that {@code captures.txt} lists, as a crawler would have. */
final class DemoWarc {
  private static final Map<Integer, String> REASONS =
      Map.of(200, "OK", 301, "Moved Permanently", 410, "Gone");

  private static final Map<String, String> TYPES =
      Map.of("ttl", "text/turtle", "css", "text/css", "svg", "image/svg+xml");

  private final Map<String, WarcResponse> originals = new HashMap<>();

  private DemoWarc() {}

  static void write(Path file) throws IOException {
    DemoWarc crawls = new DemoWarc();
    try (WarcWriter out =
        new WarcWriter(Channels.newChannel(Files.newOutputStream(file)), WarcCompression.GZIP)) {
      out.write(
          new Warcinfo.Builder()
              .fields(Map.of("description", List.of("Made up for the jena-urn demo")))
              .build());
      for (String line : DemoData.text("captures.txt").lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          String[] fields = line.split(" +", -1);
          out.write(
              crawls.capture(
                  Instant.parse(fields[0]), Integer.parseInt(fields[1]), fields[2], fields[3]));
        }
      }
    }
  }

  private WarcRecord capture(Instant time, int status, String url, String content)
      throws IOException {
    boolean isRedirect = status == 301;
    byte[] body = isRedirect ? new byte[0] : DemoData.text(content).getBytes(UTF_8);
    String type = TYPES.getOrDefault(content.substring(content.lastIndexOf('.') + 1), "text/html");
    WarcDigest digest = new WarcDigest("sha1", DigestUtils.sha1(body));
    HttpResponse.Builder reply = new HttpResponse.Builder(status, REASONS.getOrDefault(status, ""));
    if (isRedirect) {
      reply.addHeader("Location", content);
    }
    WarcResponse original = originals.get(content);
    if (original != null) {
      return new WarcRevisit.Builder(url, WarcRevisit.IDENTICAL_PAYLOAD_DIGEST_1_0)
          .date(time)
          .refersTo(original.id(), original.target(), original.date())
          .payloadDigest(digest)
          .body(reply.addHeader("Content-Type", type + ";charset=utf-8").build())
          .build();
    }
    WarcResponse response =
        new WarcResponse.Builder(url)
            .date(time)
            .payloadDigest(digest)
            .body(reply.body(MediaType.parse(type + ";charset=utf-8"), body).build())
            .build();
    originals.put(content, response);
    return response;
  }
}
