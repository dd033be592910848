package dev.jenaurn.cli;

import dev.jenaurn.archive.internal.cdx.LocalArchive;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.OutputFile;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Refuses a call in which an option would replace a file that the call also names otherwise. */
final class Overwrites {
  /** The options that always replace a file. */
  private static final Set<String> OUTPUTS =
      Set.of("--output", "--missing", "--report", "--patch-base", "--progress");

  private Overwrites() {}

  static void refuse(ParseResult command, Terminal terminal) {
    for (OptionSpec output : command.matchedOptions()) {
      boolean isBaseline =
          output.longestName().equals("--baseline") && command.hasMatchedOption("--write-baseline");
      if ((isBaseline || OUTPUTS.contains(output.longestName()))
          && output.getValue() instanceof Path file
          && !OutputFile.isStandard(file)) {
        // pin and rewrite put their own input back, edited.
        boolean isEdit =
            output.longestName().equals("--output")
                && command.commandSpec().findOption("--reformat") != null;
        Stream.concat(
                command.matchedArgs().stream()
                    .filter(other -> !other.equals(output) && !(isEdit && other.isPositional()))
                    .flatMap(other -> other.originalStringValues().stream()),
                ResolverFlags.fromEnvironment(terminal).stream())
            .filter(value -> names(value.strip(), file))
            .findFirst()
            .ifPresent(
                value -> {
                  throw CommandException.usage(
                      output.longestName()
                          + " "
                          + file
                          + " would replace what '"
                          + value
                          + "' names; choose another file");
                });
      }
    }
  }

  /** A value may be a file, a folder of archives or a lock, or end in one of those after = or :. */
  private static boolean names(String value, Path file) {

    try {
      return Stream.of(
              value,
              StringUtils.substringAfterLast(value, '='),
              StringUtils.substringAfter(value, ':'))
          .filter(name -> !name.isEmpty())
          .map(Path::of)
          .anyMatch(path -> OutputFile.isSame(file, path) || isKeptIn(path, file));
    } catch (InvalidPathException noFile) {
      return false;
    }
  }

  private static boolean isKeptIn(Path folder, Path file) {
    Path root = folder.toAbsolutePath().normalize();
    Path target = file.toAbsolutePath().normalize();
    boolean isOfLock =
        Files.exists(root.resolve("lock.ttl"))
            && (target.equals(root.resolve("lock.ttl"))
                || target.startsWith(root.resolve("files")));
    return Files.exists(file)
        && target.startsWith(root)
        && (isOfLock || LocalArchive.hasArchiveName(file));
  }
}
