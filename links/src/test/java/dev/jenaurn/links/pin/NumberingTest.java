package dev.jenaurn.links.pin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberingTest {
  @Test
  void agreesWithAHashMapAcrossPagesAndGrowth() {
    Random random = new Random(7);
    Numbering numbering = new Numbering();
    Map<String, Integer> expected = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      String text = "é".repeat(i % 5000 == 0 ? 100_000 : random.nextInt(9)) + random.nextInt(2000);
      assertThat(numbering.find(text)).isEqualTo(expected.getOrDefault(text, Column.NONE));
      expected.putIfAbsent(text, expected.size());
      assertThat(numbering.add(text)).isEqualTo(expected.get(text));
    }
    expected.forEach((text, number) -> assertThat(numbering.text(number)).isEqualTo(text));
  }
}
