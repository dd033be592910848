package dev.jenaurn.cli.internal.check;

import dev.jenaurn.check.RewriteListener;
import dev.jenaurn.check.Rewriter;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.Place;
import dev.jenaurn.internal.values.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells what {@code rewrite} changes and leaves. A dry run lists all on standard output. Otherwise
 * the first few go to standard error at the end, so that they do not mix with RDF on a screen.
 */
final class RewriteReport implements RewriteListener {
  private static final int SHOWN = 20;

  private final Terminal terminal;
  private final boolean dryRun;
  private final List<String> changed = new ArrayList<>();
  private final List<String> left = new ArrayList<>();
  private final List<String> merged = new ArrayList<>();

  RewriteReport(Terminal terminal, boolean dryRun) {
    this.terminal = terminal;
    this.dryRun = dryRun;
  }

  @Override
  public void changed(Place place, String from, String to) {
    add(changed, () -> place + ": changed: " + Words.brief(from) + " -> " + Words.brief(to));
  }

  @Override
  public void left(Place place, String name, String reason) {
    add(left, () -> place + ": left: " + Words.brief(name) + ": " + reason);
  }

  @Override
  public void merged(String name, List<String> spellings) {
    add(
        merged,
        () ->
            "warning: these subjects become one, "
                + Words.brief(name)
                + ": "
                + spellings.stream().map(Words::brief).collect(Collectors.joining(", ")));
  }

  private void add(List<String> lines, Supplier<String> line) {
    if (dryRun) {
      terminal.println(line.get());
    } else if (lines.size() < SHOWN) {
      lines.add(line.get());
    }
  }

  void end(Rewriter.Summary summary) {
    Stream.of(changed, left, merged).flatMap(List::stream).forEach(terminal::note);
    String line = Words.count(summary.changed(), "name") + " changed";
    if (summary.left() > 0) {
      line += ", " + Words.number(summary.left()) + " left unrepaired";
    }
    if (summary.merged() > 0) {
      line += ", " + Words.count(summary.merged(), "subject") + " merged";
    }
    if (dryRun) {
      terminal.println(line + "; nothing was written");
    } else {
      boolean cut = Math.max(summary.changed(), Math.max(summary.left(), summary.merged())) > SHOWN;
      terminal.note(cut ? line + "; --dry-run lists them all" : line);
    }
  }
}
