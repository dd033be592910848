package dev.jenaurn.archive.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.ResolverFixture;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers that do not keep to HTTP, and what becomes of their connections. */
class BrokenServerTest extends ResolverFixture {
  private final ServerSocket socket;

  private interface Ending {
    void finish(Socket connection) throws IOException;
  }

  BrokenServerTest() throws IOException {
    socket = closing(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
  }

  private String spec() {
    return "wayback:http://127.0.0.1:" + socket.getLocalPort();
  }

  private void answer(String reply, Ending ending) {
    Runnable serve =
        () -> {
          while (!socket.isClosed()) {
            try (Socket connection = socket.accept()) {
              BufferedReader request =
                  new BufferedReader(
                      new InputStreamReader(connection.getInputStream(), ISO_8859_1));
              request.lines().takeWhile(line -> !line.isEmpty()).forEach(line -> {});
              connection.getOutputStream().write(reply.getBytes(ISO_8859_1));
              ending.finish(connection);
            } catch (IOException hungUp) {
              // The client's outcome is what is tested.
            }
          }
        };
    new Thread(serve).start();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SSH-2.0-MadeUp\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Le",
        "HTTP/1.1 200 OK\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: 0\r\nContent-Length: 5\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: many\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: 10\r\n\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\n\n\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
        "HTTP/1.1 204 No Content\r\n\r\n",
        "HTTP/1.1 302 Found\r\n\r\n",
        "HTTP/1.1 302 Found\r\nLocation: mailto:someone@example.org\r\n\r\n",
        "HTTP/1.1 302 Found\r\nLocation: http://[\r\n\r\n"
      })
  void aMalformedReplyIsAFailureAndNeverAnEmptyListing(String reply) throws IOException {
    answer(reply, connection -> {});
    ArchiveOptions options = options().withTimeout(Duration.ofSeconds(20));
    assertThat(failed(resolver(options, spec()), at(2011)).isTimeout()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\nkey"})
  void aStalledConnectionIsClosed(String start) throws Exception {
    CountDownLatch closed = new CountDownLatch(1);
    answer(
        start,
        connection -> {
          try {
            connection.getInputStream().readAllBytes();
          } finally {
            closed.countDown();
          }
        });
    failed(resolver(options().withTimeout(Duration.ofSeconds(1)), spec()), at(2011));
    assertThat(closed.await(1, TimeUnit.MINUTES)).isTrue();
  }

  /** Linux lets a connection hang while the listener's queue is full. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aConnectionThatDoesNotOpenTimesOutAndIsRetried() throws IOException {
    for (int i = 0; i < 8; i++) {
      SocketChannel waiting = closing(SocketChannel.open());
      waiting.configureBlocking(false);
      waiting.connect(socket.getLocalSocketAddress());
    }
    ArchiveOptions options = options().withConnectTimeout(Duration.ofMillis(100));
    assertThat(failed(resolver(options, spec()), at(2011)).message())
        .contains("could not be connected to within 100 ms", "tried 3 times");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK\r\nPower by: x\r\nContent-Length: 5\r\n\r\nhello",
        "HTTP/1.1 200 OK\r\nSet-Cookie: a=\u0001b\r\nContent-Length : 5\r\n\r\nhello",
        "HTTP/1.1 200 OK\r\nA: b\r\n c\r\nno colon\r\n: no name\r\n\r\nhello",
        "HTTP/1.1 200\nContent-Length: 5, 5\nContent-Length: 5\n\nhello and more",
        "HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\nHTTP/1.0 200 OK\r\n\r\nhello",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: identity\r\n\r\nhello",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\nTransfer-Encoding: Chunked\r\n\r\n5\r\nhello\r\n0\r\n\r\n"
      })
  void aSloppyReplyIsReadEachTime(String reply) throws Exception {
    answer(reply, connection -> {});
    assertThat(List.of(get(), get(), get())).containsOnly("hello");
  }

  /** HttpCore refuses a head that reaches either limit, and counts a line's CR and LF. */
  @ParameterizedTest
  @CsvSource({"255, 10", "1, 102398"})
  void aHeadJustWithinItsLimitsIsRead(int headers, int lineLength) throws Exception {
    answer(replyWith(headers, lineLength), connection -> {});
    assertThat(get()).isEqualTo("hello");
  }

  @ParameterizedTest
  @CsvSource({"256, 10, header count", "1, 102399, line length"})
  void aHeadJustPastALimitIsAFailureThatNamesIt(int headers, int lineLength, String limit)
      throws IOException {
    answer(replyWith(headers, lineLength), connection -> {});
    assertThat(failed(resolver(spec()), at(2011)).message()).contains(limit);
  }

  private static String replyWith(int headers, int lineLength) {
    String line = "A: " + "b".repeat(lineLength - "A: ".length());
    return "HTTP/1.1 200 OK\r\n" + (line + "\r\n").repeat(headers) + "\r\nhello";
  }

  @Test
  void aHeadThatDripsEndsAtTheDeadline() throws IOException {
    answer(
        "HTTP/1.1 200 OK\r\nA: ",
        connection -> {
          while (true) {
            connection.getOutputStream().write('b');
            LockSupport.parkNanos(20_000_000);
          }
        });
    assertThat(
            failed(resolver(options().withTimeout(Duration.ofMillis(300)), spec()), at(2011))
                .isTimeout())
        .isTrue();
  }

  @Test
  void aProxysRefusalIsNotTheSitesReply() {
    answer("HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n", connection -> {});
    Transport transport =
        new Transport(
            options()
                .withProxy(ProxySelector.of((InetSocketAddress) socket.getLocalSocketAddress())));
    assertThatThrownBy(
            () ->
                transport.send(
                    transport.request(URI.create("https://made-up.invalid/")),
                    transport.deadline()))
        .hasMessage("the proxy answered 404");
  }

  @Test
  void whatAReplyHasBeyondItsLengthIsNotTheNextReply() throws Exception {
    String reply = "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\n";
    answer(
        reply + "hello" + reply + "wrong",
        connection -> connection.getInputStream().readAllBytes());
    assertThat(List.of(get(), get())).containsOnly("hello");
  }

  private String get() throws Exception {
    Transport transport = new Transport(options());
    URI uri = URI.create("http://127.0.0.1:" + socket.getLocalPort());
    try (InputStream body = transport.send(transport.request(uri), transport.deadline()).body()) {
      return new String(body.readAllBytes(), ISO_8859_1);
    }
  }
}
