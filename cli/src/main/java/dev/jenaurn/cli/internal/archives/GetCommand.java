package dev.jenaurn.cli.internal.archives;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.OutputFile;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn get}. */
@Command(
    name = "get",
    header = "Write the archived bytes of a dated name.",
    footer = {
      "",
      "Examples:",
      "  urn get --archive crawls/ urn:duri:2015:http://example.com/",
      "  urn get -a wayback -o report.pdf urn:duri:2019:https://example.org/report"
    })
public final class GetCommand extends Subcommand {
  @Parameters(paramLabel = "NAME")
  private String text = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here, and only if the body is whole.")
  private @Nullable Path output;

  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  /** The command with no other options. */
  public static Subcommand of(String name, List<String> archives) {
    GetCommand command = new GetCommand();
    command.text = name;
    command.archives.add(archives);
    return command;
  }

  @Override
  public Integer call() throws IOException {
    DatedName name = Outcomes.argument(text);
    if (name instanceof Tdb) {
      throw CommandException.usage(
          "a tdb names a thing, which has no bytes; its document is " + name.toDuri());
    }
    OutputFile.require(output);
    Namespaces namespaces = declared.read(terminal);
    try (Resolver resolver = archives.require(terminal).withNamespaces(namespaces)) {
      Resolution resolution = resolver.resolve(name);
      if (!(resolution instanceof Resolution.Found) || Outcomes.isInDoubt(resolution)) {
        terminal.warn(resolution.message());
      }
      if (resolution instanceof Resolution.Found found) {
        try (Content content = found.open();
            ProgressBar bar = new ProgressBar(terminal)) {
          OutputFile.write(
              terminal,
              output,
              out -> {
                try {
                  bar.watching(content.body(), "Reading", content.length().orElse(0))
                      .transferTo(out);
                } catch (ArchiveException e) {
                  throw CommandException.failure(Failures.describe(e), e);
                }
              });
          if (content.verification() == Verification.UNCHECKED && !found.isDamaged()) {
            terminal.warn("not verified: the archive has no digest that this body can be held to");
          }
        }
      }
      return Outcomes.exit(resolution);
    }
  }
}
