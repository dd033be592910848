package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;

/** A memento whose body streams from the archive. */
record ReplayedContent(
    Capture capture, ArchiveReply reply, Optional<String> redirect, InputStream body)
    implements Content {
  @Override
  public int status() {
    return reply.status();
  }

  @Override
  public Optional<String> contentType() {
    return reply.header("Content-Type");
  }

  @Override
  public OptionalLong length() {
    return reply.length();
  }

  @Override
  public void close() throws IOException {
    body.close();
  }
}
