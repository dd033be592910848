package dev.jenaurn.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      http://h/a/b/c?q#f | d            | http://h/a/b/d
      http://h/a/b/c?q#f | ''           | http://h/a/b/c?q
      http://h/a/b/c?q#f | '#g'         | http://h/a/b/c?q#g
      http://h/a/b/c?q/r | ?s           | http://h/a/b/c?s
      http://h/a/b/c?q/r | .            | http://h/a/b/
      http://h/a/b/c     | ..           | http://h/a/
      http://h/a/b/c     | ../../../d   | http://h/d
      http://h/a/b/c     | /./d/../e/.  | http://h/e/
      http://h/a/b/c     | d//../e      | http://h/a/b/d/e
      http://h/a/b/c     | d?x=../y#../ | http://h/a/b/d?x=../y#../
      http://h/a/b/c     | //i/./d      | http://i/d
      http://h/a/b/c     | //i          | http://i
      http://h           | d e          | http://h/d e
      http://h?q/r       | d            | http://h/d
      http://h/          | urn:x:a/../b | urn:x:a/../b
      urn:x:a/b          | c            | urn:x:a/c
      urn:x:a            | c            | urn:c
      """)
  void referencesResolve(String base, String reference, String target) {
    assertThat(References.resolve(base, reference)).isEqualTo(target);
  }

  @Test
  void aRepairLeavesEscapesLettersAndAnIpv6Host() {
    assertThat(Percent.repairIri("http://[::1]/é [%41%4")).isEqualTo("http://[::1]/é%20%5B%41%254");
    assertThat(Percent.repairIri("http://a/web/http://[::1]/"))
        .isEqualTo("http://a/web/http://%5B::1%5D/");
  }

  @Test
  void decodingUndoesEncoding() {
    assertThat(Percent.component("a é/+😀")).isEqualTo("a%20%C3%A9%2F%2B%F0%9F%98%80");
    assertThat(Percent.decode("é+%c3%A9%4")).isEqualTo("é+é%4");
  }
}
