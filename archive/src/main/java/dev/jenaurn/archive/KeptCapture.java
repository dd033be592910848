package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A capture that is known from the {@link DiskCache}. Opening it finds it in its archive again. */
record KeptCapture(Archive source, Fields fields) implements Capture {
  /** What is stored of a capture. A status of 0 is unknown. */
  record Fields(
      String url,
      String time,
      @Nullable String location,
      int status,
      @Nullable String mediaType,
      @Nullable String digest,
      boolean isReadable) {
    static Fields of(Capture capture) {
      return new Fields(
          capture.url(),
          capture.time().toString(),
          capture.location().orElse(null),
          capture.status().orElse(0),
          capture.mediaType().orElse(null),
          capture.digest().orElse(null),
          capture.isReadable());
    }
  }

  @Override
  public String url() {
    return fields.url();
  }

  @Override
  public Instant time() {
    return Instant.parse(fields.time());
  }

  @Override
  public String archive() {
    return source.name();
  }

  @Override
  public Optional<String> location() {
    return Optional.ofNullable(fields.location());
  }

  @Override
  public OptionalInt status() {
    return fields.status() == 0 ? OptionalInt.empty() : OptionalInt.of(fields.status());
  }

  @Override
  public Optional<String> mediaType() {
    return Optional.ofNullable(fields.mediaType());
  }

  @Override
  public Optional<String> digest() {
    return Optional.ofNullable(fields.digest());
  }

  @Override
  public boolean isReadable() {
    return fields.isReadable();
  }

  @Override
  public Content open() throws ArchiveException {
    return listed().open();
  }

  @Override
  public Content openDamaged() throws ArchiveException {
    return listed().openDamaged();
  }

  private Capture listed() throws ArchiveException {
    UrlMatch url = UrlMatch.of(url());
    Instant time = time();
    return source.list(url.url(), time, 1).captures().stream()
        .filter(listed -> listed.time().equals(time) && url.isSame(listed.url()))
        .max(
            Comparator.comparing(
                listed -> listed.location().equals(location()) && listed.digest().equals(digest())))
        .orElseThrow(
            () ->
                new ArchiveException(
                    archive(), Reason.DAMAGED, Messages.of(this) + " is no longer listed"));
  }

  @Override
  public String toString() {
    return location().orElse(Messages.of(this));
  }
}
