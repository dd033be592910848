package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedNamesTest {
  @Test
  void anIsbnHasBothItsForms() {
    assertThat(Isbn.parse("urn:isbn:978-0-8044-2957-3").isbn10()).hasValue("080442957X");
    assertThat(Isbn.parse("urn:isbn:080442957X").isbn13()).isEqualTo("9780804429573");
    assertThat(Isbn.parse("urn:isbn:9791090636071").isbn10()).isEmpty();
    assertThatThrownBy(() -> Isbn.parse("urn:isbn:0804429571")).hasMessageContaining("check digit");
  }

  @Test
  void anNbnWithADoubtfulCheckDigitIsStillValid() {
    Nbn name = Nbn.parse("URN:NBN:DE:BVB:19-146642");
    assertThat(name.country()).isEqualTo("de");
    assertThat(name.subspaces()).containsExactly("bvb", "19");
    assertThat(name.local()).isEqualTo("146642");
    assertThat(name.hasDoubtfulCheckDigit()).isFalse();
    assertThat(Nbn.parse("urn:nbn:de:bvb:19-146643").hasDoubtfulCheckDigit()).isTrue();
  }

  @Test
  void anFdcNameIsMintedFromItsParts() {
    Fdc name = Fdc.of("Press.Example", "200406", "a b/c#d:e%2f");
    assertThat(name).hasToString("urn:fdc:press.example:200406:a%20b%2Fc%23d:e%2F");
    assertThat(name.provider()).isEqualTo("press.example");
    assertThat(name.date()).isEqualTo("200406");
    assertThat(name.resource()).isEqualTo("a%20b%2Fc%23d:e%2F");
    assertThatThrownBy(() -> Fdc.of("press", "2004", "a"))
        .hasMessageContaining("two or more labels");
    assertThatThrownBy(() -> Fdc.of("press.example", "2004:1", "a"))
        .hasMessageContaining("no colon");
  }

  @ParameterizedTest
  @CsvSource({
    "-//Example//DTD Memo 1.0//EN,-:Example:DTD+Memo+1.0:EN",
    "a::b+c/d;e?%,a;b%2Bc%2Fd%3Be%3F%25"
  })
  void aPublicIdentifierIsTranscribedInBothDirections(String identifier, String nss) {
    assertThat(PublicId.of("  " + identifier)).hasToString("urn:publicid:" + nss);
    assertThat(PublicId.parse("urn:publicid:" + nss).publicIdentifier()).isEqualTo(identifier);
  }

  @Test
  void theOtherNamespacesGiveTheirParts() {
    UUID uuid = new UUID(1, -2);
    assertThat(Uuid.of(uuid).value()).isEqualTo(uuid);
    assertThat(Issn.parse("urn:issn:1050124x").number()).isEqualTo("1050-124X");
    assertThat(Oid.parse("urn:oid:2.10").arcs()).containsExactly(BigInteger.TWO, BigInteger.TEN);
    assertThat(Ietf.parse("urn:ietf:RFC:8141"))
        .extracting(Ietf::series, Ietf::id)
        .containsExactly("rfc", "8141");
    assertThat(Doi.parse("urn:doi:10.5555/A%23b/c"))
        .extracting(Doi::prefix, Doi::suffix)
        .containsExactly("10.5555", "a#b/c");
    assertThat(Lex.parse("urn:lex:XX;y:act:1"))
        .extracting(Lex::jurisdiction, Lex::localName)
        .containsExactly("xx;y", "act:1");
    assertThat(DnsName.parse("urn:dns:Lab.example:A:b"))
        .extracting(DnsName::host, DnsName::element)
        .containsExactly("lab.example", "A:b");
    assertThat(Lsid.parse("urn:lsid:T.example:N:O"))
        .extracting(Lsid::authority, Lsid::namespace, Lsid::object)
        .containsExactly("t.example", "N", "O");
    assertThat(Lsid.parse("urn:lsid:t.example:N:O:2").revision()).hasValue("2");
    assertThat(Isbn.from(Urn.parse("urn:issn:1050-124X"))).isEmpty();
  }
}
