package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.internal.rate.PublicArchive;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.internal.values.References;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A capture that an archive replays at an address. */
record RemoteCapture(
    Replayer replayer,
    String url,
    Instant time,
    String address,
    Details details,
    LookAlikes.@Nullable Entry entry)
    implements Capture {
  /** How soon a crawler has usually followed a redirect. */
  private static final Duration FOLLOWED_WITHIN = Duration.ofHours(1);

  /** What an index tells and a TimeMap does not. A status of 0 is unknown. */
  record Details(int status, @Nullable String mediaType, @Nullable String digest) {
    static final Details NONE = new Details(0, null, null);

    /** Indexes put words such as {@code unk} and {@code warc/revisit} where there is no type. */
    static @Nullable String mediaType(String contentType) {
      String type = Payload.mediaType(contentType);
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
    this(replayer, url, time, address, details, null);
  }

  boolean isListedAs(CdxRow.Kind kind) {
    return entry != null && entry.row().kind() == kind;
  }

  /**
   * This capture as a redirect, if the archive has served another in its place because it skips
   * that redirect. A TimeMap gives no status, and then only a look-alike just after it shows one.
   */
  Optional<Content> asSkippedRedirect(Capture served) {
    UrlMatch own = UrlMatch.of(url);
    Optional<String> other = Optional.of(served.url()).filter(target -> !own.isSame(target));
    if (entry == null) {
      boolean justAfter =
          served.time().isAfter(time) && served.time().isBefore(time.plus(FOLLOWED_WITHIN));
      return other
          .filter(target -> justAfter)
          .map(target -> Content.ofInferredRedirect(this, 302, target));
    }
    int status = entry.redirectStatus();
    return other
        .or(entry::onlyTarget)
        .filter(target -> status != 0)
        .map(target -> Content.ofInferredRedirect(this, status, target));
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

  /** Whether the address gives the archive's playback page in place of the site's bytes. */
  boolean isWrapped() {
    return References.webUri(address)
        .flatMap(PublicArchive::of)
        .filter(PublicArchive::servesWrappers)
        .isPresent();
  }

  @Override
  public boolean isReadable() {
    return replayer.http().allows(address) && !isWrapped();
  }

  @Override
  public Content open() throws ArchiveException {
    return replayer.open(this, false);
  }

  @Override
  public Content openDamaged() throws ArchiveException {
    return replayer.open(this, true);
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
