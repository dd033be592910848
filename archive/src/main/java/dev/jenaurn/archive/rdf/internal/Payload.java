package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.internal.charset.Charsets;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.archive.rdf.internal.term.Iris;
import dev.jenaurn.internal.rdf.SyntaxFamily;
import dev.jenaurn.internal.text.References;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** A captured body, with the labels that the site gave it. */
public final class Payload {
  private final String url;
  private final String contentType;
  private final byte[] bytes;

  private Payload(String url, String contentType, byte[] bytes) {
    this.url = url;
    this.contentType = contentType;
    this.bytes = bytes;
  }

  /** Reads a body, and unpacks it if it is a gzipped file such as {@code dump.ttl.gz}. */
  public static Payload read(String url, String contentType, InputStream body, RdfLimits limits)
      throws IOException {
    byte[] bytes = bounded(body, limits);
    if (bytes.length > 2 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B) {
      try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        bytes = bounded(unpacked, limits);
      } catch (IOException e) {
        throw UnreadableRdf.broken("gzip", 0, 0, String.valueOf(e.getMessage()));
      }
    }
    return new Payload(url, contentType, bytes);
  }

  private static byte[] bounded(InputStream in, RdfLimits limits) throws IOException {
    byte[] bytes = in.readNBytes(limits.bytes() + 1);
    if (bytes.length > limits.bytes()) {
      throw UnreadableRdf.tooLarge("it is over the limit of " + limits.bytes() + " bytes for RDF");
    }
    return bytes;
  }

  /** The original URL, fit to be a base IRI. */
  String base() {
    return Iris.repair(References.withoutFragment(url));
  }

  /** In lower case and without parameters; empty when the site sent none. */
  public String mediaType() {
    return mediaType(contentType);
  }

  /** The media type in a {@code Content-Type}. */
  public static String mediaType(String contentType) {
    return contentType.split("[;,]", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  /** What the body is, going by itself first and by its labels second; empty if no RDF or page. */
  public Optional<SyntaxFamily> syntax() {
    return SyntaxFamily.ofBinary(bytes)
        .or(() -> SyntaxFamily.of(text(), SyntaxFamily.declared(mediaType(), base())));
  }

  /** The body as text, however garbled. */
  public String text() {
    return decoded().text();
  }

  public byte[] bytes() {
    return bytes;
  }

  Charsets.Decoded decoded() {
    return Charsets.decode(bytes, contentType);
  }

  /** The text, unless it is garbled. */
  static String soundText(Charsets.Decoded decoded) {
    if (decoded.garbledAt() < 0) {
      return decoded.text();
    }
    long line =
        1 + decoded.text().chars().limit(decoded.garbledAt()).filter(c -> c == '\n').count();
    throw UnreadableRdf.broken(
        "text",
        line,
        0,
        "it is neither UTF-8 nor windows-1252, and declares no other charset that is read");
  }
}
