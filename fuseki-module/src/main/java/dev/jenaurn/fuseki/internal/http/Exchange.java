package dev.jenaurn.fuseki.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.internal.values.Percent;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One request to the resolver, and the ways to answer it. */
public final class Exchange {
  /** The longest {@code Location} or {@code Link}: Fuseki has 16 KiB for all of a reply's head. */
  public static final int MAX_HEADER = 7000;

  /** HTML, as an offer to {@link #choose}. */
  public static final String HTML = "text/html";

  /** Plain text, as an offer to {@link #choose}. */
  public static final String TEXT = "text/plain";

  /** JSON, as an offer to {@link #choose}. */
  public static final String JSON = "application/json";

  /** Fuseki's own is 5 MiB, which Jetty would allocate and zero for every reply. */
  private static final int BUFFER_BYTES = 16 * 1024;

  private static final int JETTY_ABORT = -1;

  private static final String PAGE_POLICY =
      "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self';"
          + " form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final @Nullable String fixedType;
  private @Nullable RouteUrls addresses;
  private String vary = "";
  private @Nullable String cut;

  /**
   * Starts to answer.
   *
   * @param fixedAddresses the operator's, or null to go by the request
   * @param fixedType the media type that the address asks for, or null to go by {@code Accept}
   */
  public Exchange(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable RouteUrls fixedAddresses,
      @Nullable String fixedType) {
    this.request = request;
    this.response = response;
    this.addresses = fixedAddresses;
    this.fixedType = fixedType;
    response.setBufferSize(BUFFER_BYTES);
    response.setHeader("X-Content-Type-Options", "nosniff");
  }

  /** The servlet request. */
  public HttpServletRequest request() {
    return request;
  }

  /** The servlet response. */
  public HttpServletResponse response() {
    return response;
  }

  /** The query string exactly as it came, which is the name or URL; empty if there is none. */
  public String operand() {
    String query = request.getQueryString();
    return query == null ? "" : query;
  }

  /** Whether only the head of the answer is wanted. */
  public boolean isHead() {
    return request.getMethod().equals("HEAD");
  }

  /** Whether the client speaks HTTP/1.0, which has no chunked coding. */
  public boolean lacksChunks() {
    return request.getProtocol().equals("HTTP/1.0");
  }

  /** The resolver's addresses for this caller. */
  public RouteUrls addresses() {
    if (addresses == null) {
      addresses = new RouteUrls(Forwarding.base(request));
      // Anyone can send these headers, and must not thereby choose what a cache gives to others.
      if (Forwarding.isProxied(request)) {
        Forwarding.HEADERS.forEach(this::varyBy);
      }
    }
    return addresses;
  }

  /** Tells caches that the answer depends on a request header. */
  public void varyBy(String header) {
    if (vary.isEmpty()) {
      vary = String.join(", ", response.getHeaders("Vary"));
    }
    if (!Arrays.asList(vary.split(", ", -1)).contains(header)) {
      vary = vary.isEmpty() ? header : vary + ", " + header;
      response.setHeader("Vary", vary);
    }
  }

  /** The offered media type that suits the caller best, if any does. */
  public Optional<String> prefer(List<String> offers) {
    if (fixedType != null) {
      return Optional.of(fixedType).filter(offers::contains);
    }
    varyBy("Accept");
    return Negotiation.choose(
        String.join(",", Collections.list(request.getHeaders("Accept"))), offers);
  }

  /** As {@link #prefer}, but refuses a caller that accepts none. */
  public String choose(List<String> offers) throws Refusal {
    return prefer(offers)
        .orElseThrow(
            () ->
                new Refusal(
                    406, "Not acceptable", "This is available as " + String.join(", ", offers)));
  }

  /** Sets a header whose value may hold any text. */
  public void header(String name, String text) {
    String value = StringUtils.left(text, 500);
    response.setHeader(
        name, StringUtils.isAsciiPrintable(value) ? value : value.replaceAll("[^ -~]", "?"));
  }

  /** Notes that the answer leaves something out at a limit, and says so in a header. */
  public void cutShort(String notice) {
    if (cut == null) {
      cut = notice;
      incomplete(notice);
    }
  }

  /** The notice of {@link #cutShort}, for the body of the answer to repeat. */
  public Optional<String> cut() {
    return Optional.ofNullable(cut);
  }

  /** Adds a reason why a better answer may exist to the header {@code URN-Incomplete}. */
  public void incomplete(String reason) {
    String earlier = response.getHeader("URN-Incomplete");
    if (earlier == null || !earlier.contains(reason)) {
      header("URN-Incomplete", earlier == null ? reason : earlier + "; " + reason);
    }
  }

  /** Sets the {@code Link} header, leaving off the last links if they would make it too long. */
  public void links(List<Link> links) {
    for (int count = links.size(); count > 0; count--) {
      String value = Link.header(links.subList(0, count));
      if (value.length() <= MAX_HEADER) {
        response.setHeader("Link", value);
        return;
      }
    }
  }

  /** Answers 303, or 302 to a client of HTTP/1.0, which RFC 2169 says does not know it. */
  public void seeOther(String location, Freshness freshness) throws Refusal {
    redirect(lacksChunks() && !Forwarding.isProxied(request) ? 302 : 303, location, freshness);
  }

  /** Answers with a redirect and no body. */
  public void redirect(int status, String location, Freshness freshness) throws Refusal {
    String target = Percent.ascii(location);
    if (target.length() > MAX_HEADER) {
      throw new Refusal(
          414,
          "Too long for a redirect",
          "The location has %d characters, and a redirect can hold %d. N2Ls gives it in its body."
              .formatted(target.length(), MAX_HEADER));
    }
    start(status, freshness);
    response.setHeader("Location", target);
    response.setContentLength(0);
  }

  /** Answers with text in UTF-8. */
  public void send(int status, String mediaType, String text, Freshness freshness)
      throws IOException {
    if (mediaType.equals(HTML)) {
      response.setHeader("Content-Security-Policy", PAGE_POLICY);
    }
    send(status, withCharset(mediaType), text.getBytes(UTF_8), freshness);
  }

  /** Answers with bytes, or with 304 if the caller has them. */
  public void send(int status, String contentType, byte[] body, Freshness freshness)
      throws IOException {
    start(status, freshness);
    if (status != 200 || !isUnchanged(tag(contentType, body), null)) {
      sendBody(contentType, body);
    }
  }

  /** Drops the connection without ending the message, so that the caller sees a failure. */
  public void abort() throws IOException {
    response.sendError(JETTY_ABORT);
  }

  /** Sets the status and the cache headers. */
  public void start(int status, Freshness freshness) {
    response.setStatus(status);
    response.setHeader("Cache-Control", freshness.header());
  }

  /** Ends an answer that has been started. */
  public void sendBody(String contentType, byte[] body) throws IOException {
    header("Content-Type", contentType);
    response.setContentLength(body.length);
    if (!isHead()) {
      response.getOutputStream().write(body);
    }
  }

  /**
   * Sets the validators, and answers 304 if the request's conditions say that the caller has this
   * representation, or 412 if they ask for another.
   *
   * @return whether that ended the answer
   */
  public boolean isUnchanged(String tag, @Nullable Instant modified) {
    response.setHeader("ETag", tag);
    if (modified != null) {
      response.setHeader("Last-Modified", HttpDates.format(modified));
    }
    String wanted = request.getHeader("If-Match");
    if (wanted != null && !lists(wanted, tag)) {
      start(412, Freshness.NO_STORE);
      return true;
    }
    String held = request.getHeader("If-None-Match");
    String since = request.getHeader("If-Modified-Since");
    boolean unchanged =
        held != null
            ? lists(held, tag)
            : since != null
                && modified != null
                && HttpDates.parse(since)
                    .filter(time -> time.getEpochSecond() >= modified.getEpochSecond())
                    .isPresent();
    if (unchanged) {
      response.setStatus(304);
    }
    return unchanged;
  }

  /** A strong entity tag for what the text and bytes identify together. */
  public static String tag(String text, byte[] bytes) {
    byte[] hash = DigestUtils.updateDigest(DigestUtils.getSha256Digest(), text).digest(bytes);
    return '"' + HexFormat.of().formatHex(hash, 0, 12) + '"';
  }

  /** A media type as the {@code Content-Type} of a text in UTF-8. */
  public static String withCharset(String mediaType) {
    return mediaType.startsWith("text/") ? mediaType + ";charset=utf-8" : mediaType;
  }

  /**
   * Whether a header lists a tag, as strong or weak. Our tags have no commas or inner quotes, so a
   * plain search is enough.
   */
  private static boolean lists(String header, String tag) {
    return header.strip().equals("*") || header.contains(tag);
  }
}
