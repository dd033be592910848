package dev.jenaurn.links.lock;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.Catalog;
import dev.jenaurn.links.lock.internal.store.LockDraft;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import dev.jenaurn.links.lock.internal.store.StoredFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes and checks a lock: a folder with a copy of everything that some RDF files import, and of
 * their JSON-LD contexts, transitively.
 *
 * <pre>{@code
 * LockReport report = Locker.into(Path.of("lock")).lock(List.of(RdfFile.of(Path.of("pizza.owl"))));
 * report.problems().forEach(System.err::println);
 * }</pre>
 *
 * <p>The lock remembers its URLs, maps, skips and catalogs, so a later run needs only the files.
 * Instances are immutable, and each {@code with} method gives a changed copy.
 */
public final class Locker {
  static final class Values extends Copyable<Values> {
    ArchiveOptions options = ArchiveOptions.defaults();
    @Nullable Duration delay;
    @Nullable Resolver archives;
    @Nullable Temporal date;
    @Nullable Path netrc;
    List<Choices.Change> changes = List.of();
    boolean vocabularies;
    boolean updatesAll;
    Set<String> updated = Set.of();
    Progress progress = (task, done, total) -> {};
  }

  private final Path folder;
  private final Values values;

  private Locker(Path folder, Values values) {
    this.folder = folder;
    this.values = values;
  }

  /** A locker for a folder, which is made when it is first needed. */
  public static Locker into(Path folder) {
    return new Locker(folder, new Values());
  }

  /** Uses the timeouts, proxy, user agent and limit on bodies of these options. */
  public Locker withOptions(ArchiveOptions options) {
    return with(v -> v.options = options);
  }

  /**
   * Rests this long between two documents of a site. The default is a second, and none on loopback.
   *
   * @throws IllegalArgumentException unless it is from nothing to a day
   */
  public Locker withDelay(Duration delay) {
    return with(v -> v.delay = LiveWeb.checkedDelay(delay));
  }

  /**
   * Also locks the namespaces of the files' predicates and classes, except RDF, RDFS, OWL and XSD.
   */
  public Locker withVocabularies(boolean vocabularies) {
    return with(v -> v.vocabularies = vocabularies);
  }

  /** Takes the latest capture that is RDF for what is dead or has become a web page. */
  public Locker withFallback(Resolver archives) {
    return with(v -> v.archives = archives);
  }

  /**
   * Takes everything from archives, as {@link DocumentSource#asOf} does, and nothing from the live
   * web.
   */
  public Locker withDate(Resolver archives, Temporal date) {
    return withFallback(archives).with(v -> v.date = date);
  }

  /** Fetches again what is locked already. A copy that cannot be had again stays. */
  public Locker withUpdate() {
    return with(v -> v.updatesAll = true);
  }

  /** Fetches only these addresses again. */
  public Locker withUpdate(Collection<String> urls) {
    Set<String> normal =
        urls.stream().map(url -> DocumentRequest.document(url).url()).collect(Collectors.toSet());
    return with(v -> v.updated = normal);
  }

  /**
   * Also locks an address that no file may need, as a JSON-LD context, a document or both.
   *
   * @throws IllegalArgumentException here and below, if the address is not an absolute IRI
   */
  public Locker withUrl(String url) {
    DocumentRequest need = request(url);
    return withChange(choices -> choices.require(need));
  }

  /**
   * Takes the bytes of an address from a file. If that is one of the files that are locked, it is
   * the project's own file for the address instead.
   */
  public Locker withMap(String url, Path file) {
    DocumentRequest need = request(url);
    return withChange(choices -> choices.map(need, choices.old.pathTo(file)));
  }

  /** Takes the bytes of an address from another on the web. */
  public Locker withMirror(String url, String mirror) {
    DocumentRequest need = request(url);
    LiveWeb.objectionTo(mirror)
        .ifPresent(
            problem -> Copyable.require(false, "the mirror is never fetched, as " + problem));
    return withChange(choices -> choices.map(need, mirror));
  }

  /** Records that an import can never be had. Reading leaves it out, with a note. */
  public Locker withSkip(String url) {
    DocumentRequest need = request(url);
    return withChange(choices -> choices.skip(need));
  }

  /** Takes back the map, the skip, the URL or the own file that the lock has for an address. */
  public Locker without(String url) {
    DocumentRequest need = request(url);
    return withChange(choices -> choices.forget(need));
  }

  /**
   * Follows the entries of an XML catalog, such as Protégé's, and keeps the lock's entries in it
   * beside them. The files that it names are the project's own. It is made if it does not exist.
   */
  public Locker withCatalog(Path catalog) {
    return withChange(choices -> choices.addCatalog(catalog));
  }

  /** Takes the lock's entries out of a catalog, and follows it no more. */
  public Locker withoutCatalog(Path catalog) {
    return withChange(choices -> choices.forgetCatalog(catalog));
  }

  /** Gives each host its login from a {@code .netrc} file. The lock keeps nothing of that. */
  public Locker withNetrc(Path file) {
    return with(v -> v.netrc = file);
  }

  private static DocumentRequest request(String url) {
    Copyable.require(
        References.hasScheme(url) && LocalFiles.at(url).isEmpty(),
        "'" + Words.brief(url) + "' is not the address of an import");
    Copyable.require(
        References.webUri(url).map(URI::getRawUserInfo).isEmpty(),
        "an address with a user name or password would put that in the lock; use a netrc file");
    return DocumentRequest.document(url);
  }

  private Locker withChange(Choices.Change change) {
    return with(v -> v.changes = Stream.concat(v.changes.stream(), Stream.of(change)).toList());
  }

  /** Reports how many documents are done. The total grows as imports are found. */
  public Locker withProgress(Progress progress) {
    return with(v -> v.progress = progress);
  }

  private Locker with(Consumer<Values> change) {
    return new Locker(folder, values.with(change));
  }

  /**
   * Locks what the files need. What is locked already stays. What cannot be had is in the report,
   * and the rest is locked. If nothing is missing, what nothing needs any more goes.
   *
   * @throws IOException if the folder cannot be written, a file in it has been changed, or a
   *     catalog cannot be read. The old lock is then left as it was.
   * @throws RdfFileException if one of the files cannot be read
   * @throws IllegalArgumentException if what is to be updated or taken back is not in the lock
   */
  public LockReport lock(List<RdfFile> files) throws IOException {
    LockFolder old = LockFolder.openOrEmpty(folder);
    for (String url : values.updated) {
      Copyable.require(
          old.content().copies.stream().anyMatch(entry -> entry.need().url().equals(url)),
          url + " is not in the lock " + folder);
    }
    Choices choices = new Choices(old, values.changes);
    try (LockDraft draft = new LockDraft(old)) {
      Closure closure = new Closure(values, choices, new Acquirer(values, choices, draft));
      closure.walk(files);
      for (Dependency dependency : closure.all()) {
        if (dependency.state == LockReport.State.CHANGED) {
          dependency.notes.add(0, Changes.describe(dependency.need, old, closure));
        }
      }
      draft.commit(closure.content(), closure.isComplete());
      return new LockReport(
          closure, choices, files, false, catalogProblems(LockFolder.open(folder)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Checks, with no network and no writing, that all that the files need is locked, that every
   * digest is right and that the catalogs agree.
   *
   * @throws IOException if the folder has no lock that can be read
   * @throws RdfFileException if one of the files cannot be read
   */
  public LockReport verify(List<RdfFile> files) throws IOException {
    LockFolder lock = LockFolder.open(folder);
    Choices choices = new Choices(lock, values.changes);
    Closure closure = new Closure(values, choices, new Acquirer(values, choices, null));
    closure.walk(files);
    List<String> problems = new ArrayList<>();
    if (files.isEmpty() && lock.content().isForFiles) {
      problems.add("the lock was made for files, and none is named");
    }
    if (!choices.areRemembered()) {
      problems.add("the lock was made with other URLs, maps, skips or catalogs; lock again");
    }
    Map<String, String> locked = lock.content().targets();
    closure
        .needed()
        .targets()
        .forEach(
            (url, path) -> {
              if (!path.equals(locked.get(url))) {
                problems.add(url + ": the lock does not give " + path + " for it; lock again");
              }
            });
    for (StoredFile file : lock.content().filesForCatalogs()) {
      try {
        file.read(lock.path());
      } catch (Unavailable e) {
        problems.add(e.problem() + "; lock again");
      }
    }
    problems.addAll(catalogProblems(lock));
    return new LockReport(closure, choices, files, true, problems);
  }

  private static List<String> catalogProblems(LockFolder lock) throws IOException {
    Map<String, String> targets = lock.content().targets();
    return Catalog.allOf(lock, lock.content()).stream()
        .filter(catalog -> !catalog.gives(targets))
        .map(catalog -> catalog.file() + " does not agree with lock.ttl; lock again to mend it")
        .toList();
  }
}
