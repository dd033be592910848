package dev.jenaurn.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.name.DatedName;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("deprecation") // Going through Demo shows that it still works.
class DemoTest {
  private Demo demo;
  private Resolver resolver;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    demo = Demo.create(folder);
    resolver = Resolver.of(demo.archive().toString());
  }

  @AfterEach
  void close() {
    resolver.close();
  }

  private Resolution pageIn(int year) {
    return resolver.resolve(DatedName.parse("urn:duri:" + year + ":http://seeds.example/"));
  }

  @Test
  void thePageStaysChangesMovesAndGoes() {
    assertThat(pageIn(2010)).isInstanceOf(Resolution.NotArchived.class);
    assertThat(((Resolution.Found) pageIn(2014)).isBracketed()).isTrue();
    assertThat(((Resolution.Found) pageIn(2016)).isBracketed()).isFalse();
    assertThat(((Resolution.Found) pageIn(2021)).capture().url())
        .isEqualTo("https://commons.example/");
    assertThat(pageIn(2025)).isInstanceOf(Resolution.Gone.class);
    assertThat(resolver.history("http://vocab.example/seeds").changes())
        .extracting(capture -> capture.time().toString().substring(0, 4))
        .containsExactly("2013", "2018");
  }

  @Test
  void theSuggestedQueryTellsWhatEachSourceWasCalled() {
    String suggestions = demo.thingsToTry("http://localhost:3030/");
    int start = suggestions.indexOf("'query=") + "'query=".length();
    String query = suggestions.substring(start, suggestions.indexOf('\'', start));
    ArchiveSettings.set(demo.dataset(), resolver);

    assertThat(suggestions)
        .contains("made up", "http://localhost:3030/uri-res/N2R?")
        .doesNotContain("{base}");
    try (QueryExec execution = QueryExec.dataset(demo.dataset()).query(query).build()) {
      assertThat(
              execution.select().stream().map(row -> row.get("calledThen").getLiteralLexicalForm()))
          .containsExactly(
              "Riverside Seed Exchange",
              "Riverside Seed Exchange",
              "Riverside Seed Library",
              "Riverside Seed Library",
              "Valley Seed Commons");
    }
  }
}
