package dev.jenaurn.cli.internal.names;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.terminal.ControlCharacters;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Rows;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code urn explain}. */
@Command(
    name = "explain",
    header = "Show every part and flaw of a name.",
    description = "The exit code is 1 for a flawed or unreadable name.",
    footer = {
      "",
      "Examples:",
      "  urn explain urn:duri:2001:http://www.ietf.org",
      "  urn explain --json urn:isbn:0-395-36341-2"
    })
public final class ExplainCommand extends Subcommand {
  private static final int WIDEST_MARK = 200;

  @Parameters(paramLabel = "NAME")
  private String text = "";

  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private JsonFlag json = new JsonFlag();

  @Override
  public Integer call() {
    try {
      Urn name = declared.read(terminal).parse(text);
      print(NameFacts.whole(name));
      return name.isValid() ? Exit.OK : Exit.FINDING;
    } catch (UrnParseException e) {
      print(NameFacts.unreadable(e));
      return Exit.FINDING;
    }
  }

  private void print(JsonObject facts) {
    if (json.isSet()) {
      JsonFlag.print(terminal, facts);
      return;
    }
    Rows.print(terminal, "name", facts.remove("name").getAsString());
    for (JsonElement flaw : facts.remove("flaws").getAsJsonArray()) {
      int character = flaw.getAsJsonObject().get("character").getAsInt();
      String before =
          ControlCharacters.visible(text.substring(0, Math.min(character - 1, text.length())));
      String mark =
          before.length() <= WIDEST_MARK
              ? before.replaceAll("[^\t]", " ") + "^ "
              : "at character " + character + ": ";
      Rows.print(terminal, "flaw", mark + flaw.getAsJsonObject().get("message").getAsString());
    }
    if (facts.has("notes")) {
      facts
          .remove("notes")
          .getAsJsonArray()
          .forEach(note -> Rows.print(terminal, "note", note.getAsString()));
    }
    Rows.print(terminal, facts);
  }
}
