package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A user's own archive of one URL, which lists no more than its contract demands. */
final class MemoryArchive implements Archive {
  private final String name;
  private final List<Capture> captures = new ArrayList<>();

  MemoryArchive(String name) {
    this.name = name;
  }

  /** Adds a capture whose status is listed. */
  MemoryArchive add(Instant time, int status, String digest) {
    return add(time, OptionalInt.of(status), status, digest);
  }

  MemoryArchive add(Instant time, OptionalInt listed, int status, String digest) {
    captures.add(new Held(name, time, listed, status, Optional.ofNullable(digest)));
    captures.sort(Comparator.comparing(Capture::time));
    return this;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isRemote() {
    return false;
  }

  @Override
  public List<Capture> captures(String url) {
    return List.copyOf(captures);
  }

  @Override
  public List<Capture> capturesAround(String url, Instant instant, int count) {
    int upTo = Listing.whole(captures).countUpTo(instant);
    return captures.subList(Math.max(0, upTo - count), Math.min(captures.size(), upTo + count));
  }

  private record Held(
      String archive, Instant time, OptionalInt status, int real, Optional<String> digest)
      implements Capture {
    @Override
    public String url() {
      return "http://example.org/";
    }

    @Override
    public Optional<String> location() {
      return Optional.empty();
    }

    @Override
    public Optional<String> mediaType() {
      return Optional.empty();
    }

    @Override
    public Content open() {
      return Content.of(this, real, Optional.empty(), time.toString().getBytes(UTF_8));
    }
  }
}
