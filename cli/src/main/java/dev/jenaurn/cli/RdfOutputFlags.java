package dev.jenaurn.cli;

import dev.jenaurn.cli.internal.rdf.Syntaxes;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.jena.riot.Lang;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for writing RDF, as a mixin. */
final class RdfOutputFlags {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here, replacing the file only when all went well. It may be the input.")
  private @Nullable Path file;

  @Option(
      names = "--to",
      paramLabel = "NAME",
      completionCandidates = RdfFlags.SyntaxNames.class,
      description = "The syntax to write (default: by the output's extension, else the input's).")
  private @Nullable String syntax;

  /** Refuses a wrong call before long work is spent. */
  void validate() {
    OutputFile.require(file);
    syntaxFor(Lang.TURTLE);
  }

  boolean isStandard() {
    return OutputFile.isStandard(file);
  }

  Lang syntaxFor(Lang input) {
    if (syntax != null) {
      return RdfFlags.syntaxNamed("--to", syntax);
    }
    return file == null ? input : Syntaxes.ofFile(file.toString()).orElse(input);
  }

  void write(Terminal terminal, OutputFile.Content content) throws IOException {
    OutputFile.writeCompressed(terminal, file, content);
  }
}
