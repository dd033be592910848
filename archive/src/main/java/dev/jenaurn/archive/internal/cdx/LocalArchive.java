package dev.jenaurn.archive.internal.cdx;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveKind;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Damage;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.archive.internal.cdx.FileListing.Listed;
import dev.jenaurn.archive.internal.cdx.Manifest.Indexed;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.archive.internal.warc.ArchiveFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A WARC, ARC or WACZ file, or a folder of them, read in place. Changes to it are noticed. */
public final class LocalArchive implements Archive {
  private static final long BODY_CACHE_BYTES = 8 << 20;
  private static final int MAX_REPORTS = 10_000;

  private final String name;
  private final ArchiveOptions options;
  private final LiveIndex index;
  private final Set<LocalArchive> linked = new CopyOnWriteArraySet<>();
  private final Set<Damage> reported = ConcurrentHashMap.newKeySet();

  /** Small bodies that have been checked, so that a server need not inflate and hash them again. */
  private final Cache<LocalCapture, SmallBody> bodies =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(BODY_CACHE_BYTES)
          .<LocalCapture, SmallBody>weigher(
              (capture, small) -> 1024 + capture.url().length() + small.length)
          .build();

  private record SmallBody(int length, Supplier<Content> opener) {}

  /** A record that a revisit can refer to. Its id is null if it has none. */
  public record Original(String url, Instant time, @Nullable String id) {}

  private LocalArchive(Path path, ArchiveOptions options, boolean rebuild) throws IOException {
    this.name = path.toString();
    this.options = options;
    this.index = new LiveIndex(path, options, rebuild);
  }

  /**
   * Opens an archive, indexes the files that are new or changed, and reports all known damage.
   *
   * @throws IOException if the path cannot be read or is no archive, or no index can be written
   */
  public static LocalArchive open(Path path, ArchiveOptions options) throws IOException {
    return checked(new LocalArchive(path, options, false), path);
  }

  /** As {@link #open}, but reads every file again. */
  public static LocalArchive rebuild(Path path, ArchiveOptions options) throws IOException {
    return checked(new LocalArchive(path, options, true), path);
  }

  private static LocalArchive checked(LocalArchive archive, Path path) throws IOException {
    if (archive.size() == 0 && !Files.isDirectory(path) && !hasArchiveName(path)) {
      archive.close();
      throw new IOException(path + " is not a WARC, ARC or WACZ file, or a folder of them");
    }
    return archive;
  }

  @Override
  public void askedAlongWith(List<Archive> others) {
    for (Archive other : others) {
      if (other instanceof LocalArchive local) {
        linked.add(local);
      }
    }
  }

  /** How many captures there are, without those that indexing found damaged. */
  public long size() {
    return index.last().manifest().files().values().stream().mapToLong(Indexed::captures).sum();
  }

  /** How many files there are. */
  public int files() {
    return index.last().manifest().files().size();
  }

  /** The folder with this archive's CDXJ files. */
  public Path indexFolder() {
    return index.folder();
  }

  /** False where the user's cache cannot be written, so that the index is a temporary one. */
  public boolean keepsIndex() {
    return !index.isTemporary();
  }

  /** Takes in every change to the files before it returns. Look-ups do so by themselves, soon. */
  public void refresh() throws IOException {
    index.update(true);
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
  public long generation() {
    return index.generation();
  }

  @Override
  public List<Capture> captures(String url) throws ArchiveException {
    List<LocalCapture> captures = select(index -> index.all(url));
    if (captures.size() > Index.MAX_LISTED) {
      String problem = url + " has more than " + Index.MAX_LISTED + " captures, too many to list";
      throw new ArchiveException(name, Reason.TOO_LARGE, problem);
    }
    return Collections.unmodifiableList(captures);
  }

  @Override
  public List<Capture> capturesAround(String url, Instant instant, int count)
      throws ArchiveException {
    UrlMatch match = UrlMatch.of(url);
    return Collections.unmodifiableList(
        select(
            index ->
                index.around(url, instant, count, count, line -> match.test(line.entry().url()))));
  }

  List<LocalCapture> select(Function<Index, List<CdxLine>> query) throws ArchiveException {
    try {
      Index current = index.current();
      List<LocalCapture> captures = new ArrayList<>();
      for (CdxLine line : query.apply(current)) {
        Listed file = current.listing().files().get(line.file());
        if (file == null) {
          throw new IllegalArgumentException("a line names an unknown file");
        }
        captures.add(new LocalCapture(this, line, file));
      }
      return captures;
    } catch (IOException e) {
      throw new ArchiveException(name, Reason.FAILED, String.valueOf(e.getMessage()), e);
    } catch (IllegalArgumentException e) {
      String problem =
          "the index is corrupt (" + e.getMessage() + "); rebuild it, or delete " + indexFolder();
      throw new ArchiveException(name, Reason.FAILED, problem, e);
    }
  }

  Content open(LocalCapture capture) throws ArchiveException {
    SmallBody known = bodies.getIfPresent(capture);
    if (known != null) {
      return known.opener.get();
    }
    Content content = capture.read(maxBodyBytes(), false);
    if (!(Uncheck.get(content::body) instanceof ByteArrayInputStream body)) {
      return content;
    }
    // The cache must not hold on to the content, which has a copy of the bytes.
    int status = content.status();
    Optional<String> type = content.contentType();
    Optional<String> redirect = content.redirect();
    OptionalLong length = content.length();
    Verification verification = content.verification();
    byte[] bytes = body.readAllBytes();
    Supplier<Content> opener =
        () ->
            Content.of(capture, status, type, redirect, length, new ByteArrayInputStream(bytes))
                .withVerification(() -> verification);
    bodies.put(capture, new SmallBody(bytes.length, opener));
    return opener.get();
  }

  /** The record that holds the body of one of this archive's captures, if that is still sound. */
  public Optional<Original> soundOriginalOf(Capture capture) throws IOException {
    try (Content content = capture.open()) {
      content.body().transferTo(OutputStream.nullOutputStream());
      return ((LocalCapture) capture)
          .original()
          .map(LocalCapture::entry)
          .map(entry -> new Original(entry.url(), entry.time(), entry.id()));
    } catch (ArchiveException damaged) {
      return Optional.empty();
    }
  }

  /** Whether a file's name is that of a WARC, ARC or WACZ file. */
  public static boolean hasArchiveName(Path file) {
    return ArchiveFiles.hasArchiveName(file.toString());
  }

  RevisitResolver originals() {
    List<LocalArchive> archives = new ArrayList<>(List.of(this));
    linked.stream().filter(other -> other.index.isAvailable()).forEach(archives::add);
    return new RevisitResolver(archives);
  }

  long maxBodyBytes() {
    return options.maxBodyBytes();
  }

  void expire() {
    index.expire();
  }

  /** Reports damage that came to light in reading, once. */
  void report(Damage damage) {
    if (reported.size() < MAX_REPORTS && reported.add(damage)) {
      options.damage().accept(damage);
    }
  }

  @Override
  public void close() {
    bodies.invalidateAll();
    try {
      index.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(LocalArchive.class).warn("{} is left behind", indexFolder(), e);
    }
  }

  @Override
  public String toString() {
    return name;
  }

  /** Opens what {@code file:} names. */
  public static final class Kind implements ArchiveKind {
    @Override
    public String scheme() {
      return "file";
    }

    @Override
    public Archive open(String address, ArchiveOptions options) throws IOException {
      return LocalArchive.open(Path.of(address), options);
    }
  }
}
