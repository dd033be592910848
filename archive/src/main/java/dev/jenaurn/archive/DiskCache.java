package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.jenaurn.archive.ArchiveRequests.Query;
import dev.jenaurn.archive.internal.cache.EntryFolder;
import dev.jenaurn.archive.internal.cache.EntryFolder.Draft;
import dev.jenaurn.internal.files.BulkInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps on disk what remote archives said: the listings behind settled answers, and the captures
 * that were opened. Local archives are always asked, and the rule always runs, so a new file or
 * another setting takes effect at once.
 *
 * <p>An entry is one line of JSON, followed for a capture by its decoded body.
 */
final class DiskCache {
  /** Part of every key. Entries in another format are never found, and age away. */
  private static final String FORMAT = "1";

  private static final Gson JSON = new Gson();

  private record KeptListing(
      List<KeptCapture.Fields> captures, boolean hasEarlier, boolean hasLater) {}

  /**
   * @param length -1 where it is not known
   * @param hasBody false for a redirect or an error, and for a large body that nobody read
   */
  private record Head(
      KeptCapture.Fields served,
      int status,
      @Nullable String contentType,
      @Nullable String redirect,
      boolean isCapture,
      boolean isRedirectInferred,
      long length,
      boolean hasBody) {
    static Head of(Content content, boolean hasBody) {
      return new Head(
          KeptCapture.Fields.of(content.capture()),
          content.status(),
          content.contentType().orElse(null),
          content.redirect().orElse(null),
          content.isCapture(),
          content.isRedirectInferred(),
          content.length().orElse(-1),
          hasBody);
    }
  }

  private final EntryFolder folder;

  DiskCache(Path folder, long maxBytes) {
    this.folder = new EntryFolder(folder, maxBytes);
  }

  /** Whether this came from the disk without its body, as that was too large to read unasked. */
  static boolean knowsAsLarge(Content content) {
    return content instanceof Kept kept && !kept.head.hasBody();
  }

  @Nullable Listing listing(Query query) {
    try (InputStream in = key(query).map(folder::read).orElse(null)) {
      if (in == null) {
        return null;
      }
      KeptListing kept = readLine(in, KeptListing.class);
      List<Capture> captures =
          kept.captures().stream()
              .<Capture>map(each -> new KeptCapture(query.archive(), each))
              .toList();
      return new Listing(captures, kept.hasEarlier(), kept.hasLater());
    } catch (IOException e) {
      return null;
    }
  }

  void keep(Query query, Listing listing) {
    Instant instant = query.instant();
    Optional<String> key = key(query);
    if (instant != null && key.isPresent()) {
      Listing near = listing.trim(instant, query.count());
      var captures = near.captures().stream().map(KeptCapture.Fields::of).toList();
      start(key.get(), new KeptListing(captures, near.hasEarlier(), near.hasLater())).commit();
    }
  }

  /** The reply from the disk, or else the archive's, which is kept as it is read. */
  Content open(Archive archive, Capture capture) throws ArchiveException {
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
    InputStream in = folder.read(key);
    try {
      if (in != null) {
        return new Kept(archive, readLine(in, Head.class), in, () -> keeping(key, capture));
      }
    } catch (IOException e) {
      IOUtils.closeQuietly(in);
    }
    return keeping(key, capture);
  }

  private Content keeping(String key, Capture capture) throws ArchiveException {
    Content content = capture.open();
    if (!content.capture().time().equals(capture.time())) {
      // The archive served another in its place, which may pass.
      return content;
    } else if (!Statuses.isContent(content.status()) || !content.isCapture()) {
      start(key, Head.of(content, false)).commit();
      return content;
    }
    return new Keeping(key, content);
  }

  private static Optional<String> key(Query query) {
    return query.instant() == null
        ? Optional.empty()
        : key(query.archive(), query.url(), query.instant(), query.count());
  }

  private static Optional<String> key(Archive archive, Object... parts) {
    return archive.cacheKey().map(own -> FORMAT + "\n" + own + "\n" + Arrays.toString(parts));
  }

  private Draft start(String key, Object firstLine) {
    byte[] line = (JSON.toJson(firstLine) + "\n").getBytes(UTF_8);
    return folder.write(key).append(line, 0, line.length);
  }

  private static <T> T readLine(InputStream in, Class<T> type) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
      line.write(c);
    }
    return JSON.fromJson(line.toString(UTF_8), type);
  }

  /** A reply of which a {@link Head} tells all but the body. */
  private abstract static class Described implements Content {
    final Head head;

    Described(Head head) {
      this.head = head;
    }

    @Override
    public int status() {
      return head.status();
    }

    @Override
    public Optional<String> contentType() {
      return Optional.ofNullable(head.contentType());
    }

    @Override
    public Optional<String> redirect() {
      return Optional.ofNullable(head.redirect());
    }

    @Override
    public boolean isCapture() {
      return head.isCapture();
    }

    @Override
    public boolean isRedirectInferred() {
      return head.isRedirectInferred();
    }

    @Override
    public OptionalLong length() {
      return head.length() < 0 ? OptionalLong.empty() : OptionalLong.of(head.length());
    }
  }

  /** A reply from the disk. A body that is not there is fetched when it is asked for. */
  private static final class Kept extends Described {
    private final Archive archive;
    private final InputStream stored;
    private final Probe.Opener remote;
    private @Nullable Content fetched;

    Kept(Archive archive, Head head, InputStream stored, Probe.Opener remote) {
      super(head);
      this.archive = archive;
      this.stored = stored;
      this.remote = remote;
    }

    @Override
    public Capture capture() {
      return new KeptCapture(archive, head.served());
    }

    @Override
    public InputStream body() throws IOException {
      if (head.hasBody()) {
        return stored;
      } else if (fetched == null) {
        fetched = Probe.requireSame(capture(), remote.open());
      }
      return fetched.body();
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(stored, fetched);
    }
  }

  /** A reply from its archive. Its copy is published only if the body ends soundly. */
  private final class Keeping extends Described {
    private final String key;
    private final Content content;
    private final Draft draft;
    private @Nullable InputStream body;
    private long read;
    private boolean ended;

    Keeping(String key, Content content) {
      super(Head.of(content, true));
      this.key = key;
      this.content = content;
      this.draft = start(key, head);
    }

    @Override
    public Capture capture() {
      return content.capture();
    }

    @Override
    public InputStream body() throws IOException {
      if (body == null) {
        InputStream source = content.body();
        body =
            new BulkInputStream() {
              @Override
              protected int readSome(byte[] bytes, int offset, int length) throws IOException {
                // It stays set if the read throws, so that nothing of a faulty body is kept.
                ended = true;
                int count = source.read(bytes, offset, length);
                if (count < 0) {
                  draft.commit();
                  return count;
                }
                ended = false;
                read += count;
                draft.append(bytes, offset, count);
                return count;
              }

              @Override
              public void close() throws IOException {
                Keeping.this.close();
              }
            };
      }
      return body;
    }

    @Override
    public void close() throws IOException {
      draft.close();
      if (!ended && Math.max(read, head.length()) > Probe.MAX_BODY) {
        start(key, Head.of(content, false)).commit();
      }
      ended = true;
      content.close();
    }
  }
}
