package dev.jenaurn.links.lock;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.LockEntry;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import dev.jenaurn.links.lock.internal.store.LockedCopy;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.jspecify.annotations.Nullable;

/**
 * Finds all that some files need, level by level. The documents of one level are had side by side,
 * and the contexts of a JSON-LD document before it is read for its imports.
 */
final class Closure implements DocumentFinder {
  /** A site can make up an endless chain of imports. */
  static final int MOST_DOCUMENTS = 5_000;

  /** What each of the user's files needs itself. */
  final Map<String, Set<Dependency>> roots = new LinkedHashMap<>();

  private final Map<DocumentRequest, Dependency> dependencies = new LinkedHashMap<>();
  private final Set<DocumentRequest> ownNames = new HashSet<>();
  private final List<Dependency> unacquired = new ArrayList<>();
  private final List<Dependency> unread = new ArrayList<>();
  private final Consumer<Dependency> acquirer;
  private final Path folder;
  private final Locker.Values settings;
  private int done;

  Closure(Consumer<Dependency> acquirer, Path folder, Locker.Values settings) {
    this.acquirer = acquirer;
    this.folder = folder;
    this.settings = settings;
  }

  void walk(List<RdfFile> files) {
    Map<String, Outline> outlines = new LinkedHashMap<>();
    LocalFiles.readWithImports(
        files, file -> outlines.computeIfAbsent(file.name(), name -> outline(file)));
    outlines.values().forEach(outline -> ownNames.addAll(outline.names()));
    outlines.forEach(
        (name, outline) -> {
          Stream<String> vocabularies =
              settings.vocabularies
                  ? outline.namespaces().stream().filter(this::isOthers)
                  : Stream.empty();
          Stream.concat(
                  outline.imports().stream().filter(url -> LocalFiles.at(url).isEmpty()),
                  vocabularies)
              .forEach(url -> addOfFile(name, url, DocumentRequest.Role.DOCUMENT));
        });
    while (!unacquired.isEmpty()) {
      acquire();
      List<Dependency> level = List.copyOf(unread);
      unread.clear();
      level.forEach(this::addImports);
    }
    all().stream().filter(dependency -> dependency.copy == null).forEach(this::findByName);
    settings.progress.update("Locking", done, done);
  }

  /** An ontology with a slash namespace often leaves the slash out of its own IRI. */
  private boolean isOthers(String namespace) {
    return !ownNames.contains(
        DocumentRequest.document(namespace.substring(0, namespace.length() - 1)));
  }

  private Outline outline(RdfFile file) {
    Set<Dependency> needs = roots.computeIfAbsent(file.name(), name -> new LinkedHashSet<>());
    String base = LocalFiles.base(file);
    addContexts(file.name(), file, base, new HashSet<>());
    acquire();
    Outline outline = new Outline();
    try {
      RdfSource.load(
          (base.isEmpty() ? file : file.withBase(base)).withContexts(this::contextText), outline);
    } catch (RdfFileException e) {
      // A context that cannot be had is reported as that, and not as a fault of the file.
      Dependency lacking = firstLacking(needs, new HashSet<>()).orElseThrow(() -> e);
      lacking.notes.add("without it, the imports of " + file.name() + " were not followed");
    }
    return outline;
  }

  /** A context in a local file is not locked, but the remote ones that it names are. */
  private void addContexts(String root, RdfFile json, String base, Set<Path> seen) {
    List<String> urls;
    try (RdfSource source = RdfSource.open(json)) {
      urls = source.contexts(base);
    } catch (RdfFileException e) {
      // The reading of the user's file reports this.
      return;
    }
    for (String url : urls) {
      Path local = LocalFiles.at(url).orElse(null);
      if (local == null) {
        addOfFile(root, url, DocumentRequest.Role.CONTEXT);
      } else if (seen.add(local)) {
        addContexts(root, RdfFile.of(local).withSyntax(Lang.JSONLD), url, seen);
      }
    }
  }

  private Optional<String> contextText(String url) throws IOException {
    Path local = LocalFiles.at(url).orElse(null);
    try {
      return Optional.of(
          local == null ? find(DocumentRequest.context(url)).contextText() : TextFiles.read(local));
    } catch (Unavailable e) {
      throw new IOException(e.problem(), e);
    }
  }

  private static Optional<Dependency> firstLacking(Set<Dependency> needs, Set<Dependency> seen) {
    for (Dependency need : needs) {
      if (need.need.isContext() && seen.add(need)) {
        Optional<Dependency> lacking =
            need.copy == null ? Optional.of(need) : firstLacking(need.needs, seen);
        if (lacking.isPresent()) {
          return lacking;
        }
      }
    }
    return Optional.empty();
  }

  private void addOfFile(String file, String url, DocumentRequest.Role role) {
    add(url, role, file, null).ifPresent(Objects.requireNonNull(roots.get(file))::add);
  }

  private void addOf(Dependency parent, LockedCopy copy, String url, DocumentRequest.Role role) {
    add(url, role, parent.need.url(), copy.origin().location()).ifPresent(parent.needs::add);
  }

  /**
   * Nothing, if the address is the IRI of one of the user's own files, as in a cycle of imports.
   */
  private Optional<Dependency> add(
      String url, DocumentRequest.Role role, String neededBy, @Nullable String referrer) {
    DocumentRequest need = new DocumentRequest(url, role);
    if (ownNames.contains(need)) {
      return Optional.empty();
    }
    Dependency dependency = dependencies.get(need);
    if (dependency == null) {
      dependency = new Dependency(need, referrer);
      dependencies.put(need, dependency);
      if (dependencies.size() > MOST_DOCUMENTS) {
        dependency.problem =
            "it is past the limit of " + Words.count(MOST_DOCUMENTS, "document") + " in a lock";
      } else {
        unacquired.add(dependency);
      }
    }
    dependency.spellings.add(url);
    dependency.neededBy.add(neededBy);
    return Optional.of(dependency);
  }

  /** Gets all that are waiting, and the contexts that those name. */
  private void acquire() {
    while (!unacquired.isEmpty()) {
      List<Dependency> level = sitesInTurn(unacquired);
      unacquired.clear();
      try (Workers lookups = Workers.forLookups()) {
        for (Dependency dependency : level) {
          lookups.inOrder(
              () -> {
                acquirer.accept(dependency);
                return dependency;
              },
              unused -> settings.progress.update("Locking", done++, dependencies.size()));
        }
        lookups.finish();
      }
      level.forEach(this::addContexts);
    }
  }

  /**
   * A site is asked for one document at a time, so its documents must not take up all the threads.
   */
  private static List<Dependency> sitesInTurn(List<Dependency> dependencies) {
    Map<String, Integer> asked = new HashMap<>();
    Map<Integer, List<Dependency>> turns = new TreeMap<>();
    for (Dependency dependency : dependencies) {
      String site = References.webUri(dependency.need.url()).map(URI::getRawAuthority).orElse("");
      turns
          .computeIfAbsent(asked.merge(site, 1, Integer::sum), turn -> new ArrayList<>())
          .add(dependency);
    }
    return turns.values().stream().flatMap(List::stream).toList();
  }

  private void addContexts(Dependency dependency) {
    LockedCopy copy = dependency.copy;
    if (copy != null && copy.format() == Format.JSON_LD) {
      copy.read(folder)
          .contexts()
          .forEach(url -> addOf(dependency, copy, url, DocumentRequest.Role.CONTEXT));
    }
    if (copy != null && !dependency.need.isContext()) {
      unread.add(dependency);
    }
  }

  private void addImports(Dependency dependency) {
    LockedCopy copy = Objects.requireNonNull(dependency.copy);
    if (copy.format().lang().isEmpty()) {
      dependency.notes.add(
          "Jena cannot read " + copy.format() + ", so its own imports were not followed");
      return;
    }
    Outline outline = dependency.outline;
    dependency.outline = null;
    try {
      outline =
          outline != null
              ? outline
              : Objects.requireNonNull(copy.read(folder).outlined(this).outline());
    } catch (Unavailable e) {
      dependency.problem = "its imports were not followed, as " + e.problem();
      return;
    }
    dependency.notes.addAll(outline.warnings);
    dependency.names = outline.names();
    outline.imports().forEach(url -> addOf(dependency, copy, url, DocumentRequest.Role.DOCUMENT));
  }

  /** OWL lets an import be met by any document that has the IRI as its ontology or version IRI. */
  private void findByName(Dependency missing) {
    for (Dependency other : all()) {
      if (other.copy != null && other.names.contains(missing.need)) {
        missing.notes.add(
            missing.problem
                + ", but the copy of <"
                + other.need.url()
                + "> has this ontology or version IRI");
        missing.problem = null;
        missing.settle(LockReport.State.ADDED, other.copy);
        return;
      }
    }
  }

  @Override
  public Document find(DocumentRequest need) {
    Dependency dependency = dependencies.get(need);
    if (dependency == null || dependency.copy == null) {
      throw Unavailable.absent("it cannot be had");
    }
    return dependency.copy.read(folder);
  }

  /** Notes how each changed copy differs from the old one, while both are still there. */
  void describeChanges(LockFolder old) {
    for (Dependency dependency : all()) {
      if (dependency.state == LockReport.State.CHANGED) {
        dependency.notes.add(0, Changes.describe(dependency.need, old, this));
      }
    }
  }

  Collection<Dependency> all() {
    return dependencies.values();
  }

  List<LockEntry> entries() {
    List<LockEntry> entries = new ArrayList<>();
    for (Dependency dependency : all()) {
      LockedCopy copy = dependency.copy;
      if (copy != null) {
        dependency.spellings.forEach(
            url -> entries.add(new LockEntry(url, dependency.need.role(), copy)));
      }
    }
    return entries;
  }
}
