package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Archives;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverListener;
import dev.jenaurn.archive.internal.setting.Setting;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.internal.notation.Amounts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name archives and choose among their captures, as a mixin. */
public final class ResolverFlags {
  private static final Set<Setting> OF_SOME_COMMANDS =
      Set.of(Setting.LIVE_FALLBACK, Setting.MAX_LOOKUPS);

  @Option(
      names = {"-a", "--archive"},
      paramLabel = "ARCHIVE",
      description =
          "A file or folder of WARC, ARC or WACZ; wayback; wayback:URL; pywb:URL; memento:URL; or"
              + " outbackcdx:URL,BASE. Repeat it for several (default: URN_ARCHIVE).")
  private List<String> archives = new ArrayList<>();

  @Option(
      names = "--no-cache",
      description = "Neither use nor keep remote archives' answers on disk.")
  private boolean noCache;

  @Option(names = "--refresh", description = "Ask remote archives anew, and keep their answers.")
  private boolean refresh;

  @Mixin
  private SettingFlags settings =
      new SettingFlags(
          Stream.of(Setting.values())
              .filter(each -> !each.flag().isEmpty() && !OF_SOME_COMMANDS.contains(each))
              .toArray(Setting[]::new));

  /** Names archives, as {@code --archive} does. */
  public void add(List<String> specs) {
    archives.addAll(specs);
  }

  /** The flags that are settings. */
  public SettingFlags settings() {
    return settings;
  }

  /** The archives that the options or the environment name. */
  public List<String> specs(Terminal terminal) {
    return archives.isEmpty() ? fromEnvironment(terminal) : archives;
  }

  /** The archives that {@code URN_ARCHIVE} names. */
  public static List<String> fromEnvironment(Terminal terminal) {
    return Stream.of(terminal.variable("URN_ARCHIVE").orElse("").split("[;\n]", -1))
        .map(String::strip)
        .filter(spec -> !spec.isEmpty())
        .toList();
  }

  public ArchiveOptions options(Terminal terminal) {
    return settings.options(terminal);
  }

  /**
   * The options that decide which capture a name gets. Progress files hold a digest of this text.
   */
  public String choice() {
    return "nearest="
        + isOn(Setting.NEAREST)
        + " maxDistance="
        + time(Setting.MAX_DISTANCE)
        + " tolerance="
        + time(Setting.TOLERANCE)
        + (isOn(Setting.ACCEPT_DAMAGED) ? " acceptDamaged" : "");
  }

  private boolean isOn(Setting setting) {
    return settings.values(setting).contains("true");
  }

  private String time(Setting setting) {
    return settings.values(setting).stream()
        .findFirst()
        .map(text -> Amounts.duration(text).toString())
        .orElse("null");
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
    Resolver resolver = Setting.resolver(Resolver.of(List.of()), settings);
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

    Optional<Path> cache = terminal.cacheFolder();
    if (cache.isPresent() && !noCache) {
      resolver = resolver.withDiskCache(cache.get().resolve("answers"));
    }
    return resolver.withRefresh(refresh).withListener(new CacheNote(terminal)).withArchives(opened);
  }

  /** Says once that answers come from the cache. */
  private static final class CacheNote implements ResolverListener {
    private final Terminal terminal;
    private final AtomicBoolean isTold = new AtomicBoolean();

    CacheNote(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public void resolved(Resolution resolution, boolean cached) {
      if (resolution instanceof Resolution.Captured chosen
          && chosen.cachedAt().isPresent()
          && !isTold.getAndSet(true)) {
        terminal.warn(
            "note: answering from the cache, as of "
                + chosen.cachedAt().get()
                + "; --refresh asks anew");
      }
    }
  }
}
