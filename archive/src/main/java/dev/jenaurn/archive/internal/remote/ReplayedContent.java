package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;

/** A memento whose body streams from the archive. */
final class ReplayedContent implements Content {
  private final Capture capture;
  private final ArchiveReply reply;
  private final Optional<String> redirect;
  private final InputStream body;

  ReplayedContent(Capture capture, ArchiveReply reply, Optional<String> redirect) {
    this.capture = capture;
    this.reply = reply;
    this.redirect = redirect;
    this.body = reply.body("the capture of " + capture.url() + " at " + capture.time());
  }

  @Override
  public Capture capture() {
    return capture;
  }

  @Override
  public int status() {
    return reply.status();
  }

  @Override
  public Optional<String> contentType() {
    return reply.header("Content-Type");
  }

  @Override
  public Optional<String> redirect() {
    return redirect;
  }

  @Override
  public OptionalLong length() {
    return reply.length();
  }

  @Override
  public InputStream body() {
    return body;
  }

  @Override
  public void close() throws IOException {
    body.close();
  }
}
