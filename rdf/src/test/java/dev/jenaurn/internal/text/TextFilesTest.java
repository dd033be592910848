package dev.jenaurn.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true"
  })
  void eachUnicodeEncodingGivesTheSameText(Charset charset, boolean marked) throws IOException {
    String text = "urn:example:é😀".repeat(2000);
    byte[] saved = ((marked ? "\uFEFF" : "") + text).getBytes(charset);
    assertThat(TextFiles.reader(new ByteArrayInputStream(saved)).readLine()).isEqualTo(text);
  }

  @Test
  void aLegacyEncodingFailsAtItsLineAfterTheLinesBeforeIt() throws IOException {
    BufferedReader lines =
        TextFiles.reader(new ByteArrayInputStream("a\ncafé\n".getBytes(ISO_8859_1)));
    assertThat(lines.readLine()).isEqualTo("a");
    assertThatThrownBy(lines::readLine).hasMessageStartingWith("line 2: byte 0xE9 is not UTF-8");
  }
}
