package dev.jenaurn.links.lock;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.store.Catalog;
import dev.jenaurn.links.lock.internal.store.LockContent;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the user has chosen for a lock: what it remembers, with the changes of this run. */
final class Choices {
  /** One change, such as a map. */
  interface Change {
    void makeIn(Choices choices);
  }

  final LockFolder old;
  final LockContent next;

  /** The addresses that are to be had again, or no longer from a file of the user's. */
  final Set<String> renewed = new HashSet<>();

  private final List<Catalog> catalogs = new ArrayList<>();

  Choices(LockFolder old, List<Change> changes) throws IOException {
    this.old = old;
    this.next = old.content().choices();
    changes.forEach(change -> change.makeIn(this));
    for (Catalog catalog : Catalog.allOf(old, next)) {
      catalogs.add(catalog.withoutOurs());
    }
  }

  void map(DocumentRequest need, String source) {
    unskip(need);
    next.maps.put(need.url(), source);
    if (!References.isWeb(source)) {
      renewed.add(need.url());
    }
  }

  void require(DocumentRequest need) {
    unskip(need);
    next.urls.add(need.url());
  }

  void skip(DocumentRequest need) {
    next.maps.remove(need.url());
    next.urls.remove(need.url());
    if (!next.skips(need)) {
      next.skips.add(need.url());
    }
  }

  private boolean unskip(DocumentRequest need) {
    return next.skips.removeIf(url -> DocumentRequest.document(url).equals(need));
  }

  void forget(DocumentRequest need) {
    boolean hadSource = next.maps.remove(need.url()) != null || old.ownFile(need).isPresent();
    boolean wasSkipped = unskip(need);
    Copyable.require(
        next.urls.remove(need.url()) || hadSource || wasSkipped,
        "the lock " + old.path() + " has no map, skip, URL or own file for " + need.url());
    if (hadSource) {
      renewed.add(need.url());
    }
  }

  void addCatalog(Path file) {
    Copyable.require(
        Files.isDirectory(LocalFiles.real(file).resolveSibling("")) && !Files.isDirectory(file),
        "the catalog " + file + " is a folder, or in none that exists");
    if (!old.pathTo(file).equals(Catalog.NAME)) {
      next.catalogs.add(old.pathTo(file));
    }
  }

  void forgetCatalog(Path file) {
    Copyable.require(
        next.catalogs.remove(old.pathTo(file)),
        "the lock " + old.path() + " has no entries in a catalog " + file);
  }

  /** The mirrors or the paths that the user's catalogs give for an address. */
  List<String> listed(String url) {
    return catalogs.stream().flatMap(catalog -> catalog.sourceOf(url).stream()).distinct().toList();
  }

  /** Whether the lock remembers all of them already. */
  boolean areRemembered() {
    LockContent known = old.content();
    return next.maps.equals(known.maps)
        && next.urls.equals(known.urls)
        && next.catalogs.equals(known.catalogs)
        && next.skips.equals(known.skips);
  }

  /** The catalogs that Protégé would take for these files, and that know nothing of the lock. */
  List<Path> catalogsBeside(List<RdfFile> files) {
    return files.stream()
        .flatMap(file -> file.path().stream())
        .map(file -> file.resolveSibling(Catalog.NAME))
        .distinct()
        .filter(Files::isRegularFile)
        .filter(
            file ->
                catalogs.stream()
                    .noneMatch(known -> known.file().equals(old.fileAt(old.pathTo(file)))))
        .toList();
  }
}
