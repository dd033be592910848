package dev.jenaurn.links.lock;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Outline;
import java.nio.file.Path;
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
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The user's own files, and the imports that they meet. */
final class OwnFiles {
  private final Choices choices;
  private final BiConsumer<Dependency, RdfFile> reader;

  /** By their paths from the lock; a stream by its name. */
  private final Map<String, Dependency> files = new LinkedHashMap<>();

  private final Map<DocumentRequest, List<Dependency>> byName = new HashMap<>();

  /** Takes the reader that gives a file its outline. */
  OwnFiles(Choices choices, BiConsumer<Dependency, RdfFile> reader) {
    this.choices = choices;
    this.reader = reader;
  }

  Collection<Dependency> all() {
    return files.values();
  }

  /**
   * Reads the files that the user has named, whose headers make IRIs their own. One that only a
   * catalog names may be an extract, under the IRI of the whole.
   */
  void addNamed(List<RdfFile> named) {
    add(named);
    for (Dependency own : all()) {
      if (own.outline != null) {
        own.outline
            .names()
            .forEach(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(own));
      }
    }
  }

  /** Reads files, and then those that they import by relative IRIs, each once. */
  private void add(List<RdfFile> more) {
    Queue<RdfFile> waiting = new ArrayDeque<>(more);
    while (!waiting.isEmpty()) {
      RdfFile file = waiting.remove();
      String key = file.path().map(choices.old::pathTo).orElse(file.name());
      if (files.containsKey(key)) {
        continue;
      }
      Dependency own = new Dependency(DocumentRequest.document(file.name()), null);
      own.ownFile = file;
      reader.accept(own, file);
      files.put(key, own);
      Outline outline = Objects.requireNonNullElseGet(own.outline, Outline::new);

      outline
          .imports()
          .forEach(url -> LocalFiles.at(url).ifPresent(path -> waiting.add(fileAt(path))));
      if (outline.hasUnclearHeader()) {
        own.notes.add(
            "no ontology in it is clearly its header, so it meets no import unless one is mapped to it");
      }
    }
  }

  /** Its name starts at the working folder, as the user would write it. */
  private static RdfFile fileAt(Path path) {
    Path here = LocalFiles.real(Path.of(""));
    return RdfFile.of(path.startsWith(here) ? here.relativize(path) : path);
  }

  /**
   * Gives an import its own file, if it has one: that of a map to a named file, of a catalog's
   * entry, of a header, or the one that the lock has for it, in this order.
   */
  void findFor(Dependency dependency) {
    DocumentRequest need = dependency.need;
    String source = dependency.source;
    String known =
        choices
            .old
            .ownFile(need)
            .filter(path -> !choices.renewed.contains(need.url()))
            .orElse(null);
    List<RdfFile> owners =
        byName.getOrDefault(need, List.of()).stream()
            .map(own -> Objects.requireNonNull(own.ownFile))
            .toList();
    if (source != null) {
      boolean isListed = !choices.next.maps.containsKey(need.url()) && !References.isWeb(source);
      if (isListed || files.containsKey(source) || source.equals(known)) {
        dependency.ownFile = read(source, dependency).map(own -> own.ownFile).orElse(null);
      }
      owners.stream()
          .filter(owner -> !owner.equals(dependency.ownFile))
          .forEach(
              owner ->
                  dependency.notes.add(
                      owner.name() + " has this IRI too, but is not taken for it"));
    } else if (owners.size() > 1) {
      dependency.problem =
          owners.get(0).name()
              + " and "
              + owners.get(1).name()
              + " both have this IRI; map it to one";
    } else if (owners.size() == 1) {
      dependency.ownFile = owners.get(0);
    } else if (known != null) {
      Optional<Dependency> own = read(known, dependency);
      if (own.isEmpty()) {
        dependency.problem += "; name the file that it is now, or forget it";
      } else if (own.get().outline == null || own.get().isCalled(need)) {
        dependency.ownFile = own.get().ownFile;
      } else {
        dependency.notes.add(own.get().need.url() + " no longer has this IRI");
      }
    }
  }

  private Optional<Dependency> read(String path, Dependency importing) {
    try {
      add(List.of(fileAt(choices.old.fileAt(path))));
      return Optional.ofNullable(files.get(path));
    } catch (RdfFileException e) {
      importing.problem = "its own file cannot be read: " + e.getMessage();
      return Optional.empty();
    }
  }

  /** The path from the lock of the file that is read for a dependency; empty for a stream. */
  Optional<String> pathOf(Dependency dependency) {
    return Optional.ofNullable(dependency.ownFile).flatMap(RdfFile::path).map(choices.old::pathTo);
  }

  /** An ontology with a slash namespace often leaves the slash out of its own IRI. */
  boolean haveNamespace(String namespace) {
    return Stream.of(namespace, namespace.substring(0, namespace.length() - 1))
        .anyMatch(iri -> byName.containsKey(DocumentRequest.document(iri)));
  }

  /**
   * The path for each ontology IRI that is one file's and nothing else's, so that one of the files
   * can come to import another.
   */
  Map<String, String> byIri() {
    Map<String, String> paths = new HashMap<>();
    for (Dependency own : all()) {
      List<String> iris = own.outline == null ? List.of() : own.outline.iris();
      if (!iris.isEmpty() && isFree(iris.get(0), own)) {
        pathOf(own).ifPresent(path -> paths.put(iris.get(0), path));
      }
    }
    return paths;
  }

  private boolean isFree(String iri, Dependency own) {
    DocumentRequest name = DocumentRequest.document(iri);
    return List.of(own).equals(byName.get(name))
        && LocalFiles.at(iri).isEmpty()
        && !choices.next.skips(name)
        && !choices.next.maps.containsKey(name.url())
        && choices.listed(iri).isEmpty();
  }
}
