package dev.jenaurn.archive.provider;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.provider.Answer.Location;
import dev.jenaurn.archive.provider.Answer.Outcome;
import dev.jenaurn.name.DnsName;
import dev.jenaurn.name.Urn;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The server is a bare socket, as no HTTP library of today speaks the draft's dialect. */
class DnsClientTest {
  private static final String URC = "200 OK\r\nContent-Type: text/urc-0\r\n\r\n";

  private final Map<String, String> replies = new ConcurrentHashMap<>();
  private final List<String> targets = new CopyOnWriteArrayList<>();
  private ServerSocket socket;

  @BeforeEach
  void start() throws IOException {
    socket = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    new Thread(this::serve).start();
  }

  @AfterEach
  void stop() throws IOException {
    socket.close();
  }

  private void serve() {
    while (!socket.isClosed()) {
      try (Socket client = socket.accept()) {
        List<String> head =
            new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .toList();
        String target = head.get(0).split(" ", -1)[1];
        targets.add(target);
        String reply = "HTTP/1.0 " + replies.getOrDefault(target, "404 Not Found\r\n\r\n");
        client.getOutputStream().write(reply.getBytes(ISO_8859_1));
      } catch (IOException closed) {
        return;
      }
    }
  }

  private Answer locate(String element) throws IOException {
    return DnsClient.at(URI.create("http://127.0.0.1:" + socket.getLocalPort()))
        .locate(DnsName.parse("urn:dns:library.example:" + element));
  }

  @Test
  void sendsTheElementAloneAndReadsUrc0() throws IOException {
    replies.put("Thesis12", URC + "=====ISO-8859-1/fr\r\nftp://a.example/t\r\nLa thèse\r\n");
    assertThat(locate("Thesis12").locations())
        .containsExactly(new Location("ftp://a.example/t", "La thèse"));
    assertThat(targets).containsExactly("Thesis12");
  }

  @Test
  void addsASlashForAServerThatNeedsOne() throws IOException {
    replies.put("a", "400 Bad Request\r\n\r\n");
    replies.put("/a", URC + "=====\r\nhttp://a.example/\r\n");
    assertThat(locate("a").outcome()).isEqualTo(Outcome.FOUND);
    assertThat(locate("b:c").outcome()).isEqualTo(Outcome.UNKNOWN);
    assertThat(targets).containsExactly("a", "/a", "/b:c");
  }

  @Test
  void followsANameInTheStatusLineOrInLocation() throws IOException {
    replies.put("a", "301 Moved to <urn:dns:Library.Example:b>\r\n\r\n");
    replies.put("b", "302 Found\r\nLocation: urn:dns:library.example:c\r\n\r\n");
    replies.put("c", URC + "=====\r\nhttp://a.example/\r\n");
    Answer answer = locate("a");
    assertThat(answer.names())
        .extracting(Urn::nss)
        .map(nss -> nss.split(":", -1)[1])
        .containsExactly("a", "b", "c");
    assertThat(answer.locations()).extracting(Location::url).containsExactly("http://a.example/");
  }

  @Test
  void doesNotAskThisServerForAnotherHostsElement() throws IOException {
    replies.put("a", "301 urn:dns:other.example:b\r\n\r\n");
    assertThat(locate("a").locations())
        .extracting(Location::url)
        .containsExactly("urn:dns:other.example:b");
    assertThat(targets).containsExactly("a");
  }

  @Test
  void givesAReplyForPeopleAsText() throws IOException {
    replies.put("urn+c", "200 OK\r\nContent-Type: text/plain\r\n\r\na.example\r\nb.example\r\n");
    assertThat(locate("urn+c").text().lines()).containsExactly("a.example", "b.example");
  }

  @Test
  void refusesABrokenOrCutOffReply() {
    replies.put("broken", URC + "http://a.example/");
    replies.put(
        "cut", "200 OK\r\nContent-Type: text/urc-0\r\nContent-Length: 99\r\n\r\n=====\r\na:");
    assertThatIOException().isThrownBy(() -> locate("broken")).withMessageContaining("line 1");
    assertThatIOException().isThrownBy(() -> locate("cut")).withMessageContaining("cut off");
  }

  @Test
  void asksPort4500OfTheHostInTheName() throws IOException {
    ProxySelector proxy = ProxySelector.of((InetSocketAddress) socket.getLocalSocketAddress());
    DnsClient.ofProviders()
        .withOptions(ArchiveOptions.defaults().withProxy(proxy))
        .locate(DnsName.parse("urn:dns:library.example:a"));
    assertThat(targets).containsExactly("http://library.example:4500/a");
  }
}
