package dev.jenaurn.links.lock;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.store.LockDraft;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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
 * <p>Instances are immutable, and each {@code with} method gives a changed copy.
 */
public final class Locker {
  static final class Values extends Copyable<Values> {
    ArchiveOptions options = ArchiveOptions.defaults();
    @Nullable Duration delay;
    @Nullable Resolver archives;
    @Nullable Temporal date;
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

  /** Reports how many documents are done. The total grows as imports are found. */
  public Locker withProgress(Progress progress) {
    return with(v -> v.progress = progress);
  }

  private Locker with(Consumer<Values> change) {
    return new Locker(folder, values.with(change));
  }

  /**
   * Locks what the files need. What is locked already stays, and what nothing needs any more goes.
   * What cannot be had is in the report, and the rest is locked.
   *
   * @throws IOException if the folder cannot be written, or a file in it has been changed. The old
   *     lock is then left as it was.
   * @throws RdfFileException if one of the files cannot be read
   * @throws IllegalArgumentException if an address that is to be updated is not in the lock
   */
  public LockReport lock(List<RdfFile> files) throws IOException {
    LockFolder old = LockFolder.openOrEmpty(folder);
    for (String url : values.updated) {
      Copyable.require(
          old.entries().stream().anyMatch(entry -> entry.need().url().equals(url)),
          url + " is not in the lock " + folder);
    }
    try (LockDraft draft = new LockDraft(old)) {
      Closure closure = new Closure(new Acquirer(values, old, draft)::acquire, folder, values);
      closure.walk(files);
      closure.describeChanges(old);
      draft.commit(closure.entries());
      return LockReport.ofLocking(closure, old);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Checks, with no network and no writing, that all that the files need is locked, that every
   * digest is right and that the catalog agrees.
   *
   * @throws IOException if the folder has no lock that can be read
   * @throws RdfFileException if one of the files cannot be read
   */
  public LockReport verify(List<RdfFile> files) throws IOException {
    LockFolder lock = LockFolder.open(folder);
    Closure closure =
        new Closure(dependency -> Acquirer.check(dependency, lock), lock.path(), values);
    closure.walk(files);
    return LockReport.ofVerifying(closure, lock);
  }
}
