package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.sys.JenaSystem;

/** A lock as it was when it was opened. Each file is checked whenever it is read. Immutable. */
public final class LockFolder implements DocumentFinder {
  static {
    JenaSystem.init();
  }

  private final Path path;
  private final List<LockEntry> entries;
  private final Map<DocumentRequest, LockedCopy> copies = new HashMap<>();
  private final List<Object> stamp;

  private LockFolder(Path path, List<Object> stamp, List<LockEntry> entries) {
    this.path = path;
    this.stamp = stamp;
    this.entries = List.copyOf(entries);
    entries.forEach(entry -> copies.put(entry.need(), entry.copy()));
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
    return isAt(folder) ? open(folder) : new LockFolder(folder, List.of(), List.of());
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

  public List<LockEntry> entries() {
    return entries;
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

  /** What is wrong with the catalog, if it does not give other tools these very copies. */
  public Optional<String> catalogProblem() throws IOException {
    Path catalog = path.resolve(Catalog.NAME);
    boolean agrees =
        Files.isRegularFile(catalog)
            && TextFiles.read(catalog).replace("\r\n", "\n").equals(Catalog.text(entries));
    return agrees
        ? Optional.empty()
        : Optional.of(
            catalog + " does not agree with " + LockList.NAME + "; lock again to write it anew");
  }
}
