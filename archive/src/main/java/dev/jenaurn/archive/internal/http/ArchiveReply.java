package dev.jenaurn.archive.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.format.LinkFormat;
import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.file.internal.Payload;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.http.HttpHeaders;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reply whose body is still to be read. It must be closed. */
public final class ArchiveReply implements AutoCloseable {
  /** The most bytes in one page of a listing, decoded. */
  public static final long MAX_LISTING_BYTES = 256L << 20;

  private static final int MAX_NOTICE_BYTES = 256 << 10;

  private final RetriedRequest exchange;
  private final int status;
  private final HttpHeaders headers;
  private final RawBody raw;
  private InputStream coded;
  private List<String> codings;
  private @Nullable String notice;

  ArchiveReply(RetriedRequest exchange, Transport.Reply response) {
    this.exchange = exchange;
    this.status = response.status();
    this.headers = response.headers();
    this.raw = new RawBody(exchange, response);
    this.coded = raw;
    this.codings = headers.allValues("Content-Encoding");
  }

  static boolean isMemento(HttpHeaders headers) {
    return headers.firstValue("Memento-Datetime").isPresent();
  }

  /** Whether this is archived content and not the archive's own word. The status does not tell. */
  public boolean isMemento() {
    return isMemento(headers);
  }

  static boolean isAccessControl(HttpHeaders headers) {
    return headers.allValues("X-Archive-Wayback-Runtime-Error").stream()
        .anyMatch(error -> error.contains("AccessControlException"));
  }

  static OptionalLong contentLength(HttpHeaders headers) {
    return headers
        .firstValue("Content-Length")
        .filter(value -> value.matches("[0-9]{1,18}"))
        .stream()
        .mapToLong(Long::parseLong)
        .findFirst();
  }

  /** The address that was asked. */
  public String address() {
    return exchange.uri().toString();
  }

  /** The HTTP status. */
  public int status() {
    return status;
  }

  /** The first value of a header that is not empty. */
  public Optional<String> header(String name) {
    return headers.allValues(name).stream()
        .filter(v -> !v.isBlank())
        .findFirst()
        .map(ArchiveReply::utf8);
  }

  /** Every value of a header, in the order sent. */
  public List<String> headers(String name) {
    return headers.allValues(name).stream().map(ArchiveReply::utf8).toList();
  }

  /**
   * The archive's own links. pywb sends any {@code Link} header of the archived site's first, and
   * then one of its own, which has both the original and the TimeGate.
   */
  public List<Link> links() {
    List<Link> all = new ArrayList<>();
    for (String value : headers("Link")) {
      List<Link> links = LinkFormat.parse(value);
      if (Stream.of("original", "timegate")
          .allMatch(rel -> links.stream().anyMatch(link -> link.hasRel(rel)))) {
        all.clear();
      }
      all.addAll(0, links);
    }
    return all;
  }

  /** A reference in this reply, made absolute. */
  public Optional<String> resolve(String reference) {
    return Urls.resolve(address(), reference);
  }

  /** The absolute target, if this is a redirect. */
  public Optional<String> redirect() {
    return status / 100 == 3 ? header("Location").flatMap(this::resolve) : Optional.empty();
  }

  /** Looks at the first bytes of a capture for a coding that the replay does not declare. */
  public void findLostCoding(String url, boolean isRevisit) {
    if (!BodyDecoder.isIdentity(codings)) {
      return;
    }
    coded = new BufferedInputStream(raw);
    coded.mark(BodyDecoder.PEEK);
    try (Closeable unused = coded::reset) {
      codings =
          BodyDecoder.undeclared(
              coded.readNBytes(BodyDecoder.PEEK),
              header("Content-Type").map(Payload::mediaType).orElse(null),
              url,
              headers("X-Archive-Orig-Content-Encoding"),
              isRevisit);
    } catch (IOException e) {
      // The body's reader meets the same fault.
    }
  }

  /** The size of the decoded body, where the headers tell it. */
  public OptionalLong length() {
    return BodyDecoder.isIdentity(codings) && header("Transfer-Encoding").isEmpty()
        ? contentLength(headers)
        : OptionalLong.empty();
  }

  /** The bytes as they were sent, for a caller who reads at a pace of its own. */
  public InputStream rawBody() {
    raw.letCallerSetPace();
    return coded;
  }

  /**
   * The decoded body under the archive's limit, for a caller who reads at a pace of its own.
   *
   * @param tap may wrap the bytes as they were sent
   */
  public InputStream body(String what, UnaryOperator<InputStream> tap) {
    return decoded(what, tap.apply(rawBody()), exchange.http().options().maxBodyBytes());
  }

  /** The body of a listing, as UTF-8. */
  public Reader listing() {
    return new InputStreamReader(decoded(address(), raw, MAX_LISTING_BYTES), UTF_8);
  }

  /** The start of a page in which the archive explains itself; empty if it cannot be read. */
  public String notice() {
    if (notice == null) {
      try (InputStream in = decoded(address(), raw, MAX_LISTING_BYTES)) {
        notice = new String(in.readNBytes(MAX_NOTICE_BYTES), UTF_8);
      } catch (IOException e) {
        notice = "";
      }
    }
    return notice;
  }

  /**
   * Whether the archive withholds the URL. The Wayback Machine may say so with a status of 200, and
   * pywb says it with 451. A 403 alone does not: for some sites the Wayback Machine's index refuses
   * every query, while their captures can still be replayed.
   */
  public boolean isWithheld() {
    return !notice().contains("query requires authorization")
        && (status == 451
            || isAccessControl(headers)
            || notice().contains("has been excluded from the Wayback Machine")
            || notice().contains("AccessControlException"));
  }

  /** Closes a reply that withholds the URL, and gives the failure. */
  public ArchiveException withheld() {
    close();
    return exchange
        .http()
        .failure(Reason.BLOCKED, "the URL is withheld: " + address() + " answered " + status);
  }

  /** Closes a reply of the archive's own that is not what was wanted, and gives the failure. */
  public ArchiveException refusal(String wanted) {
    try (ArchiveReply unused = this) {
      String answered = address() + " answered " + status;
      if (isWithheld()) {
        return withheld();
      }
      String hint =
          switch (status) {
            case 401 -> ": the authorization is missing or wrong";
            case 403 -> ": it refuses the request";
            case 407 -> ": the proxy wants credentials";
            default -> " and not with " + wanted;
          };
      return exchange.http().failure(Reason.FAILED, answered + hint);
    }
  }

  /** A fault in reading the body, as a failure of the archive. */
  public ArchiveException failure(IOException cause) {
    if (cause instanceof ArchiveException failure) {
      return failure;
    }
    String message = address() + " cannot be read: " + cause.getMessage();
    return new ArchiveException(exchange.http().archive(), Reason.FAILED, message, cause);
  }

  @Override
  public void close() {
    raw.close();
  }

  private InputStream decoded(String what, InputStream in, long limit) {
    return BodyDecoder.decode(exchange.http().archive(), what, in, codings, limit);
  }

  /** The client reads headers as Latin-1, and sites put URLs into them as UTF-8. */
  private static String utf8(String value) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(value.getBytes(ISO_8859_1))).toString();
    } catch (CharacterCodingException e) {
      return value;
    }
  }
}
