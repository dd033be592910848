package dev.jenaurn.archive.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.hc.client5.http.io.ManagedHttpClientConnection;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentLengthStrategy;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpMessage;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.ProtocolException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.impl.io.DefaultHttpResponseParser;
import org.apache.hc.core5.http.io.HttpMessageParser;
import org.apache.hc.core5.http.io.SessionInputBuffer;
import org.apache.hc.core5.http.message.BasicHeader;
import org.apache.hc.core5.http.message.BasicLineParser;
import org.apache.hc.core5.util.CharArrayBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A connection that reads the replies that curl reads. HttpClient's own would also write each
 * request, with its credentials, to a log at the debug level.
 */
final class Connection extends DefaultBHttpClientConnection implements ManagedHttpClientConnection {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\t]]");
  private static final Http1Config LIMITS =
      Http1Config.custom().setMaxLineLength(100 << 10).setMaxHeaderCount(256).build();

  Connection() {
    super(LIMITS, null, null, Connection::length, null, null, config -> new HeadParser());
  }

  @Override
  public @Nullable Socket getSocket() {
    return getSocketHolder() == null ? null : getSocketHolder().getSocket();
  }

  @Override
  public void passivate() {}

  @Override
  public void activate() {}

  /** Servers repeat both headers, and put words such as "identity" in one. */
  private static long length(HttpMessage reply) throws ProtocolException {
    List<String> codings = words(reply, "Transfer-Encoding");
    List<String> lengths = words(reply, "Content-Length");
    if (!BodyDecoder.isIdentity(codings)) {
      throw new ProtocolException("it has the transfer coding " + codings + ", unasked");
    } else if (codings.contains("chunked")) {
      return ContentLengthStrategy.CHUNKED;
    } else if (lengths.isEmpty()) {
      return ContentLengthStrategy.UNDEFINED;
    } else if (lengths.size() > 1 || !lengths.get(0).matches("\\d{1,18}")) {
      throw new ProtocolException("its Content-Length is no number");
    }
    return Long.parseLong(lengths.get(0));
  }

  private static List<String> words(HttpMessage reply, String header) {
    return Stream.of(reply.getHeaders(header))
        .flatMap(each -> Stream.of(each.getValue().split(",", -1)))
        .map(word -> word.strip().toLowerCase(Locale.ROOT))
        .distinct()
        .toList();
  }

  /** Reads the heads on one connection. */
  private static final class HeadParser extends BasicLineParser
      implements HttpMessageParser<ClassicHttpResponse> {
    private boolean isReused;

    /** What a reply had beyond its length is no part of the next, which is asked for anew. */
    @Override
    public ClassicHttpResponse parse(SessionInputBuffer buffer, InputStream in)
        throws IOException, HttpException {
      try {
        if (!isReused || buffer.length() == 0) {
          var reply =
              new DefaultHttpResponseParser(LIMITS, this, null).parse(buffer, neverEnding(in));
          isReused = reply.getCode() >= 200;
          return reply;
        }
      } catch (HttpException e) {
        if (!isReused) {
          throw e;
        }
      }
      throw new NoHttpResponseException("the reply before was longer than it said");
    }

    /** Takes any line for a header. One with no colon gets no name. */
    @Override
    public Header parseHeader(CharArrayBuffer buffer) {
      String line = CONTROL.matcher(buffer).replaceAll(" ");
      int colon = line.indexOf(':');
      return new BasicHeader(
          line.substring(0, Math.max(colon, 0)).trim(), line.substring(colon + 1).trim());
    }

    /** HttpClient would take the end of the connection for the end of a head. */
    private static InputStream neverEnding(InputStream in) {
      return new ProxyInputStream(in) {
        @Override
        protected void afterRead(int count) throws IOException {
          if (count < 0) {
            throw new NoHttpResponseException("the connection ended before a whole HTTP head");
          }
        }
      };
    }
  }
}
