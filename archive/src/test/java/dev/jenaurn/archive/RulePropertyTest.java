package dev.jenaurn.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.name.Duri;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** The resolver, which sees each archive through a small window, against the rule on all of it. */
class RulePropertyTest {
  private static final Instant INSTANT = Instant.parse("2014-06-01T12:00:00Z");

  @Property(tries = 500, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void choosesAsTheRuleReads(
      @ForAll @Size(max = 80) Set<@IntRange(min = -300, max = 300) Integer> offsets,
      @ForAll @IntRange(min = 1, max = 23) int soundOneIn,
      @ForAll @IntRange(min = 1, max = 3) int archiveCount,
      @ForAll boolean nearest,
      @ForAll @IntRange(max = 100) int tolerance,
      @ForAll @IntRange(max = 400) int maxDistance) {
    List<MemoryArchive> archives =
        List.of(new MemoryArchive("a"), new MemoryArchive("b"), new MemoryArchive("c"));
    for (int offset : offsets) {
      archives
          .get(Math.floorMod(offset / 7, archiveCount))
          .add(INSTANT.plusSeconds(offset), (offset + 1) % soundOneIn == 0 ? 200 : 503, null);
    }
    List<Integer> usable =
        offsets.stream()
            .filter(offset -> (offset + 1) % soundOneIn == 0 && Math.abs(offset) <= maxDistance)
            .sorted(Comparator.<Integer>comparingInt(Math::abs).thenComparingInt(offset -> offset))
            .toList();
    Optional<Integer> expected =
        usable.stream()
            .filter(offset -> nearest || Math.abs(offset) <= tolerance)
            .findFirst()
            .or(() -> usable.stream().filter(offset -> offset < 0).max(Integer::compare));

    Resolution resolution =
        Resolver.of(archives)
            .withNearest(nearest)
            .withTolerance(Duration.ofSeconds(tolerance))
            .withMaxDistance(Duration.ofSeconds(maxDistance))
            .resolve(Duri.of("http://example.org/", INSTANT));

    if (expected.isEmpty()) {
      assertThat(resolution).isInstanceOf(Resolution.NotArchived.class);
    } else {
      assertThat(((Resolution.Found) resolution).capture().time())
          .isEqualTo(INSTANT.plusSeconds(expected.get()));
    }
  }
}
