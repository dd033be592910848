package dev.jenaurn.cli.internal.check;

import dev.jenaurn.check.Rewriter;
import dev.jenaurn.cli.internal.flags.Flags;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.RdfFlags;
import dev.jenaurn.cli.internal.flags.RdfOutputFlags;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.file.RdfFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn rewrite}. */
@Command(
    name = "rewrite",
    header = "Write RDF with its names in normal form.",
    description =
        "Every other byte stays as it is, unless the file is converted or reformatted. What was"
            + " changed and what was left is told on standard error.",
    footer = {
      "",
      "Examples:",
      "  urn rewrite catalogue.ttl --dry-run",
      "  urn rewrite dump.nq.gz --output dump.nq.gz"
    })
public final class RewriteCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "RDF, compressed or not; - is standard input.")
  private Path file = Path.of("-");

  @Mixin private RdfOutputFlags output = new RdfOutputFlags();

  @Option(names = "--iris-only", description = "Leave names in literals as they are.")
  private boolean irisOnly;

  @Option(names = "--ignore", paramLabel = "PREFIX", description = CheckCommand.IGNORE)
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--merge",
      negatable = true,
      description =
          "Whether two described subjects may become one (default: unless it is Zotero's).")
  private @Nullable Boolean merges;

  @Option(names = "--dry-run", description = "List every change, and write no RDF.")
  private boolean dryRun;

  @Mixin private RdfFlags rdf = new RdfFlags();
  @Mixin private NamespaceFlag declared = new NamespaceFlag();

  @Override
  public Integer call() throws IOException {
    RdfFile input = rdf.file(Input.of(terminal, file));
    output.validate();
    RewriteReport report = new RewriteReport(terminal, dryRun);
    Rewriter options =
        Rewriter.standard()
            .withNamespaces(declared.read(terminal))
            .withIrisOnly(irisOnly)
            .withReformat(output.isAnew())
            .withListener(report);
    options = Flags.apply(options, "--ignore", ignored, Rewriter::withIgnored);
    options = Flags.apply(options, "--merge", merges, Rewriter::withMerging);
    Rewriter rewriter = output.syntax(file).map(options::withSyntax).orElse(options);
    if (dryRun) {
      report.end(rewriter.rewrite(input, OutputStream.nullOutputStream()));
    } else {
      List<Rewriter.Summary> done = new ArrayList<>();
      output.write(terminal, file, out -> done.add(rewriter.rewrite(input, out)));
      done.forEach(report::end);
    }
    return Exit.OK;
  }
}
