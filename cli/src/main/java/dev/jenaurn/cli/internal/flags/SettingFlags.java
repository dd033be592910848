package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.archive.internal.setting.Setting;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The flags of some rows in the table of {@link Setting}s, as a mixin. */
public final class SettingFlags implements Setting.Source {
  /**
   * The secret comes from a variable, as other users of a machine can see a command's arguments.
   */
  private static final String AUTHORIZATION = "URN_AUTHORIZATION";

  private final Map<Setting, OptionSpec> options = new LinkedHashMap<>();
  private @Nullable String authorization;

  public SettingFlags(Setting... offered) {
    for (Setting setting : offered) {
      String[] flag = setting.flag().split(" ", 2);
      OptionSpec.Builder option = OptionSpec.builder(flag[0]).description(setting.help());
      if (flag.length == 1) {
        option.type(boolean.class);
      } else if (setting == Setting.ALLOWED_HOST) {
        option.paramLabel(flag[1]).type(List.class).auxiliaryTypes(String.class).splitRegex(",");
      } else {
        // The completion script offers folders for a path.
        option.paramLabel(flag[1]).type(flag[1].equals("DIR") ? Path.class : String.class);
      }
      options.put(setting, option.build());
    }
  }

  @Spec
  void addTo(CommandSpec mixin) {
    options.values().forEach(mixin::addOption);
  }

  @Override
  public List<String> values(Setting setting) {
    OptionSpec option = options.get(setting);
    Object value = option == null ? null : option.getValue();
    if (setting == Setting.AUTHORIZATION) {
      value = authorization;
    }
    return (value instanceof List<?> several ? several.stream() : Stream.ofNullable(value))
        .map(Object::toString)
        .toList();
  }

  @Override
  public RuntimeException mistake(Setting setting, String cause) {
    OptionSpec option = options.get(setting);
    return CommandException.usage(
        (option == null ? AUTHORIZATION : option.longestName()) + ": " + cause);
  }

  /**
   * The options that the flags give. Indexing shows a bar, and damage is reported on standard
   * error.
   */
  public ArchiveOptions options(Terminal terminal) {
    authorization = terminal.variable(AUTHORIZATION).orElse(null);
    return Setting.options(
        ArchiveOptions.defaults()
            .withProxy(Transport.proxiesOf(terminal::variable))
            .withWarnings(terminal::warn)
            .withProgress(new ProgressBar(terminal)::update)
            .withDamage(damage -> terminal.warn("damaged: " + damage)),
        this);
  }

  /**
   * Puts the flags that were given in the place of the same properties of a configured resolver.
   */
  public void overrule(Graph configuration) {
    String res = "https://w3id.org/jena-urn/fuseki#";
    for (Node resolver :
        G.listPO(configuration, RDF.Nodes.type, NodeFactory.createURI(res + "Resolver"))) {
      for (Setting setting : options.keySet()) {
        Node property = NodeFactory.createURI(res + setting.localName());
        if (!values(setting).isEmpty()) {
          configuration.remove(resolver, property, Node.ANY);
          values(setting)
              .forEach(
                  value ->
                      configuration.add(
                          resolver, property, NodeFactory.createLiteralString(value)));
        }
      }
    }
  }
}
