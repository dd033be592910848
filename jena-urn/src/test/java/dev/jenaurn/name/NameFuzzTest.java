package dev.jenaurn.name;

import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Fuzzing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NameFuzzTest {
  @ParameterizedTest
  @ValueSource(strings = {"urn:duri:2001:http://@@", "tdb:2001:http://😀😀:x"})
  void whatFuzzingOnceFoundHolds(String text) {
    NameFuzzer.check(text);
  }

  @Test
  @Tag("slow")
  void fuzzingFindsNoFault(@TempDir Path folder) throws Exception {
    List<String> samples =
        Files.readAllLines(
                Checkout.file("jena-urn/src/test/resources/dev/jenaurn/name/normal-forms.tsv"))
            .stream()
            .map(row -> row.split("\t", 2)[0])
            .toList();
    Fuzzing.run(NameFuzzer.class, folder, samples);
  }
}
