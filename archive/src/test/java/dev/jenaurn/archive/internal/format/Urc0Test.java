package dev.jenaurn.archive.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.jenaurn.archive.internal.format.Urc0.Part;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Urc0Test {
  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\n", "\r"})
  void readsEachPartWithItsDescription(String end) {
    String reply =
        String.join(
            end,
            "",
            "=====",
            "<URL:ftp://files.example/pub",
            "  /list.txt>",
            "=====ISO-8859-1/de",
            "http://mirror.example/list ",
            "Größer,",
            "aber älter.",
            "");
    assertThat(Urc0.parse(reply.getBytes(ISO_8859_1)))
        .containsExactly(
            Part.of("ftp://files.example/pub/list.txt"),
            new Part("http://mirror.example/list", "Größer,\naber älter.", "de"));
  }

  @Test
  void readsAnEmptyReplyAndOneWithAByteOrderMark() {
    assertThat(Urc0.parse(new byte[0])).isEmpty();
    assertThat(Urc0.parse("\uFEFF=====\nhttp://e.example/é\nné".getBytes(UTF_8)))
        .containsExactly(new Part("http://e.example/%C3%A9", "né", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http://e.example/                  | line 1: a part must begin with =====
          =====~=====~http://e.example/      | line 1: the part has no URL
          =====~<URL:http://e.example/~a     | line 2: the URL lacks its closing >
          =====~<URL: >                      | line 2: the URL is empty
          =====~a:b~=====klingon~a:c         | line 3: the charset is unknown
          =====US-ASCII/e n~a:b              | line 1: the language is not a language tag
          """)
  void namesTheLineThatBreaksTheFormat(String reply, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Urc0.parse(reply.replace('~', '\n').getBytes(UTF_8)))
        .withMessageEndingWith(message);
  }

  @Test
  void writesTheNarrowestCharsetThatFits() {
    List<Part> parts =
        List.of(Part.of("a:b"), new Part("a:c", "Plain", "en"), new Part("a:d", "Список", ""));
    byte[] reply = Urc0.write(parts);
    assertThat(new String(reply, ISO_8859_1))
        .startsWith("=====\r\na:b\r\n=====US-ASCII/en\r\na:c\r\nPlain\r\n=====ISO-8859-5\r\n");
    assertThat(Urc0.parse(reply)).isEqualTo(parts);
  }

  @Test
  void textCannotStartAPartOfItsOwn() {
    Part part = new Part("=====a\r\n=====\r\nb:c", "x\n=====\nhttp://other.example/", "");
    assertThat(Urc0.parse(Urc0.write(List.of(part))))
        .containsExactly(
            new Part("=====a%0D%0A=====%0D%0Ab:c", "x\n =====\nhttp://other.example/", ""));
  }
}
