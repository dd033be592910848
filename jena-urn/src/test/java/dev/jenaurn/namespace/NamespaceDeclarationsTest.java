package dev.jenaurn.namespace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamespaceDeclarationsTest {
  private static final String START =
      "PREFIX urn: <https://w3id.org/jena-urn#>\n[] a urn:Namespace ; urn:namespaceId 'acme' ; ";

  private static Namespaces declare(String rules) {
    return NamespaceDeclarations.read(
        RDFParser.fromString(START + rules + " .", Lang.TURTLE).toGraph());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      urn:acme:HR:12-34:Ab    | true  | urn:acme:hr:1234:Ab
      urn:acme:hr:1234:Ab#f   | true  | urn:acme:hr:1234:Ab#f
      urn:acme:hr:12%2034:a   | true  | urn:acme:hr:1234:a
      urn:acme:HR:1-2         | false | urn:acme:HR:1-2
      urn:acme:---            | false | urn:acme:---
      """)
  void theDeclaredRulesApply(String text, boolean valid, String normal) {
    Namespaces acme =
        declare(
            "urn:pattern '(?<dept>[A-Z]+):[0-9]{2}-[0-9]{2}:[A-Za-z]+' ; urn:caseInsensitivePart 'dept' ; urn:ignoredCharacters '- '");
    Urn name = acme.parse(text);
    assertThat(name.isValid()).isEqualTo(valid);
    assertThat(name.normalize()).hasToString(normal);
    assertThat(acme.parse(normal).isValid()).isEqualTo(valid);
  }

  @Test
  void partZeroIsTheWholeNssAndNeedsNoPattern() {
    assertThat(declare("urn:caseInsensitivePart 0").parse("urn:acme:AB%c3%a9").key())
        .isEqualTo("urn:acme:ab%C3%A9");
  }

  @ParameterizedTest
  @CsvSource({
    "https://id.example/{nss}.html,https://id.example/hr:a&b.html",
    "https://id.example/uri-res/N2L?{urn},https://id.example/uri-res/N2L?urn:acme:hr:a&b",
    "https://id.example/{dept}/find?id={2}&x=1,https://id.example/hr/find?id=a%26b&x=1"
  })
  void aTemplateLeadsFromANameToItsUrlAndBack(String template, String url) {
    Namespaces acme =
        declare("urn:pattern '(?<dept>[a-z]+):(.+)' ; urn:urlTemplate '" + template + "'");
    assertThat(acme.parse("urn:acme:hr:a&b").toUrl()).hasValue(url);
    assertThat(acme.fromUrl(url)).hasValue(acme.parse("urn:acme:hr:a&b"));
    assertThat(acme.fromUrl("https://other.example/hr:a")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      urn:pattern '(a'                                | urn:pattern is not RE2 syntax
      urn:pattern '(?=a)a'                            | no back-references or look-around
      urn:pattern '((a{999}){999}){999}'              | urn:pattern is too large
      urn:pattern 'a{1001}'                           | urn:pattern is too large
      urn:pattern 'é'                                 | printable ASCII
      urn:pattern 'a', 'b'                            | urn:pattern is given more than once
      urn:pattern <urn:example:a>                     | urn:pattern must be a literal
      urn:patern 'a'                                  | no property <https://w3id.org/jena-urn#patern>
      urn:pattern '(a)' ; urn:caseInsensitivePart 2   | no group of urn:pattern
      urn:ignoredCharacters '0'                       | cannot hold '0'
      urn:urlTemplate 'https://{nss}.example/'        | after its host
      urn:urlTemplate 'javascript:{nss}'              | http or https URL
      urn:urlTemplate 'https://id.example/{x}'        | no group of urn:pattern
      urn:urlTemplate 'https://id.example/'           | must hold {urn}
      """)
  void aBadDeclarationIsRefusedWithItsCause(String rules, String cause) {
    assertThatThrownBy(() -> declare(rules))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("\"acme\"", cause);
  }

  /**
   * A backtracking matcher would not end; the timeout only keeps such a fault from hanging the
   * build.
   */
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aPatternCannotHang() {
    assertThat(
            declare("urn:pattern '(.*a){40}'")
                .parse("urn:acme:" + "a".repeat(2000) + "b")
                .isValid())
        .isFalse();
  }

  @Test
  void theLimitsAreReached() {
    assertThat(declare("urn:pattern 'a{1000}'").parse("urn:acme:" + "a".repeat(1000)).isValid())
        .isTrue();
    Namespaces acme = declare("urn:pattern 'a+'");
    assertThat(acme.parse("urn:acme:" + "a".repeat(2048)).isValid()).isTrue();
    assertThat(acme.parse("urn:acme:" + "a".repeat(2049)).flaws().toString())
        .contains("at most 2048");
  }

  @Test
  void aFileIsReadAsPeopleSaveItAndNamedInErrors(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("acme.ttl"), START + "\r\n urn:ignoredCharacters '-' .", UTF_16);
    assertThat(NamespaceDeclarations.read(file).parse("urn:acme:1-2").key())
        .isEqualTo("urn:acme:12");
    Files.writeString(file, "\n<a> <b> .");
    assertThatThrownBy(() -> NamespaceDeclarations.read(file))
        .hasMessageContainingAll("acme.ttl", ":2:9:");
    Files.writeString(file, "<a> <b> <c> .");
    assertThatThrownBy(() -> NamespaceDeclarations.read(file)).hasMessageContaining("holds no");
  }
}
