package dev.jenaurn.archive;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The one kind of {@link Content} that our archives and caches give. Closing it closes its body.
 */
record ContentRecord(
    Capture capture,
    int status,
    Optional<String> contentType,
    Optional<String> redirect,
    OptionalLong length,
    InputStream body,
    boolean isCapture,
    boolean isRedirectInferred)
    implements Content {
  @Override
  public void close() throws IOException {
    body.close();
  }
}
