package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveKind;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.archive.internal.cdx.LocalArchive;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.commons.codec.binary.Base32;

/** A lock as an archive, so that the dated names in its list resolve. */
public final class LockArchive implements Archive {
  private final LockFolder lock;

  private LockArchive(LockFolder lock) {
    this.lock = lock;
  }

  /** Opens {@code lock:DIR}, and any folder that holds a lock and no WARC files. */
  public static final class Kind implements ArchiveKind {
    @Override
    public String scheme() {
      return "lock";
    }

    @Override
    public boolean recognizes(Path path) {
      if (!LockFolder.isAt(path)) {
        return false;
      }
      try (Stream<Path> files = Files.walk(path)) {
        return files.noneMatch(LocalArchive::hasArchiveName);
      } catch (IOException | UncheckedIOException e) {
        return false;
      }
    }

    @Override
    public Archive open(String address, ArchiveOptions options) throws IOException {
      return new LockArchive(LockFolder.open(Path.of(address)));
    }
  }

  @Override
  public String name() {
    return lock.path().toString();
  }

  @Override
  public boolean isRemote() {
    return false;
  }

  /**
   * A copy that was reached by redirects is a redirect and a document, so that its base is right.
   */
  @Override
  public List<Capture> captures(String url) {
    UrlMatch wanted = UrlMatch.of(url);
    return lock.content().copies.stream()
        .map(LockEntry::copy)
        .flatMap(
            copy ->
                Stream.of(copy.origin().name().uri(), copy.origin().location())
                    .filter(wanted)
                    .<Capture>map(at -> new Locked(lock.path(), at, copy)))
        .distinct()
        .sorted(Comparator.comparing(Capture::time))
        .toList();
  }

  private record Locked(Path folder, String url, LockedCopy copy) implements Capture {
    private boolean isRedirect() {
      return !url.equals(copy.origin().location());
    }

    @Override
    public Instant time() {
      return copy.origin().name().instant();
    }

    @Override
    public String archive() {
      return folder.toString();
    }

    @Override
    public Optional<String> location() {
      return Optional.empty();
    }

    @Override
    public OptionalInt status() {
      return OptionalInt.of(isRedirect() ? 302 : 200);
    }

    @Override
    public Optional<String> mediaType() {
      return isRedirect() ? Optional.empty() : Optional.of(copy.format().mediaType());
    }

    @Override
    public Optional<String> digest() {
      return isRedirect()
          ? Optional.empty()
          : Optional.of(
              "sha256:"
                  + new Base32().encodeAsString(HexFormat.of().parseHex(copy.file().sha256())));
    }

    @Override
    public Content open() throws ArchiveException {
      try {
        return isRedirect()
            ? Content.of(
                this,
                302,
                Optional.empty(),
                Optional.of(copy.origin().location()),
                OptionalLong.of(0),
                InputStream.nullInputStream())
            : Content.of(
                    this,
                    200,
                    Optional.of(copy.origin().contentType(copy.format())),
                    copy.read(folder).bytes())
                .withVerification(() -> Verification.VERIFIED);
      } catch (Unavailable e) {
        throw new ArchiveException(archive(), ArchiveException.Reason.DAMAGED, e.problem(), e);
      }
    }
  }
}
