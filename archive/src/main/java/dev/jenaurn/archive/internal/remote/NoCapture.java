package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;

/** A record that an archive lists although it is not the reply to a GET. */
record NoCapture(Capture capture) implements Content {
  @Override
  public boolean isCapture() {
    return false;
  }

  @Override
  public int status() {
    return capture.status().orElse(200);
  }

  @Override
  public Optional<String> contentType() {
    return Optional.empty();
  }

  @Override
  public Optional<String> redirect() {
    return Optional.empty();
  }

  @Override
  public OptionalLong length() {
    return OptionalLong.empty();
  }

  @Override
  public InputStream body() throws ArchiveException {
    throw new ArchiveException(
        capture.archive(), Reason.DAMAGED, capture + " is not the reply to a GET");
  }

  @Override
  public void close() {}
}
