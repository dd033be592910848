package dev.jenaurn.archive.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.internal.format.Urc0.Part;
import dev.jenaurn.testing.Fuzzing;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class Urc0FuzzTest {
  /** A reply is refused with its line, or its URLs survive writing. No text adds a part. */
  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    assertThat(Urc0.parse(Urc0.write(List.of(new Part("a" + text, text, ""))))).hasSize(1);
    List<Part> parts;
    try {
      parts = Urc0.parse(input);
    } catch (IllegalArgumentException refused) {
      assertThat(refused).hasMessageStartingWith("text/urc-0, line ");
      return;
    }
    assertThat(Urc0.parse(Urc0.write(parts)).stream().map(Part::url).toList())
        .isEqualTo(parts.stream().map(Part::url).toList());
  }

  @Test
  @Tag("slow")
  void survivesFuzzing(@TempDir Path folder) throws Exception {
    Fuzzing.run(
        Urc0FuzzTest.class,
        folder,
        List.of(
            "=====\r\nhttp://e.example/\r\n",
            "=====ISO-8859-2/cs\n<URL:ftp://e.example/a\n/b>\nText\n=====US-ASCII\na:b\nc"));
  }
}
