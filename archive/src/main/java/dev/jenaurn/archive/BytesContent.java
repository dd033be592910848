package dev.jenaurn.archive;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;

/** A reply whose whole body is in memory. */
final class BytesContent implements Content {
  private final Capture capture;
  private final int status;
  private final Optional<String> contentType;
  private final int length;
  private final InputStream body;

  /** The array is not copied, so many replies can share it. */
  BytesContent(Capture capture, int status, Optional<String> contentType, byte[] body) {
    this.capture = capture;
    this.status = status;
    this.contentType = contentType;
    this.length = body.length;
    this.body = new ByteArrayInputStream(body);
  }

  @Override
  public Capture capture() {
    return capture;
  }

  @Override
  public int status() {
    return status;
  }

  @Override
  public Optional<String> contentType() {
    return contentType;
  }

  @Override
  public Optional<String> redirect() {
    return Optional.empty();
  }

  @Override
  public OptionalLong length() {
    return OptionalLong.of(length);
  }

  @Override
  public InputStream body() {
    return body;
  }

  @Override
  public void close() {}
}
