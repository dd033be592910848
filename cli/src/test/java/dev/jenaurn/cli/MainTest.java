package dev.jenaurn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
  static Set<String> commands() {
    return UrnCommand.whole(new Run().terminal()).getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachCommandHasHelpWithAnExample(String command) {
    Run help = Run.urn(command, "--help");
    assertThat(help.exit()).isZero();
    assertThat(help.out()).contains("Usage: urn " + command, "Example").doesNotContain("%n");
    assertThat(help.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
    assertThat(Run.urn("help", command).out()).isEqualTo(help.out());
  }

  @Test
  void theHelpAndTheCompletionScriptListEveryCommand() {
    assertThat(Run.urn("--help").out()).contains(commands());
    assertThat(Run.urn("completion").out()).contains(commands()).contains("complete -F");
  }

  @Test
  void printsItsVersion() {
    assertThat(Run.urn("--version").out()).startsWith("urn ");
  }

  @Test
  void withoutACommandTheHelpGoesToStandardError() {
    Run run = Run.urn();
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("Usage: urn");
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    Run run = Run.urn("complteion");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("Did you mean completion?");
  }

  @Test
  void aClosedPipeEndsTheRunQuietly() {
    Run run = new Run().stdout(failing("Broken pipe")).run("completion");
    assertThat(run.exit()).isEqualTo(141);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aFullDiskIsAFailure() {
    Run run = new Run().stdout(failing("No space left on device")).run("--help");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err())
        .isEqualTo("urn: cannot write to standard output: No space left on device\n");
  }

  static OutputStream failing(String message) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        throw new IOException(message);
      }
    };
  }
}
