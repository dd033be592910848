package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --index-folder} option, as a mixin. */
public final class IndexFlag {
  @Option(
      names = "--index-folder",
      paramLabel = "DIR",
      description = "Keep the index of local archives here (default: in the user's cache).")
  private @Nullable Path indexFolder;

  /** Options with the folder. Indexing shows a bar, and damage is reported on standard error. */
  public ArchiveOptions options(Terminal terminal) {
    ArchiveOptions options =
        ArchiveOptions.defaults()
            .withProgress(new ProgressBar(terminal)::update)
            .withDamage(damage -> terminal.warn("damaged: " + damage));
    return indexFolder == null ? options : options.withIndexFolder(indexFolder);
  }
}
