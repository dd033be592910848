package dev.jenaurn.links.lock;

import static dev.jenaurn.links.lock.Site.ontology;

import dev.jenaurn.file.RdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A site, and a folder with the user's files and their lock. */
abstract class LockFixture {
  @TempDir Path folder;
  final Site site = new Site();

  @AfterEach
  void stop() {
    site.close();
  }

  Path lock() {
    return folder.resolve("lock");
  }

  Locker locker() {
    return Locker.into(lock());
  }

  List<RdfFile> file(String name, String text) throws IOException {
    return List.of(RdfFile.of(site.write(folder.resolve(name), text)));
  }

  List<RdfFile> importing(String... imports) throws IOException {
    return file("main.ttl", ontology("$/main", imports));
  }

  Graph read(String address) throws IOException {
    return DocumentSource.lock(lock()).parser(site.at(address)).toGraph();
  }

  List<String> subjects(Graph graph) {
    return graph.stream()
        .map(triple -> triple.getSubject().toString().replace(site.at("$"), "$"))
        .distinct()
        .toList();
  }

  /** The fetched files, without the transcripts for other tools. */
  List<Path> copies() throws IOException {
    try (Stream<Path> files = Files.list(lock().resolve("files"))) {
      return files
          .filter(file -> !file.toString().matches(".*\\.(gitattributes|nt)"))
          .sorted()
          .toList();
    }
  }
}
