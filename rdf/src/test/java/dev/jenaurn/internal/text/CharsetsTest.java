package dev.jenaurn.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CharsetsTest {
  @ParameterizedTest
  @CsvSource({
    "latin6, BDFF, ―ĸ",
    "iso885914, A1F0, Ḃŵ",
    "koi8-ru, AEC1, ўа",
    "x-mac-ukrainian, 80FF, А€",
    "mac, 8E, é",
    "logical, E0, א",
    "dos-874, A1, ก",
    "x-cp1251, C0, А",
    "l1, 80, €",
    "iso88599, 80F0, €ğ",
    "x-gbk, D6D0, 中",
    "cn-big5, A4A4, 中",
    "x-euc-jp, ADA1, ①",
    "x-sjis, 8740, ①",
    "csiso2022jp, 1B244224221B2842, あ",
    "korean, 8141, 갂",
    "csiso2022kr, 1B2429430E30210F, 가",
    "ucs-2, 2D4E0A002D4E, '中\n中'",
    "cp437, 82, é"
  })
  void aLabelMeansWhatItMeansToABrowser(String label, String hex, String text) {
    assertThat(
            Charsets.decode(
                    HexFormat.of().parseHex(hex),
                    "text/plain; charset=" + label.toUpperCase(Locale.ROOT))
                .text())
        .isEqualTo(text);
  }

  @Test
  void aLateDeclarationCounts() {
    String page =
        "<!--" + " ".repeat(20_000) + "--><meta charset=nonsense><meta charset=koi8_r>\u00C1";
    assertThat(Charsets.decode(page.getBytes(ISO_8859_1), "text/html").text()).endsWith("а");
  }

  @Test
  void hzIsGarbledRatherThanReadAsAscii() {
    assertThat(
            Charsets.decode("a ~{VP~}".getBytes(UTF_8), "text/html;charset=hz-gb-2312").garbledAt())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"'', А", "'@charset \"koi8-r\";', ю"})
  void aStyleSheetHasTheEncodingOfItsPageOrItsOwn(String start, String letter) {
    byte[] sheet = (start + "\u00C0").getBytes(ISO_8859_1);
    assertThat(
            Charsets.decodeStyleSheet(sheet, "text/css", Encoding.of("cp1251").orElseThrow())
                .text())
        .endsWith(letter);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!-- <meta charset=\"koi8-r\"> --><meta charset=windows-1251>",
        "<meta name=description content='set charset=big5 first'><META HTTP-EQUIV=Content-Type CONTENT='text/html; charset=cp1251'>",
        "<a title='<meta charset=big5>'><!--><?php <meta charset=big5 ?><meta/charset = \"windows-1251\" charset=big5>",
        "<meta content='text/html; charset=windows-1251' http-equiv='content-type'/>"
      })
  void onlyARealDeclarationCounts(String head) {
    assertThat(Charsets.decode((head + "\u00C0").getBytes(ISO_8859_1), "text/html").text())
        .endsWith("А");
  }
}
