package dev.jenaurn.cli.internal.names;

import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn normalize}. */
@Command(
    name = "normalize",
    header = "Print names in normal form.",
    description =
        "One line comes out for each name or line of standard input. An unreadable one is echoed"
            + " and reported, and the exit code is then 1.",
    footer = {
      "",
      "Examples:",
      "  urn normalize URN:ISBN:0-395-36341-1",
      "  urn normalize --key < names.txt | sort -u"
    })
public final class NormalizeCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", description = "With none, or -, standard input is read.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--key", description = "Leave out the r-, q- and f-components.")
  private boolean key;

  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private JsonFlag json = new JsonFlag();

  private int exit = Exit.OK;

  /** The command with no option. */
  public static NormalizeCommand of(List<String> names) {
    NormalizeCommand command = new NormalizeCommand();
    command.names = names;
    return command;
  }

  @Override
  public Integer call() {
    Namespaces namespaces = declared.read(terminal);
    for (String name : names.isEmpty() ? List.of("-") : names) {
      if (name.equals("-")) {
        normalizeLines(namespaces);
      } else {
        normalize(namespaces, name, 0);
      }
    }
    return exit;
  }

  private void normalizeLines(Namespaces namespaces) {
    Input input = Input.standard(terminal);
    try (BufferedReader reader = input.reader()) {
      long number = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        number++;
        if (!Words.trim(line).isEmpty()) {
          normalize(namespaces, line, number);
        } else if (!json.isSet()) {
          terminal.println("");
        }
        if (!reader.ready()) {
          terminal.flush();
        }
      }
    } catch (IOException e) {
      throw input.failure(e);
    }
  }

  private void normalize(Namespaces namespaces, String given, long line) {
    String text = Words.trim(given);
    try {
      Urn name = namespaces.parse(text);
      if (json.isSet()) {
        JsonFlag.print(terminal, NameFacts.brief(name));
      } else {
        terminal.println(key ? name.key() : name.normalize().toString());
      }
    } catch (UrnParseException e) {
      exit = Exit.FINDING;
      terminal.println(json.isSet() ? NameFacts.unreadable(e).toString() : text);
      terminal.warn((line == 0 ? "" : "line " + line + ": ") + e.getMessage());
    }
  }
}
