package dev.jenaurn.archive.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.ResolverFixture;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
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
    CompletableFuture<Integer> nextByte = new CompletableFuture<>();
    answer(start, connection -> nextByte.complete(connection.getInputStream().read()));
    failed(resolver(options().withTimeout(Duration.ofSeconds(1)), spec()), at(2011));
    assertThat(nextByte.get()).isEqualTo(-1);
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
}
