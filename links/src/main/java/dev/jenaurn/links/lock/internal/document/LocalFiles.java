package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** The user's own files, which may name one another by relative IRIs. */
public final class LocalFiles {
  private LocalFiles() {}

  /** The file that a {@code file:} IRI names; empty for any other address. */
  public static Optional<Path> at(String address) {
    if (!address.regionMatches(true, 0, "file:", 0, 5)) {
      return Optional.empty();
    }
    try {
      String uri = Percent.ascii(Percent.repairIri(References.withoutFragment(address)));
      return Optional.of(Path.of(URI.create(uri)).normalize());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** One path for a file, by whichever links it is reached. It need not exist. */
  public static Path real(Path file) {
    try {
      return file.toAbsolutePath().toFile().getCanonicalFile().toPath();
    } catch (IOException | UnsupportedOperationException e) {
      return file.toAbsolutePath().normalize();
    }
  }

  /** The same file, which also finds the JSON-LD contexts that it has in local files. */
  public static RdfFile withLocalContexts(RdfFile file) {
    String base = file.path().map(path -> path.toAbsolutePath().toUri().toString()).orElse("");
    return file.withContexts(
        url -> {
          Optional<String> given = file.contexts().find(url);
          Path local = at(References.resolve(base, url)).orElse(null);
          return given.isPresent() || local == null ? given : Optional.of(TextFiles.read(local));
        });
  }
}
