package dev.jenaurn.links.lock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.internal.work.AtomicFile;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.Origin;
import dev.jenaurn.name.Duri;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The next state of a lock. New files go in beside the old ones, and the list takes its place in
 * one step, so that a kill or a full disk leaves the old lock whole. Closing it deletes the files
 * that the lock then in force does not list.
 */
public final class LockDraft implements Closeable {
  private final LockFolder old;
  private final Path folder;
  private final Path files;
  private final Map<Duri, LockedCopy> named = new HashMap<>();

  public LockDraft(LockFolder old) throws IOException {
    this.old = old;
    this.folder = old.path();
    this.files = folder.resolve(LockedCopy.FILES);
    Path catalog = folder.resolve(Catalog.NAME);
    if (!LockFolder.isAt(folder)
        && Files.exists(catalog)
        && !new String(Files.readAllBytes(catalog), UTF_8).contains(Catalog.MARK)) {
      throw new IOException(
          catalog + " is another tool's, and a lock would replace it; name another folder");
    } else if (Files.isSymbolicLink(files)) {
      throw new IOException(files + " is a symbolic link, which a lock never has");
    }
    Files.createDirectories(files);
    old.entries().forEach(entry -> named.put(entry.copy().origin().name(), entry.copy()));
  }

  /** Stores a document's bytes. They are part of the lock once an entry for them is committed. */
  public synchronized LockedCopy add(Document document) throws IOException {
    LockedCopy copy = LockedCopy.of(document);
    // One address can give a vocabulary and a context in one second, and each needs its own name.
    for (LockedCopy other = named.get(copy.origin().name());
        other != null && !other.saysTheSameAs(copy);
        other = named.get(copy.origin().name())) {
      Origin origin = copy.origin();
      Duri later = Duri.of(origin.name().uri(), origin.name().instant().plusMillis(1));
      copy = new LockedCopy(origin.withName(later), copy.format(), copy.file(), copy.sha256());
    }
    named.put(copy.origin().name(), copy);
    try (AtomicFile file = AtomicFile.in(files)) {
      write(file, document.bytes());
      file.commit(folder.resolve(copy.file()));
    }
    return copy;
  }

  /** Makes these entries the lock. */
  public void commit(List<LockEntry> entries) throws IOException {
    if (!old.isCurrent()
        || entries.stream().anyMatch(entry -> !Files.exists(folder.resolve(entry.copy().file())))) {
      throw new IOException(folder + " was changed by another run meanwhile; lock again");
    }
    Path attributes = files.resolve(".gitattributes");
    if (!Files.exists(attributes, LinkOption.NOFOLLOW_LINKS)) {
      AtomicFile.write(
          attributes,
          out -> out.write("# The digests are of these very bytes.\n* -text\n".getBytes(UTF_8)));
    }
    try (AtomicFile list = AtomicFile.in(folder);
        AtomicFile catalog = AtomicFile.in(folder)) {
      write(list, LockList.text(entries).getBytes(UTF_8));
      write(catalog, Catalog.text(entries).getBytes(UTF_8));
      list.commit(folder.resolve(LockList.NAME));
      catalog.commit(folder.resolve(Catalog.NAME));
    }
  }

  /** The system's message for a full disk names no place. */
  private void write(AtomicFile file, byte[] bytes) throws IOException {
    try {
      Files.write(file.draft(), bytes);
    } catch (IOException e) {
      throw new IOException("cannot write in " + folder + ", so the lock is as it was: " + e, e);
    }
  }

  @Override
  public void close() throws IOException {
    Set<String> listed =
        LockFolder.openOrEmpty(folder).entries().stream()
            .map(entry -> entry.copy().file())
            .collect(Collectors.toSet());
    try (DirectoryStream<Path> all = Files.newDirectoryStream(files)) {
      for (Path file : all) {
        String name = LockedCopy.FILES + "/" + file.getFileName();
        if (LockedCopy.FILE.matcher(name).matches() && !listed.contains(name) && isOurs(file)) {
          Files.delete(file);
        }
      }
    }
    AtomicFile.deleteAbandoned(files);
    AtomicFile.deleteAbandoned(folder);
  }

  /** A file that was locked, or that a killed run left. A user's own may have a name like ours. */
  private boolean isOurs(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    return named.values().stream().anyMatch(copy -> copy.file().endsWith("/" + name))
        || (Files.isRegularFile(file)
            && name.contains(DigestUtils.sha256Hex(Files.readAllBytes(file)).substring(0, 12)));
  }
}
