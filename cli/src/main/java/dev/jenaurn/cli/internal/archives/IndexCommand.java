package dev.jenaurn.cli.internal.archives;

import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Damage;
import dev.jenaurn.archive.internal.cdx.LocalArchive;
import dev.jenaurn.archive.internal.setting.Setting;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.SettingFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Facts;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.values.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn index}. */
@Command(
    name = "index",
    header = "Index WARC, ARC and WACZ files ahead of time.",
    description = {
      "Each PATH is one archive, as after --archive. Only new and changed files are",
      "read. Damage is listed by file and offset, and the sound records still count."
    },
    footer = {
      "",
      "Examples:",
      "  urn index crawls/",
      "  urn index --index-folder /srv/indexes site.wacz crawls/",
      "",
      "Exits with 1 if a file is damaged."
    })
public final class IndexCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "PATH", description = "A file, or a folder of files.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--rebuild", description = "Read every file again.")
  private boolean rebuild;

  @Mixin private SettingFlags index = new SettingFlags(Setting.INDEX_FOLDER);
  @Mixin private JsonFlag json = new JsonFlag();

  @Override
  public Integer call() {
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw CommandException.usage(path + ": no such file or folder");
      }
    }
    int exit = Exit.OK;
    for (Path path : paths) {
      exit = Math.max(exit, index(path));
      terminal.flush();
    }
    return exit;
  }

  private int index(Path path) {
    List<Damage> damage = new ArrayList<>();
    try (ProgressBar bar = new ProgressBar(terminal)) {
      ArchiveOptions options =
          index.options(terminal).withProgress(bar::update).withDamage(damage::add);
      try (LocalArchive archive =
          rebuild ? LocalArchive.rebuild(path, options) : LocalArchive.open(path, options)) {
        if (!archive.keepsIndex()) {
          throw new IOException("the cache folder cannot be written; name an --index-folder");
        }
        damage.forEach(place -> terminal.warn("damaged: " + place));
        print(archive, damage);
      }
    } catch (IOException e) {
      terminal.warn(Failures.describe(e));
      return Exit.FAILURE;
    }
    return damage.isEmpty() ? Exit.OK : Exit.FINDING;
  }

  private void print(LocalArchive archive, List<Damage> damage) {
    if (!json.isSet()) {
      terminal.println(
          archive.name()
              + ": "
              + Words.count(archive.size(), "capture")
              + " in "
              + Words.count(archive.files(), "file")
              + (damage.isEmpty() ? "" : ", " + Words.count(damage.size(), "damaged place"))
              + (archive.files() == 0 ? "" : "; index in " + archive.indexFolder()));
      return;
    }
    List<JsonObject> places =
        damage.stream()
            .map(
                at ->
                    Facts.object("file", at.file(), "offset", at.offset(), "problem", at.problem()))
            .toList();
    JsonObject result = Facts.object("archive", archive.name(), "captures", archive.size());
    Facts.put(result, "files", archive.files(), "index", archive.indexFolder(), "damage", places);
    JsonFlag.print(terminal, result);
  }
}
