package dev.jenaurn.cli.internal.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.jenaurn.internal.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.ResponseInfo;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One request to a live site and its reply. The body waits in a file that goes when it is closed.
 */
final class SiteReply implements Closeable {
  /** The client undoes chunks, so the length is written anew. Cookies would be published. */
  private static final Set<String> LEFT_OUT =
      Set.of("transfer-encoding", "content-length", "set-cookie");

  private final String url;
  private final HttpRequest request;
  private final FileChannel body;
  private volatile int status;
  private volatile HttpHeaders headers = HttpHeaders.of(Map.of(), (name, value) -> true);

  SiteReply(String url, HttpRequest request, Path folder) throws IOException {
    this.url = url;
    this.request = request;
    Path spool = folder.resolve("." + UUID.randomUUID() + ".tmp");
    this.body = FileChannel.open(spool, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Takes the reply in, and fails as soon as its body is over the limit. */
  BodySubscriber<Boolean> receive(ResponseInfo reply, long limit) {
    status = reply.statusCode();
    headers = reply.headers();
    return new Receiver(limit);
  }

  String url() {
    return url;
  }

  int status() {
    return status;
  }

  HttpHeaders headers() {
    return headers;
  }

  long length() throws IOException {
    return body.size();
  }

  /** The body from its start, as it was sent. One reader at a time may have it. */
  InputStream body() throws IOException {
    return CloseShieldInputStream.wrap(Channels.newInputStream(body.position(0)));
  }

  /** The request as text. The client does not give the bytes that it sent and received. */
  byte[] requestHead() {
    URI uri = request.uri();
    String target = uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
    String start = "GET " + target + " HTTP/1.1\r\nHost: " + uri.getRawAuthority();
    return head(start, request.headers());
  }

  byte[] head() throws IOException {
    return head("HTTP/1.1 " + status + " \r\nContent-Length: " + length(), headers);
  }

  private static byte[] head(String start, HttpHeaders fields) {
    StringBuilder head = new StringBuilder(start).append("\r\n");
    fields
        .map()
        .forEach(
            (name, values) -> {
              if (LEFT_OUT.stream().noneMatch(name::equalsIgnoreCase)) {
                values.forEach(value -> head.append(name + ": " + value + "\r\n"));
              }
            });
    return head.append("\r\n").toString().getBytes(ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    body.close();
  }

  private final class Receiver implements BodySubscriber<Boolean> {
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private final long limit;
    private Flow.@Nullable Subscription subscription;
    private long size;

    Receiver(long limit) {
      this.limit = limit;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      if (status >= 400) {
        done.complete(false);
        given.cancel();
      } else if (headers.firstValueAsLong("Content-Length").orElse(0) > limit) {
        onError(tooLarge());
      } else {
        given.request(Long.MAX_VALUE);
      }
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
      try {
        for (ByteBuffer buffer : buffers) {
          size += buffer.remaining();
          if (size > limit) {
            throw tooLarge();
          }
          while (buffer.hasRemaining()) {
            body.write(buffer);
          }
        }
      } catch (IOException e) {
        onError(e);
      }
    }

    private IOException tooLarge() {
      return new IOException("the body is over " + Words.count(limit, "byte") + "; see --max-size");
    }

    @Override
    public void onError(Throwable failure) {
      done.completeExceptionally(failure);
      if (subscription != null) {
        subscription.cancel();
      }
    }

    @Override
    public void onComplete() {
      done.complete(true);
    }

    @Override
    public CompletionStage<Boolean> getBody() {
      return done;
    }
  }
}
