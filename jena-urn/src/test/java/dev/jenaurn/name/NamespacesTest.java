package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamespacesTest {
  /** A made-up namespace, listed in this module's test service file. */
  public static class Shelf implements Namespace {
    @Override
    public String nid() {
      return "X-Shelf";
    }

    @Override
    public String normalize(String nss, Consumer<Flaw> flaws) {
      if (nss.contains("!")) {
        flaws.accept(new Flaw(nss.indexOf('!'), "no shouting"));
      }
      return nss.toLowerCase(Locale.ROOT);
    }
  }

  @Test
  void aNamespaceFromTheServiceLoaderAppliesEverywhere() {
    assertThat(Urn.parse("urn:x-shelf:AB%2f#C").normalize()).hasToString("urn:x-shelf:ab%2F#C");
    assertThat(Urn.parse("urn:x-shelf:a!").flaws()).containsExactly(new Flaw(13, "no shouting"));
    assertThat(Duri.parse("urn:duri:2001:urn:x-shelf:A").uri()).isEqualTo("urn:x-shelf:a");
  }

  @Test
  void addingANamespaceLeavesTheStandardOnesAlone() {
    Namespaces more = Namespaces.standard().with(named("rack"));
    assertThat(more.parse("urn:rack:A").key()).isEqualTo("urn:rack:a");
    assertThat(Urn.parse("urn:rack:A").key()).isEqualTo("urn:rack:A");
  }

  @ParameterizedTest
  @CsvSource({"ISBN,has rules already", "duri,has rules already", "a b,is not a NID"})
  void aTakenOrMalformedNidIsRefused(String nid, String cause) {
    assertThatThrownBy(() -> Namespaces.standard().with(named(nid))).hasMessageContaining(cause);
  }

  private static Namespace named(String nid) {
    return new Shelf() {
      @Override
      public String nid() {
        return nid;
      }
    };
  }
}
