package dev.jenaurn.links.internal.web;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.jenaurn.archive.internal.http.Transport;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpHeaders;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.commons.io.input.CloseShieldInputStream;

/** One reply of a live site. Its body waits in a file, which is deleted when this is closed. */
public final class SiteReply implements Closeable {
  private final String url;
  private final Transport.Request request;
  private final Transport.Reply response;
  private final FileChannel body;

  SiteReply(String url, Transport.Request request, Transport.Reply response, Path folder)
      throws IOException {
    this.request = request;
    this.url = url;
    this.response = response;
    Path spool = folder.resolve("." + UUID.randomUUID() + ".tmp");
    this.body = FileChannel.open(spool, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
  }

  void append(byte[] bytes, int count) throws IOException {
    Channels.newOutputStream(body).write(bytes, 0, count);
  }

  /** The URL that was asked for, in normal form. */
  public String url() {
    return url;
  }

  /** What was sent, but for any cookies. */
  public Transport.Request request() {
    return request;
  }

  public int status() {
    return response.status();
  }

  public HttpHeaders headers() {
    return response.headers();
  }

  public long length() throws IOException {
    return body.size();
  }

  /**
   * The body from its start, with its content coding, for one reader at a time. That of a 4xx or
   * 5xx reply is not waited for, and is empty.
   */
  public InputStream body() throws IOException {
    return CloseShieldInputStream.wrap(Channels.newInputStream(body.position(0)));
  }

  /** As {@link #body}, with its content coding undone. Reading fails past a limit in bytes. */
  public InputStream decodedBody(long limit) throws IOException {
    return Transport.decoded(body(), headers(), limit);
  }

  @Override
  public void close() throws IOException {
    body.close();
  }
}
