package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.cli.internal.terminal.OutputFile;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.internal.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.jena.riot.Lang;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for writing RDF, as a mixin. */
public final class RdfOutputFlags {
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

  @Option(
      names = "--reformat",
      description = "Write the file anew, with only its statements, instead of editing its text.")
  private boolean anew;

  /** Whether the file is to be written anew even in its own syntax. */
  public boolean isAnew() {
    return anew;
  }

  /** Refuses a wrong call before long work is spent. */
  public void validate() {
    OutputFile.require(file);
    Optional<Lang> unused = syntax();
  }

  public boolean isStandard() {
    return OutputFile.isStandard(file);
  }

  /** The syntax that is asked for, by name or by the extension of the output. */
  public Optional<Lang> syntax() {
    if (syntax != null) {
      return Optional.of(RdfFlags.syntaxNamed("--to", syntax));
    }
    return Optional.ofNullable(file).map(Path::toString).flatMap(Format::ofFile);
  }

  public void write(Terminal terminal, OutputFile.Content content) throws IOException {
    OutputFile.writeCompressed(terminal, file, content);
  }
}
