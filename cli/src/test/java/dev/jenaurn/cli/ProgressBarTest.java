package dev.jenaurn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private long seconds;

  private ProgressBar bar(Terminal terminal) {
    return new ProgressBar(terminal, () -> TimeUnit.SECONDS.toNanos(seconds));
  }

  @Test
  void aScreenGetsABarWithTheTimeLeftWhichGivesWayToMessages() {
    Run screen = new Run().onScreen();
    Terminal terminal = screen.terminal();
    ProgressBar bar = bar(terminal);
    for (seconds = 0; seconds <= 65; seconds++) {
      bar.update("Reading", seconds, 260);
    }
    terminal.warn("oops");
    assertThat(screen.err())
        .endsWith("Reading [#####---------------] 25% 1:05, 3 minutes left\r\033[Kurn: oops\n");
  }

  @Test
  void aFrameFitsOnOneLine() {
    Run screen = new Run().onScreen();
    ProgressBar bar = bar(screen.terminal());
    for (seconds = 0; seconds < 100_000; seconds += 997) {
      bar.update("x".repeat(200), seconds, 100_000);
    }
    assertThat(screen.err().split("\r\033\\[K", -1))
        .hasSizeGreaterThan(99)
        .allMatch(frame -> frame.length() < 80);
  }

  @Test
  void aLogGetsFewLinesAndTheirPaceIgnoresTheLeapOfARunThatCarriesOn() {
    Run pipe = new Run();
    ProgressBar bar = bar(pipe.terminal());
    bar.update("Asking", 1, 9000);
    for (seconds = 1; seconds < 600; seconds++) {
      bar.update("Asking", 5400 + seconds, 9000);
    }
    assertThat(pipe.err().lines())
        .containsExactly("urn: Asking: 60%, 59 minutes left", "urn: Asking: 63%, 54 minutes left");
  }
}
