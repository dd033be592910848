package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only strings are compared: none of these addresses is contacted. */
class ResolverUrlsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      urn:duri:20160122100859:https://e.example/%3Fa | https://web.archive.org/web/20160122100823/https://e.example/?a
      urn:doi:10.5555/a%23b            | https://doi.org/10.5555/a%23b
      urn:issn:1050-124X               | https://portal.issn.org/resource/ISSN/1050-124X
      urn:isbn:9789510184356           | http://urn.fi/urn:isbn:9789510184356
      urn:ietf:rfc:8141                | https://www.rfc-editor.org/rfc/rfc8141
      urn:ietf:bcp:14                  | https://www.rfc-editor.org/info/bcp14
      urn:nbn:de:xy-1#p2               | https://nbn-resolving.org/urn:nbn:de:xy-1#p2
      urn:nbn:se:xy-1                  | https://urn.kb.se/resolve?urn=urn:nbn:se:xy-1
      urn:lex:br:federal:lei:2000;1    | https://www.lexml.gov.br/urn/urn:lex:br:federal:lei:2000;1
      urn:lsid:t.example:N:1           | http://lsid.tdwg.org/urn:lsid:t.example:N:1
      urn:fdc:p.example:2002:a         | http://p.example/uri-res/N2L?urn:fdc:p.example:2002:a
      urn:dns:lab.example:A            | http://lab.example:4500/A
      """)
  void aNameAndItsUrlLeadToEachOther(String name, String url) {
    assertThat(Urn.parse(name).toUrl()).hasValue(url);
    assertThat(Urn.fromUrl(url)).hasValue(Urn.parse(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      http://web.archive.org/web/2016im_/e.example/a                | urn:duri:20160101000036:http://e.example/a
      https://w.example/c/20160122100823mp_/http:/e.example/urn:a1:b | urn:duri:20160122100859:http://e.example/urn:a1:b
      https://archive.ph/2016.01.22-100823/http://e.example/        | urn:duri:20160122100859:http://e.example/
      http://r.example/x/uri-res/I2R?URN:example:a+b&c%25           | urn:example:a+b&c%25
      http://r.example/go?id=urn%3Anbn%3Afi-a&lang=fi               | urn:nbn:fi-a
      http://r.example/URN:NBN:fi-a?lang=fi                         | urn:nbn:fi-a
      http://dx.doi.org/10.5555%2FAB                                | urn:doi:10.5555/ab
      doi:10.5555/a#b                                               | urn:doi:10.5555/a%23b
      https://www.ietf.org/rfc/rfc2141.txt                          | urn:ietf:rfc:2141
      """)
  void otherUrlsAreUnderstoodToo(String url, String name) {
    assertThat(Urn.fromUrl(url)).hasValue(Urn.parse(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://e.example/",
        "https://doi.org/",
        "https://doi.org.example/10.1/a",
        "https://web.archive.org/web/20161340000000/http://e.example/",
        "urn:example:a"
      })
  void anyOtherTextHoldsNoName(String url) {
    assertThat(Urn.fromUrl(url)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "urn:example:a",
        "urn:isbn:9780306406157",
        "urn:issn:1050-1241",
        "urn:tdb:2001:http://e.example/",
        "urn:duri:2001:data:,a"
      })
  void someNamesHaveNoUrl(String name) {
    assertThat(Urn.parse(name).toUrl()).isEmpty();
  }

  @Test
  void theQComponentBecomesTheQuery() {
    assertThat(Urn.parse("urn:doi:10.5555/a?+r?=q=1#f").toUrl())
        .hasValue("https://doi.org/10.5555/a?q=1#f");
  }

  @Test
  void aPwidLeadsToTheArchiveThatItNames() {
    assertThat(
            Urn.parse("urn:pwid:archive.org:2016-01-22T10:08:23Z:page:https://e.example").toUrl())
        .hasValue("https://web.archive.org/web/20160122100823/https://e.example");
  }
}
