package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * All that a lock's list says. Paths start at the lock's folder, and have {@code /}. Once it is in
 * a {@link LockFolder}, nothing changes it.
 */
public final class LockContent {
  public final List<LockEntry> copies = new ArrayList<>();

  /** The path of the project's own file for each IRI, as that is spelled. */
  public final Map<String, String> ownFiles = new TreeMap<>();

  /** The mirror or the path from which an address, in normal form, gets its bytes. */
  public final Map<String, String> maps = new TreeMap<>();

  /** The imports that are left out, in each of their spellings. */
  public final Set<String> skips = new TreeSet<>();

  /** The addresses that are locked although no file may need them. */
  public final Set<String> urls = new TreeSet<>();

  /** The paths of the user's catalogs. */
  public final Set<String> catalogs = new TreeSet<>();

  public boolean isForFiles;
  boolean isOfVersion1;

  /** A copy of what the user chose, without what was found. */
  public LockContent choices() {
    LockContent choices = new LockContent();
    choices.maps.putAll(maps);
    choices.skips.addAll(skips);
    choices.urls.addAll(urls);
    choices.catalogs.addAll(catalogs);
    choices.isForFiles = isForFiles;
    return choices;
  }

  public boolean skips(DocumentRequest need) {
    return skips.stream().map(DocumentRequest::document).anyMatch(need::equals);
  }

  /** The path that a catalog is to give for each import. */
  public Map<String, String> targets() {
    Map<String, String> targets = new TreeMap<>();
    for (LockEntry entry : copies) {
      if (entry.role() == DocumentRequest.Role.DOCUMENT) {
        StoredFile file =
            Objects.requireNonNullElse(entry.copy().transcript(), entry.copy().file());
        targets.put(Percent.repairIri(entry.url()), file.path());
      }
    }
    ownFiles.forEach((url, path) -> targets.put(Percent.repairIri(url), path));
    skips.forEach(url -> targets.put(Percent.repairIri(url), StoredFile.ofSkipped(url).path()));
    return targets;
  }

  /** The files that the lock wrote. */
  List<StoredFile> files() {
    return Stream.concat(
            copies.stream().map(entry -> entry.copy().file()), filesForCatalogs().stream())
        .toList();
  }

  /** Those that only other tools read. */
  public List<StoredFile> filesForCatalogs() {
    return Stream.concat(
            copies.stream().flatMap(entry -> Stream.ofNullable(entry.copy().transcript())),
            skips.stream().map(StoredFile::ofSkipped))
        .distinct()
        .toList();
  }
}
