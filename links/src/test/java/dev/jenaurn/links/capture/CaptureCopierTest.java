package dev.jenaurn.links.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive here is made up. */
class CaptureCopierTest {
  @TempDir Path folder;

  private Resolver open(Path archive) throws IOException {
    return Resolver.of(
        List.of(archive.toString()),
        ArchiveOptions.defaults().withIndexFolder(folder.resolve("index")));
  }

  @Test
  void aCopyResolvesWithItsOwnTimeItsRedirectsAndItsSource() throws IOException {
    Path warc =
        new MadeUpWarc()
            .redirect("http://moss.example/old", "2015-03-01T10:00:00Z", 301, "/new")
            .response(
                "http://moss.example/new",
                "2014-02-01T09:00:00Z",
                "text/plain; charset=utf-8",
                "moss")
            .write(folder.resolve("theirs.warc"));
    Duri name = Duri.parse("urn:duri:2016:http://moss.example/old");
    Path ours = folder.resolve("ours");
    CaptureOutcome.Stored stored;
    try (Resolver theirs = open(warc)) {
      CaptureCopier copier = CaptureCopier.of(theirs, ours);
      stored = (CaptureOutcome.Stored) copier.copy(name);
      assertThat(copier.copy(name)).isEqualTo(stored);
      assertThat(copier.copy(Duri.parse("urn:duri:2001:http://moss.example/old")))
          .isInstanceOf(CaptureOutcome.Refused.class);
    }

    assertThat(ours.toFile().list()).hasSize(1);
    try (InputStream text = new GZIPInputStream(Files.newInputStream(stored.file()))) {
      assertThat(new String(text.readAllBytes(), UTF_8))
          .containsPattern("WARC-Source-URI: .*theirs.warc");
    }
    try (Resolver resolver = open(ours)) {
      for (Duri each : List.of(name, stored.name())) {
        try (Content content = ((Resolution.Found) resolver.resolve(each)).open()) {
          assertThat(content.capture().time()).isEqualTo("2014-02-01T09:00:00Z");
          assertThat(content.contentType()).contains("text/plain; charset=utf-8");
          assertThat(content.body()).hasContent("moss");
        }
      }
    }
  }
}
