package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A capture that an archive replays at an address. */
final class RemoteCapture implements Capture {
  private final Replayer replayer;
  private final String url;
  private final Instant time;
  private final String address;
  private final Details details;

  /** What an index tells and a TimeMap does not. A status of 0 is unknown. */
  record Details(int status, @Nullable String mediaType, @Nullable String digest) {
    static final Details NONE = new Details(0, null, null);

    /** Indexes put words such as {@code unk} and {@code warc/revisit} where there is no type. */
    static @Nullable String mediaType(String contentType) {
      String type = contentType.split(";", -1)[0].strip().toLowerCase(Locale.ROOT);
      return type.indexOf('/') > 0 && !type.equals("warc/revisit") ? type : null;
    }

    Optional<String> optionalDigest() {
      return Optional.ofNullable(digest);
    }

    OptionalInt optionalStatus() {
      return status == 0 ? OptionalInt.empty() : OptionalInt.of(status);
    }
  }

  RemoteCapture(Replayer replayer, String url, Instant time, String address, Details details) {
    this.replayer = replayer;
    this.url = url;
    this.time = time;
    this.address = address;
    this.details = details;
  }

  String address() {
    return address;
  }

  @Override
  public String url() {
    return url;
  }

  @Override
  public Instant time() {
    return time;
  }

  @Override
  public String archive() {
    return replayer.http().archive();
  }

  @Override
  public Optional<String> location() {
    return Optional.of(address);
  }

  @Override
  public OptionalInt status() {
    return details.optionalStatus();
  }

  @Override
  public Optional<String> mediaType() {
    return Optional.ofNullable(details.mediaType());
  }

  @Override
  public Optional<String> digest() {
    return details.optionalDigest();
  }

  @Override
  public boolean isReadable() {
    return replayer.http().allows(address);
  }

  @Override
  public Content open() throws ArchiveException {
    return replayer.open(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RemoteCapture that
        && replayer == that.replayer
        && time.equals(that.time)
        && address.equals(that.address);
  }

  @Override
  public int hashCode() {
    return Objects.hash(time, address);
  }

  @Override
  public String toString() {
    return address;
  }
}
