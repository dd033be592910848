package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Archives;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name archives and choose among their captures, as a mixin. */
public final class ResolverFlags {
  @Option(
      names = {"-a", "--archive"},
      paramLabel = "ARCHIVE",
      description =
          "A file or folder of WARC, ARC or WACZ; wayback; wayback:URL; pywb:URL; memento:URL; or"
              + " outbackcdx:URL,BASE. Repeat it for several (default: URN_ARCHIVE).")
  private List<String> archives = new ArrayList<>();

  @Option(names = "--nearest", description = "Let a later capture win if it is nearer.")
  private boolean nearest;

  @Option(
      names = "--max-distance",
      paramLabel = "TIME",
      description = "Take no capture further from the date, such as 90d.")
  private @Nullable Duration maxDistance;

  @Option(
      names = "--tolerance",
      paramLabel = "TIME",
      description = "Count a capture this near as exact (default: 60s).")
  private @Nullable Duration tolerance;

  @Option(names = "--accept-damaged", description = "Take a cut-off or corrupt capture as it is.")
  private boolean acceptDamaged;

  @Option(
      names = "--no-cache",
      description = "Neither use nor keep remote archives' answers on disk.")
  private boolean noCache;

  @Mixin private ArchiveFlags access = new ArchiveFlags();

  /** The archives that the options or the environment name. */
  public List<String> specs(Terminal terminal) {
    if (!archives.isEmpty()) {
      return archives;
    }
    return Stream.of(terminal.variable("URN_ARCHIVE").orElse("").split("[;\n]", -1))
        .map(String::strip)
        .filter(spec -> !spec.isEmpty())
        .toList();
  }

  public ArchiveOptions options(Terminal terminal) {
    return access.options(terminal);
  }

  /**
   * The options that decide which capture a name gets. Progress files hold a digest of this text.
   */
  public String choice() {
    return "nearest="
        + nearest
        + " maxDistance="
        + maxDistance
        + " tolerance="
        + tolerance
        + (acceptDamaged ? " acceptDamaged" : "");
  }

  /** Opens the archives, for a command that is of no use without one. */
  public Resolver require(Terminal terminal) throws IOException {
    if (specs(terminal).isEmpty()) {
      throw CommandException.usage(
          "no archive is named; add --archive with a folder of WARC files, or with 'wayback' for"
              + " the Internet Archive, or set URN_ARCHIVE");
    }
    return open(terminal);
  }

  /** Opens the archives, of which there may be none. */
  public Resolver open(Terminal terminal) throws IOException {
    ArchiveOptions options = options(terminal);
    List<Archive> opened = new ArrayList<>();
    for (String spec : specs(terminal)) {
      try {
        opened.add(Archives.open(spec, options));
      } catch (IOException e) {
        opened.forEach(Archive::close);
        // Opening contacts no server, so if there is no such file, the argument itself is wrong.
        if (!new File(spec).exists()) {
          throw CommandException.usage("--archive: " + Failures.describe(e));
        }
        throw e;
      }
    }
    Resolver resolver = Resolver.of(opened).withNearest(nearest).withAcceptDamaged(acceptDamaged);
    Optional<Path> cache = terminal.cacheFolder();
    if (cache.isPresent() && !noCache) {
      resolver = resolver.withDiskCache(cache.get().resolve("answers"));
    }
    resolver = Flags.apply(resolver, "--max-distance", maxDistance, Resolver::withMaxDistance);
    return Flags.apply(resolver, "--tolerance", tolerance, Resolver::withTolerance);
  }
}
