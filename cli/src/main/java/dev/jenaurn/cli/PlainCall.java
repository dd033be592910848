package dev.jenaurn.cli;

import dev.jenaurn.cli.internal.archives.GetCommand;
import dev.jenaurn.cli.internal.archives.ResolveCommand;
import dev.jenaurn.cli.internal.names.NormalizeCommand;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The calls that scripts make once for each name, read without picocli, whose start would be a
 * third of their time.
 */
final class PlainCall {
  private PlainCall() {}

  /** Empty unless the arguments are only names and archives. */
  static Optional<Subcommand> of(List<String> args) {
    List<String> names = new ArrayList<>();
    List<String> archives = new ArrayList<>();
    for (int i = 1; i < args.size(); i++) {
      boolean isArchive = i + 1 < args.size() && List.of("-a", "--archive").contains(args.get(i));
      String value = args.get(isArchive ? ++i : i);
      if (value.startsWith("-")) {
        return Optional.empty();
      }
      (isArchive ? archives : names).add(value);
    }
    String command = args.isEmpty() ? "" : args.get(0);
    if (command.equals("normalize") && archives.isEmpty()) {
      return Optional.of(NormalizeCommand.of(names));
    } else if (command.equals("get") && names.size() == 1) {
      return Optional.of(GetCommand.of(names.get(0), archives));
    } else if (command.equals("resolve") && names.size() == 1) {
      return Optional.of(ResolveCommand.of(names.get(0), archives));
    }
    return Optional.empty();
  }
}
