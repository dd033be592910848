package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;

/** A redirect that an archive lists and does not replay. See {@link LookAlikes}. */
record SkippedRedirect(Capture capture, int status, Optional<String> redirect) implements Content {
  @Override
  public boolean isRedirectInferred() {
    return true;
  }

  @Override
  public Optional<String> contentType() {
    return Optional.empty();
  }

  @Override
  public OptionalLong length() {
    return OptionalLong.of(0);
  }

  @Override
  public InputStream body() {
    return InputStream.nullInputStream();
  }

  @Override
  public void close() {}
}
