package dev.jenaurn.archive.rdf.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import jakarta.json.JsonStructure;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class JsonLdReaderTest {
  @Test
  void expansionIsGivenUpWhenItsTimeIsOver() {
    JsonStructure json =
        JsonText.parse(
            "{\"http://v.example/p\": [" + "{\"http://v.example/p\": 1},".repeat(5000) + "1]}");
    ContextSource none =
        url -> {
          throw new IOException("the document has no context");
        };
    JsonLdReader reader = new JsonLdReader(none, quad -> {});

    assertThatCode(() -> reader.read(json, "http://a.example/")).doesNotThrowAnyException();
    assertThatThrownBy(() -> reader.read(json, "http://a.example/", Duration.ZERO))
        .isInstanceOfSatisfying(
            UnreadableRdf.class,
            e -> assertThat(e.reason()).isEqualTo(UnreadableRdf.Reason.TOO_LARGE))
        .hasMessageContaining("s to expand");
  }
}
