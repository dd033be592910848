package dev.jenaurn.archive;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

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
    boolean isRedirectInferred,
    Supplier<Verification> check)
    implements Content {
  @Override
  public Verification verification() {
    return check.get();
  }

  @Override
  public void close() throws IOException {
    body.close();
  }
}
