package dev.jenaurn.links.lock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.internal.work.AtomicFile;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.Origin;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.name.Duri;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The next state of a lock. New files go in beside the old ones, and the list takes its place in
 * one step, so that a kill or a full disk leaves the old lock whole. Closing it deletes the files
 * that it wrote in vain.
 */
public final class LockDraft implements Closeable {
  private final LockFolder old;
  private final Path folder;
  private final Path files;
  private final Map<Duri, LockedCopy> named = new HashMap<>();

  /** The OWL API refuses one ontology in two files, so the same bytes are stored once. */
  private final Map<String, StoredFile> byDigest = new HashMap<>();

  /** The files that may be deleted, unless the lock lists them. */
  private final Set<String> disposable = new HashSet<>();

  public LockDraft(LockFolder old) throws IOException {
    this.old = old;
    this.folder = old.path();
    this.files = folder.resolve(StoredFile.FILES);
    if (Files.isSymbolicLink(files)) {
      throw new IOException(files + " is a symbolic link, which a lock never has");
    }
    Files.createDirectories(files);
    old.content().copies.forEach(entry -> named.put(entry.copy().origin().name(), entry.copy()));
    old.content().files().forEach(file -> byDigest.put(file.sha256(), file));
  }

  /** Stores a document's bytes. They are part of the lock once an entry for them is committed. */
  public synchronized LockedCopy add(Document document) throws IOException {
    Origin origin = document.origin();
    StoredFile file = store(origin.name().uri(), document.bytes(), document.format());
    LockedCopy copy = new LockedCopy(origin, document.format(), file, null);
    // One address can give a vocabulary and a context in one second, and each needs its own name.
    while (!named.getOrDefault(origin.name(), copy).saysTheSameAs(copy)) {
      origin = origin.withName(Duri.of(origin.name().uri(), origin.name().instant().plusMillis(1)));
      copy = copy.withOrigin(origin);
    }
    named.put(origin.name(), copy);
    return copy;
  }

  /** Stores some bytes, unless a sound file has them already. */
  public synchronized StoredFile store(String url, byte[] bytes, Format format) throws IOException {
    StoredFile fresh = StoredFile.of(url, bytes, format);
    StoredFile stored = byDigest.computeIfAbsent(fresh.sha256(), unused -> fresh);
    Path file = folder.resolve(stored.path());
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      disposable.add(stored.path());
    }
    try {
      stored.read(folder);
    } catch (Unavailable missingOrDamaged) {
      write(file, bytes);
    }
    return stored;
  }

  /**
   * Makes this the lock, and brings the catalogs into line.
   *
   * @param removes whether the files that it no longer lists are to go
   */
  public void commit(LockContent content, boolean removes) throws IOException {
    for (String url : content.skips) {
      store(url, StoredFile.emptyOntology(url), Format.TURTLE);
    }
    if (!old.isCurrent()
        || content.copies.stream()
            .anyMatch(entry -> !Files.exists(folder.resolve(entry.copy().file().path())))) {
      throw new IOException(folder + " was changed by another run meanwhile; lock again");
    }
    Path attributes = files.resolve(".gitattributes");
    if (!Files.exists(attributes, LinkOption.NOFOLLOW_LINKS)) {
      write(attributes, "# The digests are of these very bytes.\n* -text\n".getBytes(UTF_8));
    }
    write(folder.resolve(LockList.NAME), LockList.text(content).getBytes(UTF_8));
    for (Catalog catalog : Catalog.allOf(old, content)) {
      catalog.write(content.targets());
    }
    for (String path : old.content().catalogs) {
      if (!content.catalogs.contains(path) && Files.exists(old.fileAt(path))) {
        Catalog.read(old.fileAt(path), old).write(Map.of());
      }
    }
    if (removes) {
      disposeOfOldFiles();
    }
  }

  /** The system's message for a full disk names no place. */
  private void write(Path file, byte[] bytes) throws IOException {
    try (AtomicFile atomic = AtomicFile.in(folder)) {
      Files.write(atomic.draft(), bytes);
      atomic.commit(file);
    } catch (IOException e) {
      throw new IOException("cannot write in " + folder + ", so the lock is as it was: " + e, e);
    }
  }

  /**
   * Those that were locked, or that an earlier run left. A user's own may have a name like ours.
   */
  private void disposeOfOldFiles() throws IOException {
    old.content().files().forEach(file -> disposable.add(file.path()));
    try (DirectoryStream<Path> all = Files.newDirectoryStream(files, Files::isRegularFile)) {
      for (Path file : all) {
        String path = StoredFile.FILES + "/" + file.getFileName();
        if (StoredFile.PATH.matcher(path).matches()
            && !disposable.contains(path)
            && path.contains(DigestUtils.sha256Hex(Files.readAllBytes(file)).substring(0, 12))) {
          disposable.add(path);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    LockContent inForce = LockFolder.openOrEmpty(folder).content();
    inForce.files().forEach(file -> disposable.remove(file.path()));
    disposable.removeAll(inForce.ownFiles.values());
    disposable.removeAll(inForce.maps.values());
    for (String path : disposable) {
      Files.deleteIfExists(folder.resolve(path));
    }
    AtomicFile.deleteAbandoned(files);
    AtomicFile.deleteAbandoned(folder);
  }
}
