package dev.jenaurn.cli;

import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code urn completion}. */
@Command(
    name = "completion",
    header = "Print the script that completes this command in bash and zsh.",
    footer = {"", "Example:", "  source <(urn completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    AutoComplete.bash("urn", UrnCommand.whole(terminal)).lines().forEach(terminal::println);
    return Exit.OK;
  }
}
