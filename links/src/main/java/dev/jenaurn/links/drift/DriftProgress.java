package dev.jenaurn.links.drift;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.jenaurn.archive.compare.Difference.Line;
import dev.jenaurn.links.drift.Drift.State;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.links.internal.disk.Journal;
import dev.jenaurn.name.Duri;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The results of an unfinished run, as one line of JSON for each. One that is unknown is not kept,
 * and one that is over a day old is not used, so both are checked again.
 */
final class DriftProgress implements Closeable {
  private static final Duration FRESH = Duration.ofDays(1);
  private static final Gson JSON = new Gson();

  private record StoredVersion(
      String url, String time, @Nullable String location, @Nullable String title) {
    static @Nullable StoredVersion of(Optional<Version> version) {
      return version
          .map(
              v ->
                  new StoredVersion(
                      v.url(),
                      v.time().toString(),
                      v.location().orElse(null),
                      v.title().orElse(null)))
          .orElse(null);
    }

    static Optional<Version> read(@Nullable StoredVersion stored) {
      return Optional.ofNullable(stored)
          .map(
              v ->
                  new Version(
                      v.url(),
                      Instant.parse(v.time()),
                      Optional.ofNullable(v.location()),
                      Optional.ofNullable(v.title())));
    }
  }

  private record Stored(
      long checked,
      String name,
      String state,
      @Nullable Double similarity,
      String reason,
      @Nullable StoredVersion then,
      @Nullable StoredVersion now,
      List<Line> excerpt,
      int moreLines,
      @Nullable Boolean isByDigest) {}

  private final Map<Duri, Drift> earlier = new HashMap<>();
  private final Journal journal;

  DriftProgress(Path file, String settings) throws IOException {
    this.journal = Journal.open(file, "drift", settings, this::read);
  }

  private void read(String line) {
    try {
      Stored s = JSON.fromJson(line, Stored.class);
      if (s != null && Instant.ofEpochSecond(s.checked()).plus(FRESH).isAfter(Instant.now())) {
        OptionalDouble similarity =
            s.similarity() == null ? OptionalDouble.empty() : OptionalDouble.of(s.similarity());
        Duri name = Duri.parse(s.name());
        earlier.put(
            name,
            new Drift(
                name,
                State.valueOf(s.state()),
                similarity,
                s.reason() + (s.isByDigest() == null ? "; judged by an earlier release" : ""),
                StoredVersion.read(s.then()),
                StoredVersion.read(s.now()),
                s.excerpt(),
                s.moreLines(),
                Objects.equals(s.isByDigest(), true),
                false));
      }
    } catch (JsonParseException cutOff) {
      // The link is checked again.
    }
  }

  Optional<Drift> recall(Duri name) {
    return Optional.ofNullable(earlier.get(name));
  }

  void remember(Drift d) throws IOException {
    if (d.state() != State.UNKNOWN) {
      Double similarity =
          d.similarity().isPresent() ? Double.valueOf(d.similarity().getAsDouble()) : null;
      journal.add(
          JSON.toJson(
              new Stored(
                  Instant.now().getEpochSecond(),
                  d.name().toString(),
                  d.state().name(),
                  similarity,
                  d.reason(),
                  StoredVersion.of(d.then()),
                  StoredVersion.of(d.now()),
                  d.excerpt(),
                  d.moreLines(),
                  d.isByDigest())));
    }
  }

  void discard() throws IOException {
    journal.discard();
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }
}
