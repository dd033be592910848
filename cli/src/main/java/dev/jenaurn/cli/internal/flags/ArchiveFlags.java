package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for how archives are reached and read, as a mixin. */
final class ArchiveFlags {
  /**
   * The secret comes from a variable, as other users of a machine can see a command's arguments.
   */
  private static final String AUTHORIZATION = "URN_AUTHORIZATION";

  @Option(
      names = "--allow-host",
      paramLabel = "HOST",
      split = ",",
      description = "Also read captures that an archive lists on this host.")
  private List<String> allowedHosts = new ArrayList<>();

  @Option(
      names = "--retries",
      paramLabel = "N",
      description = "Try a request again this often (default: 2).")
  private @Nullable Integer retries;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "Send an archive at most N requests a minute.")
  private @Nullable Integer rate;

  @Mixin private HttpFlags http = new HttpFlags();
  @Mixin private IndexFlag index = new IndexFlag();

  ArchiveOptions options(Terminal terminal) {
    ArchiveOptions o = http.applyTo(index.options(terminal));
    o = Flags.apply(o, "--allow-host", allowedHosts, ArchiveOptions::withAllowedHosts);
    o = Flags.apply(o, "--retries", retries, ArchiveOptions::withRetries);
    o = Flags.apply(o, "--rate", rate, ArchiveOptions::withRequestsPerMinute);
    String authorization = terminal.variable(AUTHORIZATION).orElse(null);
    return Flags.apply(o, AUTHORIZATION, authorization, ArchiveOptions::withAuthorization);
  }
}
