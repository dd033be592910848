package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.jenaurn.archive.ArchiveRequests.Attempt;
import dev.jenaurn.archive.ArchiveRequests.Listed;
import dev.jenaurn.archive.ArchiveRequests.Query;
import dev.jenaurn.archive.EntryFolder.Draft;
import dev.jenaurn.archive.internal.body.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps on disk what remote archives said: the listings behind settled captures, and the captures
 * that were read. Local archives are always asked, and the rule always runs, so a new file or
 * another setting takes effect at once.
 *
 * <p>A URL has one entry of JSON for its listings, so that a newer one can replace them. A capture
 * has one for its head, and one for its decoded body.
 */
final class DiskCache {
  /** Part of every key. Entries in another format are never found, and age away. */
  private static final String FORMAT = "2";

  private static final String BODY = "\nbody";
  private static final int MOST_WINDOWS = 256;
  private static final Gson JSON = new Gson();

  /** The part of a listing that is next to one instant, as an archive gave it at some time. */
  private record Window(
      String url,
      String instant,
      int count,
      boolean isBrief,
      long time,
      List<KeptCapture.Fields> captures,
      boolean hasEarlier,
      boolean hasLater) {
    /** Its ends are left open if there are gaps, which only the archive can explain. */
    static Window of(Query query, Listed listed) {
      Instant instant = Objects.requireNonNull(query.instant());
      Listing near = Objects.requireNonNull(listed.listing().value()).trim(instant, query.count());
      boolean hasGaps = !near.gaps().isEmpty();
      return new Window(
          query.url(),
          instant.toString(),
          query.count(),
          query.isBrief(),
          Instant.now().getEpochSecond(),
          near.captures().stream().map(KeptCapture.Fields::of).toList(),
          hasGaps || near.hasEarlier(),
          hasGaps || near.hasLater());
    }

    Query query(Query like) {
      return new Query(
          like.archive(), like.generation(), url, Instant.parse(instant), count, isBrief);
    }

    boolean isFor(Query query) {
      return query(query).equals(query);
    }
  }

  /**
   * @param length -1 where it is not known
   */
  private record Head(
      KeptCapture.Fields served,
      int status,
      @Nullable String contentType,
      @Nullable String redirect,
      boolean isCapture,
      boolean isRedirectInferred,
      long length,
      Verification verification) {
    static Head of(Content content) {
      return new Head(
          KeptCapture.Fields.of(content.capture()),
          content.status(),
          content.contentType().orElse(null),
          content.redirect().orElse(null),
          content.isCapture(),
          content.isRedirectInferred(),
          content.length().orElse(-1),
          content.verification());
    }

    boolean hasBody() {
      return isCapture && Statuses.isContent(status);
    }

    Content with(Capture capture, InputStream body) {
      return new ContentRecord(
          capture,
          status,
          Optional.ofNullable(contentType),
          Optional.ofNullable(redirect),
          length < 0 ? OptionalLong.empty() : OptionalLong.of(length),
          body,
          isCapture,
          isRedirectInferred,
          this::verification);
    }
  }

  private final EntryFolder folder;

  DiskCache(Path folder, long maxBytes) {
    this.folder = new EntryFolder(folder, maxBytes);
  }

  @Nullable Listed listing(Query query, long expires) {
    for (Window kept : key(query).map(this::windows).orElse(List.of())) {
      if (kept.isFor(query)) {
        List<Capture> captures =
            kept.captures.stream()
                .<Capture>map(each -> new KeptCapture(query.archive(), each))
                .toList();
        Listing listing = new Listing(captures, kept.hasEarlier, kept.hasLater);
        return new Listed(
            query,
            new Attempt<>(listing, null),
            expires,
            Optional.of(Instant.ofEpochSecond(kept.time)));
      }
    }
    return null;
  }

  void keep(Listed listed) {
    Query query = listed.query();
    change(
        query,
        kept ->
            Stream.concat(
                Stream.of(Window.of(query, listed)), kept.filter(old -> !old.isFor(query))));
  }

  /** Puts a listing that has just come in the place of those kept ones that it covers. */
  void renew(Listed fresh) {
    change(
        fresh.query(),
        kept ->
            kept.map(
                old -> {
                  Query query = old.query(fresh.query());
                  return query.equals(fresh.query()) || fresh.answers(query)
                      ? Window.of(query, fresh)
                      : old;
                }));
  }

  private synchronized void change(Query query, UnaryOperator<Stream<Window>> change) {
    key(query)
        .ifPresent(
            key -> {
              List<Window> before = windows(key);
              List<Window> after = change.apply(before.stream()).limit(MOST_WINDOWS).toList();
              if (!after.equals(before)) {
                write(key, after);
              }
            });
  }

  private List<Window> windows(String key) {
    long oldest = Instant.now().minus(EntryFolder.MAX_AGE).getEpochSecond();
    return read(key, Window[].class).stream()
        .flatMap(Stream::of)
        .filter(window -> window.time > oldest)
        .toList();
  }

  /** The reply from the disk if it may be, or else the archive's, which is kept as it is read. */
  Content open(Archive archive, Capture capture, boolean readsDisk) throws ArchiveException {
    String key =
        key(
                archive,
                capture.url(),
                capture.time(),
                capture.location(),
                capture.status(),
                capture.digest())
            .orElse(null);
    if (key == null) {
      return capture.open();
    }
    Head head = readsDisk ? read(key, Head.class).orElse(null) : null;
    if (head != null) {
      InputStream body = head.hasBody() ? folder.read(key + BODY) : InputStream.nullInputStream();
      if (body != null) {
        return head.with(new KeptCapture(archive, head.served), body);
      }
    }
    folder.delete(key);
    Content content = capture.open();
    if (!content.capture().time().equals(capture.time())) {
      // The archive served another in its place, which may pass.
      return content;
    } else if (!Head.of(content).hasBody()) {
      write(key, Head.of(content));
      return content;
    }
    return Head.of(content)
        .with(content.capture(), new CopiedBody(key, content))
        .withVerification(content::verification);
  }

  private static Optional<String> key(Query query) {
    return key(query.archive(), query.family().url());
  }

  private static Optional<String> key(Archive archive, Object... parts) {
    return archive.cacheKey().map(own -> FORMAT + "\n" + own + "\n" + Arrays.toString(parts));
  }

  private void write(String key, Object value) {
    byte[] json = JSON.toJson(value).getBytes(UTF_8);
    folder.write(key).append(json, 0, json.length).commit();
  }

  private <T> Optional<T> read(String key, Class<T> type) {
    try (InputStream in = folder.read(key)) {
      return in == null
          ? Optional.empty()
          : Optional.ofNullable(JSON.fromJson(new InputStreamReader(in, UTF_8), type));
    } catch (IOException | JsonParseException e) {
      return Optional.empty();
    }
  }

  /** A body from its archive. Its copy is published only if it ends, and is in no doubt. */
  private final class CopiedBody extends BulkInputStream {
    private final String key;
    private final Content content;
    private final Draft draft;

    CopiedBody(String key, Content content) {
      this.key = key;
      this.content = content;
      this.draft = folder.write(key + BODY);
    }

    @Override
    protected int readSome(byte[] bytes, int offset, int length) throws IOException {
      int count;
      try {
        count = content.body().read(bytes, offset, length);
      } catch (IOException e) {
        draft.close();
        throw e;
      }
      if (count >= 0) {
        draft.append(bytes, offset, count);
      } else if (content.verification() != Verification.MISMATCHED && draft.commit()) {
        write(key, Head.of(content));
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      draft.close();
      content.close();
    }
  }
}
