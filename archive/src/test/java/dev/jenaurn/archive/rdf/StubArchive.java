package dev.jenaurn.archive.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Made-up captures in memory. It records what it is asked, and can fail or wait on request. */
public final class StubArchive implements Archive {
  /** What happens before a URL is listed. */
  public interface Hook {
    void run() throws ArchiveException, InterruptedException;
  }

  public final List<String> listed = new CopyOnWriteArrayList<>();
  public final List<String> opened = new CopyOnWriteArrayList<>();
  private final List<Capture> captures = new CopyOnWriteArrayList<>();
  private final Map<String, Hook> hooks = new ConcurrentHashMap<>();
  private boolean remote;

  /** Adds a capture on the first of June of a year. */
  public StubArchive add(String url, int year, String type, String body) {
    return add(url, year, 200, type, body.getBytes(UTF_8));
  }

  /** For a redirect, the body is its target. */
  public StubArchive add(String url, int year, int status, String type, byte[] body) {
    captures.add(new Stored(url, Instant.parse(year + "-06-01T00:00:00Z"), status, type, body));
    return this;
  }

  public StubArchive before(String url, Hook hook) {
    hooks.put(url, hook);
    return this;
  }

  public StubArchive failing(String url, ArchiveException.Reason reason) {
    return before(
        url,
        () -> {
          throw new ArchiveException(name(), reason, "out of order");
        });
  }

  public StubArchive remote() {
    remote = true;
    return this;
  }

  /** A resolver that keeps nothing, so that what the archive is asked is what the caller asks. */
  public Resolver resolver() {
    return Resolver.of(List.of(this)).withCacheTime(Duration.ZERO);
  }

  @Override
  public String name() {
    return remote ? "remote stub" : "stub";
  }

  @Override
  public boolean isRemote() {
    return remote;
  }

  @Override
  public List<Capture> captures(String url) throws ArchiveException {
    listed.add(url);
    try {
      hooks.getOrDefault(url, () -> {}).run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ArchiveException(name(), ArchiveException.Reason.FAILED, "interrupted", e);
    }
    return captures.stream()
        .filter(capture -> capture.url().equals(url))
        .sorted(Comparator.comparing(Capture::time))
        .toList();
  }

  private final class Stored implements Capture {
    private final String url;
    private final Instant time;
    private final int status;
    private final String type;
    private final byte[] body;

    Stored(String url, Instant time, int status, String type, byte[] body) {
      this.url = url;
      this.time = time;
      this.status = status;
      this.type = type;
      this.body = body;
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
      return name();
    }

    @Override
    public Optional<String> location() {
      return remote ? Optional.of("http://archive.example/" + time + "/" + url) : Optional.empty();
    }

    @Override
    public OptionalInt status() {
      return OptionalInt.of(status);
    }

    @Override
    public Optional<String> mediaType() {
      return Optional.empty();
    }

    @Override
    public Optional<String> digest() {
      return Optional.of(MadeUpWarc.digest(body));
    }

    @Override
    public Content open() {
      opened.add(url);
      return new Opened(this, new ByteArrayInputStream(body));
    }
  }

  private record Opened(Stored capture, InputStream body) implements Content {
    @Override
    public int status() {
      return capture.status;
    }

    @Override
    public Optional<String> contentType() {
      return Optional.of(capture.type).filter(type -> !type.isEmpty());
    }

    @Override
    public Optional<String> redirect() {
      return status() / 100 == 3 ? Optional.of(new String(capture.body, UTF_8)) : Optional.empty();
    }

    @Override
    public OptionalLong length() {
      return OptionalLong.of(capture.body.length);
    }

    @Override
    public void close() {}
  }
}
