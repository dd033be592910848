package dev.jenaurn.cli.internal.check;

import dev.jenaurn.check.CheckRun;
import dev.jenaurn.check.Finding;
import dev.jenaurn.check.Finding.Kind;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Prints findings as they come, and then a summary whose length does not grow with them. */
abstract class CheckReport {
  final Terminal terminal;
  private final int limit;
  private final Set<Kind> failing;
  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);

  /** Shows up to {@code limit} findings of each kind, or all for a limit of zero. */
  CheckReport(Terminal terminal, int limit, Set<Kind> failing) {
    this.failing = failing;
    this.terminal = terminal;
    this.limit = limit == 0 ? Integer.MAX_VALUE : limit;
  }

  void add(Finding finding) {
    if (counts.merge(finding.kind(), 1L, Long::sum) <= limit) {
      print(finding);
    }
  }

  final long count(Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  final long shown(Kind kind) {
    return Math.min(limit, count(kind));
  }

  final int exit(List<String> errors) {
    if (!errors.isEmpty() || count(Kind.UNCHECKED) > 0) {
      return Exit.FAILURE;
    }
    return counts.keySet().stream().anyMatch(this::fails) ? Exit.FINDING : Exit.OK;
  }

  final boolean fails(Kind kind) {
    return failing.contains(kind) || kind == Kind.UNCHECKED;
  }

  abstract void print(Finding finding);

  /** Prints the summary. The errors say why some files could not be read to their end. */
  abstract void end(CheckRun.Summary summary, List<String> errors);
}
