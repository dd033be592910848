package dev.jenaurn.cli.internal.check;

import dev.jenaurn.check.Rewriter;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.RdfFlags;
import dev.jenaurn.cli.internal.flags.RdfOutputFlags;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.RdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn rewrite}. */
@Command(
    name = "rewrite",
    header = "Write RDF with its names in normal form.",
    description =
        "Nothing else changes. Turtle, TriG, N-Triples and N-Quads also keep their comments and"
            + " layout.",
    footer = {
      "",
      "Examples:",
      "  urn rewrite catalogue.ttl | diff catalogue.ttl -",
      "  urn rewrite dump.nq.gz --output dump.nq.gz"
    })
public final class RewriteCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "RDF, compressed or not; - is standard input.")
  private Path file = Path.of("-");

  @Mixin private RdfOutputFlags output = new RdfOutputFlags();

  @Option(names = "--iris-only", description = "Leave names in literals as they are.")
  private boolean irisOnly;

  @Mixin private RdfFlags rdf = new RdfFlags();
  @Mixin private NamespaceFlag declared = new NamespaceFlag();

  public RewriteCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    RdfFile input = rdf.file(Input.of(terminal, file));
    output.validate();
    Rewriter rewriter =
        Rewriter.standard().withNamespaces(declared.read(terminal)).withIrisOnly(irisOnly);
    output.write(terminal, out -> rewriter.rewrite(input, output.syntax(), out));
    return Exit.OK;
  }
}
