package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

class PublicCasesTest {
  @Test
  void eachNameHasItsStateAndNormalForm() throws IOException {
    List<List<String>> rows = Checkout.cases("names.tsv");
    assertThat(rows).isNotEmpty();
    SoftAssertions.assertSoftly(
        each -> {
          for (List<String> row : rows) {
            List<String> actual =
                Urn.tryParse(row.get(0))
                    .map(
                        n ->
                            List.of(
                                n.toString(),
                                n.isValid() ? "valid" : "flawed",
                                n.normalize().toString()))
                    .orElse(List.of(row.get(0), "unreadable", ""));
            each.assertThat(actual).isEqualTo(row);
          }
        });
  }

  @Test
  void everyNidInTheIanaRegistryIsClassedAsRegistered() throws IOException {
    String registry = Files.readString(Checkout.shared("data/iana-urn-namespaces.xml"));
    List<NidClass> classes =
        Pattern.compile("<record[^>]*>\\s*<name>(.*?)</name>")
            .matcher(registry)
            .results()
            .map(name -> NidClass.of(name.group(1)))
            .toList();
    assertThat(classes).filteredOn(NidClass.FORMAL::equals).hasSize(97);
    assertThat(classes).filteredOn(NidClass.INFORMAL::equals).hasSize(8);
  }
}
