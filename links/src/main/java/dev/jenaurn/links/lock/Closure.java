package dev.jenaurn.links.lock;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.LockContent;
import dev.jenaurn.links.lock.internal.store.LockEntry;
import dev.jenaurn.links.lock.internal.store.LockedCopy;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds all that some files need, level by level. The imports of one level are had side by side. A
 * context is had when a reader asks for it, since only JSON-LD's own rules tell one from data.
 */
final class Closure implements DocumentFinder {
  /** A site can make up an endless chain of imports. */
  static final int MOST_DOCUMENTS = 5_000;

  /** What needs the addresses that the user has named. */
  final Dependency urls = new Dependency(DocumentRequest.document("the lock's URLs"), null);

  final OwnFiles files;

  private final Map<DocumentRequest, Dependency> dependencies = new LinkedHashMap<>();
  private final List<Dependency> unacquired = new ArrayList<>();
  private final Queue<Dependency> unread = new ArrayDeque<>();
  private final Locker.Values settings;
  private final Choices choices;
  private final Acquirer acquirer;
  private int done;
  private boolean isComplete;

  Closure(Locker.Values settings, Choices choices, Acquirer acquirer) {
    this.settings = settings;
    this.choices = choices;
    this.acquirer = acquirer;
    this.files = new OwnFiles(choices, this::readFile);
  }

  void walk(List<RdfFile> named) {
    files.addNamed(named);
    follow();
    choices.next.urls.forEach(this::addUrl);
    follow();
    all().stream().filter(Dependency::isMissing).forEach(this::findByName);
    for (Dependency dependency : all()) {
      LockedCopy copy = dependency.copy;
      if (copy != null
          && (dependency.need.isContext()
              || (dependency.outline != null && !dependency.outline.usesQuery))) {
        dependency.copy = copy.withOrigin(copy.origin().withoutQuery());
      } else if (copy != null && !copy.origin().equals(copy.origin().withoutQuery())) {
        dependency.notes.add(
            "the lock keeps the query of its redirect, as its IRIs have that in them");
      }
    }
    isComplete =
        all().stream().noneMatch(Dependency::isMissing)
            && !(choices.next.isForFiles && named.isEmpty());
    settings.progress.update("Locking", done, done);
  }

  private void follow() {
    while (!unread.isEmpty() || !unacquired.isEmpty()) {
      while (!unread.isEmpty()) {
        addImports(unread.remove());
      }
      acquireLevel();
    }
  }

  /** An address is locked as a context, as a document or as both: as whatever it gives. */
  private void addUrl(String url) {
    List<DocumentRequest.Role> roles = List.of(DocumentRequest.Role.values());
    List<DocumentRequest.Role> locked =
        roles.stream().filter(role -> choices.old.has(new DocumentRequest(url, role))).toList();
    if (choices.old.content().urls.contains(url) && !locked.isEmpty() && !acquirer.updates(url)) {
      locked.forEach(role -> add(urls, url, role));
      return;
    }
    Dependency context = add(urls, url, DocumentRequest.Role.CONTEXT);
    Dependency document = add(urls, url, DocumentRequest.Role.DOCUMENT);
    acquireLevel();
    if (context.isMissing()) {
      drop(context);
      if (!document.isMissing()) {
        document.notes.add("it is not locked as a context: " + context.problem);
      }
    } else if (document.isMissing()) {
      drop(document);
      context.notes.add("it is not locked as a document: " + document.problem);
    } else if (document.copy != null && find(document.need).isOnlyContext()) {
      drop(document);
    }
    if (!context.isMissing()) {
      Contexts.flawOf(context, this).ifPresent(flaw -> context.notes.add("on its own, " + flaw));
    }
  }

  private void drop(Dependency spare) {
    urls.needs.remove(spare);
    spare.neededBy.remove(urls.need.url());
    if (spare.neededBy.isEmpty()) {
      dependencies.remove(spare.need);
      unread.remove(spare);
    }
  }

  private Dependency add(Dependency parent, String url, DocumentRequest.Role role) {
    Dependency dependency = link(parent, url, role);
    Queue<Dependency> contexts = new ArrayDeque<>(List.of(dependency));
    while (!contexts.isEmpty()) {
      Dependency next = contexts.remove();
      if (next.need.isContext() && unacquired.remove(next)) {
        acquirer.acquire(next);
        settings.progress.update("Locking", done++, dependencies.size());
        if (next.copy != null) {
          find(next.need).contexts().forEach(each -> contexts.add(link(next, each, role)));
        }
      }
    }
    return dependency;
  }

  private Dependency link(Dependency parent, String url, DocumentRequest.Role role) {
    DocumentRequest need = new DocumentRequest(url, role);
    Dependency dependency = dependencies.get(need);
    if (dependency == null) {
      dependency =
          new Dependency(need, parent.copy == null ? null : parent.copy.origin().location());
      dependencies.put(need, dependency);
      String map = choices.next.maps.get(need.url());
      List<String> sources = map == null ? choices.listed(url) : List.of(map);
      dependency.source = sources.stream().findFirst().orElse(null);
      dependency.isSkipped = choices.next.skips(need);
      if (need.isContext() && choices.next.skips(DocumentRequest.document(url))) {
        dependency.notes.add("a context cannot be skipped, as no term could be read without it");
      }
      if (sources.size() > 1 && !dependency.isSkipped) {
        dependency.problem =
            "the catalogs give both " + String.join(" and ", sources) + "; map it to one";
      } else if (!dependency.isSkipped && !need.isContext()) {
        files.findFor(dependency);
      }
      if (dependency.wantsCopy() && dependencies.size() > MOST_DOCUMENTS) {
        dependency.problem =
            "it is past the limit of " + Words.count(MOST_DOCUMENTS, "document") + " in a lock";
      } else if (dependency.wantsCopy() && dependency.problem == null) {
        unacquired.add(dependency);
      }
    }
    dependency.spellings.add(url);
    dependency.neededBy.add(parent.need.url());
    parent.needs.add(dependency);
    return dependency;
  }

  private void acquireLevel() {
    List<Dependency> level = sitesInTurn(unacquired);
    unacquired.clear();
    try (Workers lookups = Workers.forLookups()) {
      for (Dependency dependency : level) {
        lookups.inOrder(
            () -> {
              acquirer.acquire(dependency);
              return dependency;
            },
            unused -> settings.progress.update("Locking", done++, dependencies.size()));
      }
      lookups.finish();
    }
    level.stream().filter(dependency -> dependency.copy != null).forEach(unread::add);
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

  private void readFile(Dependency own, RdfFile file) {
    DocumentFinder contexts = contextsOf(own);
    RdfFile withContexts = LocalFiles.withLocalContexts(file.withContexts(contexts.forFiles()));
    read(
        own,
        () -> {
          Outline outline = new Outline();
          RdfSource.loadRdfOrHeader(withContexts, outline)
              .ifPresent(other -> noteSyntax(own, other));
          return outline;
        });
    unread.add(own);
  }

  /** Gets each context that is asked for. One that another context names stays below that one. */
  private DocumentFinder contextsOf(Dependency reader) {
    return need -> {
      if (Contexts.of(reader).stream().noneMatch(known -> known.need.equals(need))) {
        add(reader, need.url(), need.role());
      }
      return find(need);
    };
  }

  /** A context that is missing or broken is reported as that, and not as a fault of its user. */
  private void read(Dependency dependency, Supplier<Outline> reader) {
    while (dependency.outline == null) {
      try {
        dependency.outline = reader.get();
      } catch (RdfFileException | Unavailable e) {
        List<Dependency> contexts = Contexts.of(dependency);
        Dependency lacking =
            contexts.stream().filter(Dependency::isMissing).findFirst().orElse(null);
        if (lacking != null) {
          lacking.notes.add(
              "without it, the imports of " + dependency.need.url() + " were not followed");
          return;
        } else if (!refusesContext(contexts, String.valueOf(e.getMessage()))) {
          if (dependency.ownFile != null) {
            throw e;
          }
          acquirer.refuse(dependency, String.valueOf(e.getMessage()));
          if (dependency.copy == null) {
            return;
          }
        }
      }
    }
  }

  /** A context may lean on an earlier one, so it is to blame only if it fails alone in this way. */
  private boolean refusesContext(List<Dependency> contexts, String failure) {
    for (Dependency context : contexts) {
      Optional<String> flaw = Contexts.flawOf(context, this);
      if (flaw.isPresent() && failure.contains(flaw.get())) {
        context.needs.clear();
        acquirer.refuse(context, "it is no valid JSON-LD context: " + flaw.get());
        return true;
      }
    }
    return false;
  }

  private void addImports(Dependency dependency) {
    DocumentFinder contexts = contextsOf(dependency);
    if (dependency.ownFile == null) {
      read(
          dependency,
          () -> Objects.requireNonNull(find(dependency.need).outlined(contexts).outline()));
    }
    Outline outline = dependency.outline;
    if (outline == null) {
      return;
    }
    Stream<String> imports = outline.imports().stream();
    if (dependency.ownFile == null) {
      Document document = find(dependency.need);
      acquirer.transcribe(dependency, document, outline, contexts);
      dependency.notes.addAll(outline.warnings);
      if (document.format().isOtherOntology()) {
        noteSyntax(dependency, document.format());
      }
    } else {
      imports =
          Stream.concat(
              imports.filter(url -> LocalFiles.at(url).isEmpty()),
              outline.namespaces().stream()
                  .filter(url -> settings.vocabularies && !files.haveNamespace(url)));
    }
    imports.forEach(url -> add(dependency, url, DocumentRequest.Role.DOCUMENT));
  }

  private static void noteSyntax(Dependency dependency, Format other) {
    dependency.notes.add("it is in " + other + ", which other tools can read and Jena cannot");
  }

  /** OWL lets an import be met by any document that has the IRI as its ontology or version IRI. */
  private void findByName(Dependency missing) {
    for (Dependency other : all()) {
      if (other.copy != null && other.isCalled(missing.need)) {
        missing.notes.add(
            missing.problem
                + ", but the copy of <"
                + other.need.url()
                + "> has this ontology or version IRI");
        missing.problem = null;
        missing.outline = other.outline;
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
    return dependency.copy.read(choices.old.path());
  }

  Collection<Dependency> all() {
    return dependencies.values();
  }

  /** Whether all that anything needs has been seen, so that the rest is known to be unneeded. */
  boolean isComplete() {
    return isComplete;
  }

  /** The choices, with what is needed now. */
  LockContent needed() {
    LockContent content = choices.next.choices();
    for (Dependency dependency : all()) {
      for (String url : dependency.spellings) {
        if (dependency.copy != null) {
          content.copies.add(new LockEntry(url, dependency.need.role(), dependency.copy));
        } else if (dependency.ownFile != null) {
          files.pathOf(dependency).ifPresent(path -> content.ownFiles.put(url, path));
        } else if (dependency.isSkipped) {
          content.skips.add(url);
        }
      }
    }
    return content;
  }

  /** What the lock is to hold. After a walk that is not complete, that is all that it held. */
  LockContent content() {
    LockContent content = needed();
    content.isForFiles |= !files.all().isEmpty();
    files
        .byIri()
        .forEach(
            (iri, path) -> {
              if (!dependencies.containsKey(DocumentRequest.document(iri))) {
                content.ownFiles.put(iri, path);
              }
            });
    LockContent old = choices.old.content();
    old.copies.stream().filter(entry -> keeps(entry.need())).forEach(content.copies::add);
    old.ownFiles.forEach(
        (url, path) -> {
          DocumentRequest need = DocumentRequest.document(url);
          if (keeps(need) && !content.skips(need) && !choices.renewed.contains(need.url())) {
            content.ownFiles.putIfAbsent(url, path);
          }
        });
    return content;
  }

  /** Whether the lock keeps what it had for an address that the walk has found nothing for. */
  boolean keeps(DocumentRequest need) {
    Dependency dependency = dependencies.get(need);
    return !isComplete && (dependency == null || dependency.copy == null);
  }
}
