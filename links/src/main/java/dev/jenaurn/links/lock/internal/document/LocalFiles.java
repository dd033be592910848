package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.values.References;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;

/** The user's own files, which may import one another by relative IRIs. */
public final class LocalFiles {
  private LocalFiles() {}

  /** The file that a {@code file:} IRI names; empty for any other address. */
  public static Optional<Path> at(String address) {
    try {
      return address.startsWith("file:")
          ? Optional.of(Path.of(URI.create(References.withoutFragment(address))).normalize())
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The IRI against which a file's relative IRIs resolve; empty for a stream with no base. */
  public static String base(RdfFile file) {
    return file.base()
        .or(() -> file.path().map(path -> path.toAbsolutePath().normalize().toUri().toString()))
        .orElse("");
  }

  /**
   * Reads files, and then once each the files that they import.
   *
   * @param reader reads one file, and gives its outline
   */
  public static void readWithImports(List<RdfFile> files, Function<RdfFile, Outline> reader) {
    Set<Path> seen = new HashSet<>();
    files.forEach(
        file -> file.path().ifPresent(path -> seen.add(path.toAbsolutePath().normalize())));
    Queue<RdfFile> waiting = new ArrayDeque<>(files);
    while (!waiting.isEmpty()) {
      RdfFile file = waiting.remove();
      for (String address : reader.apply(file).imports()) {
        at(address)
            .filter(seen::add)
            .ifPresent(path -> waiting.add(RdfFile.of(path).withContexts(file.contexts())));
      }
    }
  }
}
