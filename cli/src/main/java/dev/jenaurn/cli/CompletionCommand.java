package dev.jenaurn.cli;

import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code urn completion}. */
@Command(
    name = "completion",
    header = "Print the script that completes this command in bash and zsh.",
    footer = {"", "Example:", "  source <(urn completion)"})
final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    AutoComplete.bash("urn", UrnCommand.whole(terminal)).lines().forEach(terminal::println);
    return Exit.OK;
  }
}
