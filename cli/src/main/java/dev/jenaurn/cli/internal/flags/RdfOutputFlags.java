package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.OutputFile;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.internal.Format;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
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
    Optional<Lang> unused = syntax(Path.of("-"));
  }

  public boolean isStandard() {
    return OutputFile.isStandard(file);
  }

  /**
   * The syntax that is asked for, by name or by the extension of an output that is not the input.
   */
  public Optional<Lang> syntax(Path input) {
    Optional<Lang> ofName = Optional.ofNullable(file).map(Path::toString).flatMap(Format::ofFile);
    boolean isInPlace = replaces(input);
    if (syntax == null) {
      return isInPlace ? Optional.empty() : ofName;
    }
    Lang asked = RdfFlags.syntaxNamed("--to", syntax);
    if (isInPlace && !ofName.orElse(asked).equals(asked)) {
      throw CommandException.usage(
          "--to "
              + syntax
              + " would replace "
              + file
              + " with another syntax; choose another file");
    }
    return Optional.of(asked);
  }

  /** The input stays compressed as it was. Another file is compressed as its extension says. */
  public void write(Terminal terminal, Path input, OutputFile.Content content) throws IOException {
    String name = String.valueOf(file);
    OutputFile.writeCompressed(
        terminal, file, replaces(input) ? compressionOf(Path.of(name)) : name, content);
  }

  private boolean replaces(Path input) {
    return file != null && OutputFile.isSame(file, input);
  }

  private static String compressionOf(Path input) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(input))) {
      return "." + CompressorStreamFactory.detect(in).replace("bzip2", "bz2");
    } catch (CompressorException none) {
      return "";
    }
  }
}
