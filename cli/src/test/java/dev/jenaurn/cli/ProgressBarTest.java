package dev.jenaurn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void aFrameFitsOnOneLine() {
    assertThat(ProgressBar.frame("Reading", 1, 4, 65))
        .isEqualTo("Reading [#####---------------] 25% 1:05");
    assertThat(ProgressBar.frame("Reading", 1200, 0, 5)).isEqualTo("Reading 1,200 0:05");
    assertThat(ProgressBar.frame("x".repeat(200), 99, 100, 99_999)).hasSizeLessThan(80);
  }

  @Test
  void showsOnAScreenOnlyAndGivesWayToMessages() throws InterruptedException {
    Run screen = new Run().onScreen();
    Run pipe = new Run();
    List<Terminal> terminals = List.of(screen.terminal(), pipe.terminal());
    List<ProgressBar> bars = terminals.stream().map(ProgressBar::new).toList();
    Thread.sleep(550);
    bars.forEach(bar -> bar.update("Work", 1, 2));
    terminals.forEach(terminal -> terminal.warn("oops"));
    assertThat(screen.err()).contains("Work [##########").endsWith("\r\033[Kurn: oops\n");
    assertThat(pipe.err()).isEqualTo("urn: oops\n");
  }
}
