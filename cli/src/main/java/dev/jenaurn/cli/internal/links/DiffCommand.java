package dev.jenaurn.cli.internal.links;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Comparer;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.archive.compare.Difference.Line;
import dev.jenaurn.archive.compare.GraphDifference;
import dev.jenaurn.cli.internal.archives.Outcomes;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.OutputFile;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.drift.DriftChecker;
import dev.jenaurn.name.DatedName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn diff}. */
@Command(
    name = "diff",
    header = "Show what changed between two captures, or since one.",
    description =
        "RDF is compared by its statements, and a page or PDF by its text. The exit code is 0 if they are the same, 1 if they differ, and 3 if they cannot be compared.",
    footer = {
      "",
      "Examples:",
      "  urn diff -a crawls/ urn:duri:2014:http://example.org/ urn:duri:2020:http://example.org/",
      "  urn diff -a wayback urn:duri:2014:http://example.org/vocab --live --patch"
    })
public final class DiffCommand extends Subcommand {
  static final String ALL_TEXT = "Compare menus, footers and counters too.";

  @Option(names = "--all-text", description = ALL_TEXT)
  private boolean allText;

  @Parameters(paramLabel = "NAME", arity = "1..2", description = "The earlier name, and the later.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--live", description = "Compare with the live page, in place of a later name.")
  private boolean live;

  @Option(names = "--patch", description = "Write the difference of two graphs as RDF Patch.")
  private boolean patch;

  @Option(
      names = "--patch-base",
      paramLabel = "FILE",
      description = "Write the earlier graph here as N-Quads, with the patch's blank nodes.")
  private @Nullable Path patchBase;

  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  @Override
  public Integer call() throws IOException {
    if (live == (names.size() == 2)) {
      throw CommandException.usage("give two dated names, or one and --live");
    }
    List<DatedName> dated = names.stream().map(Outcomes::argument).toList();
    Difference difference;
    try (Resolver resolver = archives.require(terminal)) {
      Resolution.Found earlier = found(resolver, dated.get(0));
      Comparer comparer = Comparer.of(resolver).withAllText(allText);
      difference =
          live
              ? DriftChecker.of(resolver)
                  .withOptions(archives.options(terminal))
                  .withAllText(allText)
                  .differenceToLive(earlier)
              : comparer
                  .snapshot(earlier)
                  .differenceTo(comparer.snapshot(found(resolver, dated.get(1))));
    }
    difference.caveat().ifPresent(terminal::warn);
    if (patchBase != null) {
      OutputFile.write(terminal, patchBase, graphs(difference)::writeEarlier);
    }
    if (patch) {
      OutputFile.write(terminal, null, graphs(difference)::writePatch);
    } else if (json.isSet()) {
      JsonFlag.print(terminal, json(difference));
    } else {
      difference.lines().forEach(line -> terminal.println(marked(line)));
      terminal.println(
          (difference.isSame()
                  ? ""
                  : "changed, similarity " + Words.share(difference.similarity()) + ": ")
              + difference.summary());
    }
    return difference.isSame() ? Exit.OK : Exit.FINDING;
  }

  private Resolution.Found found(Resolver resolver, DatedName name) {
    Resolution resolution = resolver.resolve(name);
    if (!(resolution instanceof Resolution.Found found)) {
      throw CommandException.failure(resolution.toString());
    } else if (Outcomes.isInDoubt(found)) {
      terminal.warn(found.toString());
    }
    return (Resolution.Found) resolution;
  }

  private static GraphDifference graphs(Difference difference) {
    if (difference instanceof GraphDifference graphs) {
      return graphs;
    }
    throw CommandException.failure("a patch needs RDF on both sides");
  }

  /** Changed words are marked as git's word diff marks them. */
  private static String marked(Line line) {
    String form = line.isAdded() ? "{+%s+}" : "[-%s-]";
    return line.parts().stream()
        .map(part -> part.isMarked() ? form.formatted(part.text()) : part.text())
        .collect(Collectors.joining("", line.isAdded() ? "+ " : "- ", ""));
  }

  private static JsonObject json(Difference difference) {
    JsonObject json = new JsonObject();
    json.addProperty("same", difference.isSame());
    json.addProperty("similarity", difference.similarity());
    json.addProperty("summary", difference.summary());
    json.add("removed", new JsonArray());
    json.add("added", new JsonArray());
    difference
        .lines()
        .forEach(
            line -> json.getAsJsonArray(line.isAdded() ? "added" : "removed").add(line.text()));
    if (difference instanceof GraphDifference graphs) {
      json.add("terms", new Gson().toJsonTree(graphs.terms()));
    }
    difference.caveat().ifPresent(caveat -> json.addProperty("caveat", caveat));
    return json;
  }
}
