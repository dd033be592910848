package dev.jenaurn.archive.internal.cdx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Damage;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder for made-up archive files, and archives that are opened over it. */
abstract class LocalFixture {
  static final String URL = "http://example.org/";
  static final String Y2010 = "2010-01-01T00:00:00Z";
  static final String Y2011 = "2011-01-01T00:00:00Z";
  static final String Y2012 = "2012-01-01T00:00:00Z";

  /** What {@link #texts} gives for a capture that is listed but damaged. */
  static final String DAMAGED_TEXT = "(damaged)";

  @TempDir Path temp;
  Path folder;
  final List<Damage> damage = new CopyOnWriteArrayList<>();
  private final List<LocalArchive> opened = new CopyOnWriteArrayList<>();

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectory(temp.resolve("archive"));
  }

  @AfterEach
  void closeArchives() {
    opened.forEach(LocalArchive::close);
  }

  ArchiveOptions options() {
    return ArchiveOptions.defaults().withIndexFolder(temp.resolve("index")).withDamage(damage::add);
  }

  LocalArchive open(Path path, ArchiveOptions options) throws IOException {
    LocalArchive archive = LocalArchive.open(path, options);
    opened.add(archive);
    return archive;
  }

  LocalArchive open(Path path) throws IOException {
    return open(path, options());
  }

  LocalArchive open(MadeUpWarc warc) throws IOException {
    return open(warc.write(newFile("made-up.warc.gz")));
  }

  LocalArchive open(String name, byte[] bytes) throws IOException {
    return open(Files.write(newFile(name), bytes));
  }

  private Path newFile(String name) throws IOException {
    return Files.createTempDirectory(temp, "file").resolve(name);
  }

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static byte[] body(Capture capture) throws IOException {
    try (Content content = capture.open()) {
      return content.body().readAllBytes();
    }
  }

  /** The bodies of all captures of a URL, oldest first. */
  static List<String> texts(LocalArchive archive, String url) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Capture capture : archive.captures(url)) {
      try {
        texts.add(new String(body(capture), UTF_8));
      } catch (ArchiveException e) {
        if (e.reason() != ArchiveException.Reason.DAMAGED) {
          throw e;
        }
        texts.add(DAMAGED_TEXT);
      }
    }
    return texts;
  }

  static String whatThereIs(Capture capture) throws IOException {
    try (Content content = capture.openDamaged()) {
      return new String(content.body().readAllBytes(), UTF_8);
    }
  }

  static Capture last(LocalArchive archive, String url) throws IOException {
    List<Capture> captures = archive.captures(url);
    return captures.get(captures.size() - 1);
  }

  static void assertFailsAtOpen(Capture capture, ArchiveException.Reason reason, String message) {
    assertThatThrownBy(capture::open)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            ArchiveException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  static List<Path> segments(LocalArchive archive) throws IOException {
    try (Stream<Path> files = Files.list(archive.indexFolder())) {
      return files.filter(file -> file.toString().endsWith(".cdxj")).sorted().toList();
    }
  }

  static List<String> lines(LocalArchive archive) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path segment : segments(archive)) {
      lines.addAll(Files.readAllLines(segment));
    }
    return lines;
  }
}
