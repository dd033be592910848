package dev.jenaurn.cli.internal.names;

import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Facts;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code urn equiv}. */
@Command(
    name = "equiv",
    header = "Tell whether two names are equivalent.",
    description = "The exit code is 0 if they are and 1 if they are not.",
    footer = {"", "Example:", "  urn equiv urn:isbn:0-395-36341-1 URN:ISBN:9780395363416"})
public final class EquivCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "A")
  private String first = "";

  @Parameters(index = "1", paramLabel = "B")
  private String second = "";

  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private JsonFlag json = new JsonFlag();

  @Override
  public Integer call() {
    Namespaces namespaces = declared.read(terminal);
    Urn a = NamespaceFlag.argument(namespaces, first);
    Urn b = NamespaceFlag.argument(namespaces, second);
    boolean equivalent = a.isEquivalentTo(b);
    if (json.isSet()) {
      JsonFlag.print(
          terminal,
          Facts.object("equivalent", equivalent, "a", NameFacts.brief(a), "b", NameFacts.brief(b)));
    } else if (equivalent) {
      terminal.println("equivalent: " + a.key());
    } else {
      terminal.println("different: " + a.key() + " and " + b.key());
    }
    return equivalent ? Exit.OK : Exit.FINDING;
  }
}
