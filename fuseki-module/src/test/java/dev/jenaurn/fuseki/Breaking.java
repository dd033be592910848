package dev.jenaurn.fuseki;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.input.BrokenInputStream;

/** An archive of one large capture, which seems sound when it is chosen and fails when replayed. */
final class Breaking implements Archive, Capture {
  private final long length;
  private final int failsAfter;
  private final AtomicBoolean chosen = new AtomicBoolean();

  /** A length of -1 is not declared. */
  Breaking(long length, int failsAfter) {
    this.length = length;
    this.failsAfter = failsAfter;
  }

  @Override
  public String name() {
    return "breaking";
  }

  @Override
  public boolean isRemote() {
    return false;
  }

  @Override
  public List<Capture> captures(String url) {
    return List.of(this);
  }

  @Override
  public String url() {
    return Story.HOME;
  }

  @Override
  public Instant time() {
    return Instant.parse("2011-06-01T12:00:00Z");
  }

  @Override
  public String archive() {
    return name();
  }

  @Override
  public Optional<String> location() {
    return Optional.empty();
  }

  @Override
  public OptionalInt status() {
    return OptionalInt.of(200);
  }

  @Override
  public Optional<String> mediaType() {
    return Optional.empty();
  }

  @Override
  public Optional<String> digest() {
    return Optional.empty();
  }

  @Override
  public Content open() {
    InputStream body =
        chosen.getAndSet(true)
            ? new SequenceInputStream(
                new ByteArrayInputStream(new byte[failsAfter]),
                new BrokenInputStream(
                    new ArchiveException(name(), ArchiveException.Reason.DAMAGED, "cut off")))
            : new ByteArrayInputStream(new byte[3_000_000]);
    return new Replayed(this, length < 0 ? OptionalLong.empty() : OptionalLong.of(length), body);
  }

  private record Replayed(Capture capture, OptionalLong length, InputStream body)
      implements Content {
    @Override
    public int status() {
      return 200;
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
    public void close() {}
  }
}
