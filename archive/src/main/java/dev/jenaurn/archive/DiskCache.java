package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.jenaurn.archive.ArchiveRequests.Query;
import dev.jenaurn.archive.EntryFolder.Draft;
import dev.jenaurn.archive.internal.body.BulkInputStream;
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

    Content with(Capture capture, InputStream body) {
      return new ContentRecord(
          capture,
          status,
          Optional.ofNullable(contentType),
          Optional.ofNullable(redirect),
          length < 0 ? OptionalLong.empty() : OptionalLong.of(length),
          body,
          isCapture,
          isRedirectInferred);
    }
  }

  private final EntryFolder folder;

  DiskCache(Path folder, long maxBytes) {
    this.folder = new EntryFolder(folder, maxBytes);
  }

  /** Whether this came from the disk without its body, as that was too large to read unasked. */
  static boolean knowsAsLarge(Content content) {
    return content instanceof ContentRecord kept && kept.body() instanceof UnfetchedBody;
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
        Head head = readLine(in, Head.class);
        Capture served = new KeptCapture(archive, head.served());
        if (head.hasBody()) {
          return head.with(served, in);
        }
        in.close();
        return head.with(
            served, new UnfetchedBody(() -> Probe.requireSame(served, keeping(key, capture))));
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
    return Head.of(content, true).with(content.capture(), new CopiedBody(key, content));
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

  /** A body that is not on the disk, and is fetched when it is first read. */
  private static final class UnfetchedBody extends BulkInputStream {
    private final Probe.Opener remote;
    private @Nullable Content fetched;

    UnfetchedBody(Probe.Opener remote) {
      this.remote = remote;
    }

    @Override
    protected int readSome(byte[] bytes, int offset, int length) throws IOException {
      if (fetched == null) {
        fetched = remote.open();
      }
      return fetched.body().read(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(fetched);
    }
  }

  /** A body from its archive. Its copy on the disk is published only if it ends soundly. */
  private final class CopiedBody extends BulkInputStream {
    private final String key;
    private final Content content;
    private final Draft draft;
    private long read;
    private boolean ended;

    CopiedBody(String key, Content content) {
      this.key = key;
      this.content = content;
      this.draft = start(key, Head.of(content, true));
    }

    @Override
    protected int readSome(byte[] bytes, int offset, int length) throws IOException {
      // It stays set if the read throws, so that nothing of a faulty body is kept.
      ended = true;
      int count = content.body().read(bytes, offset, length);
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
      draft.close();
      if (!ended && Math.max(read, content.length().orElse(-1)) > Probe.MAX_BODY) {
        start(key, Head.of(content, false)).commit();
      }
      ended = true;
      content.close();
    }
  }
}
