package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import dev.jenaurn.namespace.NamespaceDeclarations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import picocli.CommandLine.Option;

/** The {@code --namespaces} option, as a mixin. */
public final class NamespaceFlag {
  @Option(
      names = "--namespaces",
      paramLabel = "FILE",
      description = "Also apply the namespaces that this RDF declares.")
  private List<Path> files = new ArrayList<>();

  /** The built-in namespaces and the declared ones. Jena starts only if some are declared. */
  public Namespaces read(Terminal terminal) {
    Namespaces namespaces = Namespaces.standard();
    for (Path file : files) {
      namespaces = Declarations.add(namespaces, Input.of(terminal, file));
    }
    return namespaces;
  }

  /** A name that was given as an argument. An unreadable one is a wrong call. */
  public static Urn argument(Namespaces namespaces, String text) {
    return CommandException.orUsage(() -> namespaces.parse(Words.trim(text)));
  }

  /**
   * A class of its own, as the JVM would otherwise load Jena's classes for every command, just to
   * verify this code.
   */
  private static final class Declarations {
    static Namespaces add(Namespaces namespaces, Input input) {
      Graph graph = GraphFactory.createDefaultGraph();
      new RdfFlags().load(input, StreamRDFLib.graph(graph));
      try {
        Namespaces more = NamespaceDeclarations.read(graph, namespaces);
        if (more.nids().equals(namespaces.nids())) {
          throw CommandException.usage(input.name() + " declares no new urn:Namespace");
        }
        return more;
      } catch (IllegalArgumentException e) {
        throw CommandException.usage(input.name() + ": " + Failures.describe(e));
      }
    }
  }
}
