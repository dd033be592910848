package dev.jenaurn.file;

import dev.jenaurn.internal.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Supplies the remote contexts of JSON-LD files, as none is ever fetched. */
@FunctionalInterface
public interface JsonLdContexts {
  /**
   * The JSON text of the context at a URL; empty if there is no copy of it.
   *
   * @throws IOException if there is a copy that cannot be read
   */
  Optional<String> find(String url) throws IOException;

  /** Local copies, by the URLs that they stand for. */
  static JsonLdContexts ofFiles(Map<String, Path> copies) {
    Map<String, Path> files = Map.copyOf(copies);
    return url ->
        files.containsKey(url) ? Optional.of(TextFiles.read(files.get(url))) : Optional.empty();
  }
}
