package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A lock as it was when it was opened. Each file is checked whenever it is read. Immutable. */
public final class LockFolder implements DocumentFinder {
  private final Path path;
  private final LockContent content;
  private final Map<DocumentRequest, LockedCopy> copies = new HashMap<>();
  private final Map<DocumentRequest, String> ownFiles = new HashMap<>();
  private final List<Object> stamp;

  private LockFolder(Path path, List<Object> stamp, LockContent content) {
    this.path = path;
    this.stamp = stamp;
    this.content = content;
    content.copies.forEach(entry -> copies.put(entry.need(), entry.copy()));
    content.ownFiles.forEach((url, file) -> ownFiles.put(DocumentRequest.document(url), file));
  }

  /** Whether a folder has a lock's list in it. */
  public static boolean isAt(Path folder) {
    return Files.isRegularFile(folder.resolve(LockList.NAME));
  }

  /** Opens a lock, by its folder or its list. */
  public static LockFolder open(Path path) throws IOException {
    Path folder =
        path.endsWith(LockList.NAME) && Files.isRegularFile(path) ? path.resolveSibling("") : path;
    if (!isAt(folder)) {
      throw new IOException(folder + " is not a lock: it has no " + LockList.NAME);
    }
    return new LockFolder(folder, stampOf(folder), LockList.read(folder.resolve(LockList.NAME)));
  }

  /** The lock in a folder, or an empty one if there is none yet. */
  public static LockFolder openOrEmpty(Path folder) throws IOException {
    return isAt(folder) ? open(folder) : new LockFolder(folder, List.of(), new LockContent());
  }

  private static List<Object> stampOf(Path folder) {
    try {
      BasicFileAttributes list =
          Files.readAttributes(folder.resolve(LockList.NAME), BasicFileAttributes.class);
      return List.of(list.lastModifiedTime(), list.size(), String.valueOf(list.fileKey()));
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Whether the list is still the one that was read. */
  public boolean isCurrent() {
    return stamp.equals(stampOf(path));
  }

  /** This, or the lock that has replaced it. */
  public LockFolder current() throws IOException {
    return isCurrent() ? this : open(path);
  }

  public Path path() {
    return path;
  }

  public LockContent content() {
    return content;
  }

  /** The path by which the list names a file. One that is a link keeps its own place. */
  public String pathTo(Path file) {
    Path folder = LocalFiles.real(file.toAbsolutePath().resolveSibling(""));
    return pathBetween(LocalFiles.real(path), folder.resolve(String.valueOf(file.getFileName())));
  }

  static String pathBetween(Path folder, Path file) {
    return folder.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** The file at such a path. */
  public Path fileAt(String relative) {
    return LocalFiles.real(path).resolve(relative).normalize();
  }

  /** The path of the project's own file for an address. */
  public Optional<String> ownFile(DocumentRequest need) {
    return Optional.ofNullable(ownFiles.get(need));
  }

  /** Whether it has a copy or an own file for an address, or skips it. */
  public boolean has(DocumentRequest need) {
    return copies.containsKey(need) || ownFiles.containsKey(need) || content.skips(need);
  }

  public Optional<LockedCopy> copy(DocumentRequest need) {
    return Optional.ofNullable(copies.get(need));
  }

  @Override
  public Document find(DocumentRequest need) {
    return find(need, RdfLimits.DEFAULT);
  }

  /** The same, to be read within at least these limits. */
  public Document find(DocumentRequest need, RdfLimits limits) {
    return copy(need)
        .orElseThrow(() -> Unavailable.absent("it is not in the lock"))
        .read(path, limits);
  }
}
