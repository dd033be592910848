package dev.jenaurn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a WARC file of made-up captures. Dates are written as given, such as {@code
 * 2014-01-03T03:03:21Z}.
 *
 * <pre>{@code
 * new MadeUpWarc()
 *     .response("http://example.org/", "2010-01-01T00:00:00Z", "text/html", "<p>Hello")
 *     .revisit("http://example.org/", "2012-01-01T00:00:00Z")
 *     .redirect("http://example.org/old", "2012-01-01T00:00:00Z", 301, "/")
 *     .write(folder.resolve("site.warc.gz"));
 * }</pre>
 *
 * <p>It puts the bytes together itself, so that a test can also make records that no careful writer
 * would.
 */
public final class MadeUpWarc {
  private static final String HTTP_RESPONSE = "application/http;msgtype=response";

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(Map<String, String> fields, byte[] block) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Original(Map<String, String> fields, byte[] head) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Original> latest = new HashMap<>();

  /** Adds a 200 reply with a body in UTF-8. */
  public MadeUpWarc response(String url, String date, String contentType, String body) {
    return response(url, date, 200, contentType, body);
  }

  /** Adds a reply with any status and a body in UTF-8. */
  public MadeUpWarc response(String url, String date, int status, String contentType, String body) {
    byte[] bytes = body.getBytes(UTF_8);
    return response(
        url,
        date,
        status,
        bytes,
        "Content-Type: " + contentType,
        "Content-Length: " + bytes.length);
  }

  /** Adds a reply with exactly these header lines, and the body as it went over the wire. */
  public MadeUpWarc response(String url, String date, int status, byte[] body, String... headers) {
    StringBuilder lines = new StringBuilder("HTTP/1.1 " + status + " Made up\r\n");
    for (String header : headers) {
      lines.append(header).append("\r\n");
    }
    byte[] head = lines.append("\r\n").toString().getBytes(UTF_8);
    record("response", url, date, HTTP_RESPONSE, join(List.of(head, body)));
    field("WARC-Payload-Digest", digest(body));
    latest.put(url, new Original(last(), head));
    return this;
  }

  /** Adds a redirect with an empty body. */
  public MadeUpWarc redirect(String url, String date, int status, String location) {
    return response(url, date, status, new byte[0], "Location: " + location, "Content-Length: 0");
  }

  /** Adds a revisit of the last reply that was added for the same URL. */
  public MadeUpWarc revisit(String url, String date) {
    return revisit(url, date, this, url);
  }

  /** Adds a revisit of the last reply that was added for a URL to some file. */
  public MadeUpWarc revisit(String url, String date, MadeUpWarc file, String originalUrl) {
    Original original = file.latest.get(originalUrl);
    if (original == null) {
      throw new IllegalArgumentException("no reply was added for " + originalUrl);
    }
    record("revisit", url, date, HTTP_RESPONSE, original.head());
    field("WARC-Profile", "http://netpreserve.org/warc/1.1/revisit/identical-payload-digest");
    copy(original, "WARC-Payload-Digest", "WARC-Payload-Digest");
    copy(original, "WARC-Record-ID", "WARC-Refers-To");
    copy(original, "WARC-Target-URI", "WARC-Refers-To-Target-URI");
    copy(original, "WARC-Date", "WARC-Refers-To-Date");
    return this;
  }

  /** Adds a record that has content and no HTTP head. */
  public MadeUpWarc resource(String url, String date, String contentType, String body) {
    byte[] bytes = body.getBytes(UTF_8);
    return record("resource", url, date, contentType, bytes)
        .field("WARC-Payload-Digest", digest(bytes));
  }

  /** Adds the request that led to the record before it. */
  public MadeUpWarc request(String method) {
    Map<String, String> reply = last();
    String url = reply.getOrDefault("WARC-Target-URI", "");
    byte[] block = (method + " " + url + " HTTP/1.1\r\n\r\n").getBytes(UTF_8);
    String date = reply.getOrDefault("WARC-Date", "");
    return record("request", url, date, "application/http;msgtype=request", block)
        .field("WARC-Concurrent-To", reply.getOrDefault("WARC-Record-ID", ""));
  }

  /** Adds a record of any type with exactly this block. */
  public MadeUpWarc record(String type, String url, String date, String contentType, byte[] block) {
    byte[] seed = (entries.size() + type + url + date + digest(block)).getBytes(UTF_8);
    entries.add(new Entry(new LinkedHashMap<>(), block));
    return field("WARC-Type", type)
        .field("WARC-Record-ID", "<urn:uuid:" + UUID.nameUUIDFromBytes(seed) + ">")
        .field("WARC-Target-URI", url)
        .field("WARC-Date", date)
        .field("Content-Type", contentType)
        .field("Content-Length", Integer.toString(block.length));
  }

  /** Sets a WARC header field of the last record. */
  public MadeUpWarc field(String name, String value) {
    last().put(name, value);
    return this;
  }

  /** Takes WARC header fields out of the last record. */
  public MadeUpWarc without(String... names) {
    last().keySet().removeAll(List.of(names));
    return this;
  }

  /** The records, uncompressed. */
  public List<byte[]> records() {
    List<byte[]> records = new ArrayList<>();
    for (Entry entry : entries) {
      StringBuilder head = new StringBuilder("WARC/1.1\r\n");
      entry.fields().forEach((name, value) -> head.append(name + ": " + value + "\r\n"));
      byte[] header = head.append("\r\n").toString().getBytes(UTF_8);
      records.add(join(List.of(header, entry.block(), "\r\n\r\n".getBytes(UTF_8))));
    }
    return records;
  }

  /** Writes the file and its folder. A name that ends in {@code .gz} has each record gzipped. */
  public Path write(Path file) throws IOException {
    List<byte[]> records = records();
    if (file.toString().endsWith(".gz")) {
      records.replaceAll(MadeUpWarc::gzip);
    }
    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
    return Files.write(file, join(records));
  }

  /** The parts, one after another. */
  public static byte[] join(List<byte[]> parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    parts.forEach(all::writeBytes);
    return all.toByteArray();
  }

  /** The bytes as one gzip member. */
  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return zipped.toByteArray();
  }

  /** The digest as crawlers write it: {@code sha1:} and 32 characters of Base32. */
  public static String digest(byte[] bytes) {
    try {
      BigInteger bits = new BigInteger(1, MessageDigest.getInstance("SHA-1").digest(bytes));
      StringBuilder text = new StringBuilder("sha1:");
      for (int shift = 155; shift >= 0; shift -= 5) {
        text.append(
            "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".charAt(bits.shiftRight(shift).intValue() & 31));
      }
      return text.toString();
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  private void copy(Original original, String from, String to) {
    String value = original.fields().get(from);
    if (value != null) {
      field(to, value);
    }
  }

  private Map<String, String> last() {
    return entries.get(entries.size() - 1).fields();
  }
}
