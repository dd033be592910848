package dev.jenaurn.cli.internal.check;

import dev.jenaurn.check.CheckRun;
import dev.jenaurn.check.Finding;
import dev.jenaurn.check.Finding.Kind;
import dev.jenaurn.check.Spelling;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.internal.values.Words;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Findings for people, each on a line that editors can link to. */
final class TextReport extends CheckReport {
  private static final int TOPICS_KEPT = 1000;
  private static final int TOPICS_SHOWN = 5;

  private final Map<Kind, Map<String, Long>> topics = new EnumMap<>(Kind.class);

  TextReport(Terminal terminal, int limit, Set<Kind> failing) {
    super(terminal, limit, failing);
  }

  @Override
  void add(Finding finding) {
    super.add(finding);
    Map<String, Long> counts = topics.computeIfAbsent(finding.kind(), kind -> new HashMap<>());
    String topic = finding.topic();
    if (!topic.isEmpty() && (counts.size() < TOPICS_KEPT || counts.containsKey(topic))) {
      counts.merge(topic, 1L, Long::sum);
    }
  }

  @Override
  void print(Finding finding) {
    Kind kind = finding.kind();
    String label = kind.isNote() ? "note" : kind.key();
    String line =
        String.join(
            ": ",
            finding.at().place().toString(),
            label,
            Words.brief(finding.name()),
            finding.problem());
    if (kind == Kind.FLAWED) {
      line +=
          finding
              .repair()
              .map(repair -> "; repair: " + Words.brief(repair))
              .orElse("; repair it by hand");
    }
    terminal.println(
        kind == Kind.FLAWED || kind == Kind.UNREADABLE ? line + times(finding.at()) : line);
    for (Spelling each : finding.spellings()) {
      terminal.println("    " + each.place() + ": " + Words.brief(each.text()) + times(each));
    }
  }

  private static String times(Spelling spelling) {
    return spelling.uses() == 1 ? "" : " (" + Words.count(spelling.uses(), "use") + ")";
  }

  @Override
  void end(CheckRun.Summary summary, List<String> errors) {
    if (!topics.isEmpty()) {
      terminal.println("");
    }
    boolean isClean = exit(errors) == Exit.OK && topics.keySet().stream().allMatch(Kind::isNote);
    String none = summary.accepted() > 0 ? ": no new findings" : ": no findings";
    String verdict = isClean ? none : "";
    terminal.println(
        Words.count(summary.names(), "name")
            + " in "
            + Words.count(summary.statements(), "statement")
            + verdict);
    topics.forEach(this::printCounts);
    if (summary.accepted() > 0) {
      printRow("", summary.accepted(), "accepted by the baseline");
    }
    if (summary.ignored() > 0) {
      printRow(
          "",
          summary.ignored(),
          summary.ignored() == 1 ? "use of an ignored name" : "uses of ignored names");
    }
    if (!errors.isEmpty()) {
      printRow(
          "",
          errors.size(),
          errors.size() == 1 ? "file not read to its end" : "files not read to their end");
    }
  }

  private void printCounts(Kind kind, Map<String, Long> byTopic) {
    String cut = " (the first " + shown(kind) + " are shown; --limit 0 shows all)";
    printRow("", count(kind), describe(kind) + (shown(kind) < count(kind) ? cut : ""));
    if (count(kind) > TOPICS_SHOWN) {
      byTopic.entrySet().stream()
          .sorted(
              Map.Entry.<String, Long>comparingByValue()
                  .reversed()
                  .thenComparing(Map.Entry.comparingByKey()))
          .limit(TOPICS_SHOWN)
          .forEach(topic -> printRow("    ", topic.getValue(), topic.getKey()));
    }
  }

  private void printRow(String indent, long count, String what) {
    terminal.println(String.format("%s%11s %s", indent, Words.number(count), what));
  }

  static String describe(Kind kind) {
    return switch (kind) {
      case UNREADABLE, FLAWED -> kind.key();
      case SPELLINGS -> "spelled in several ways";
      case FUTURE -> "dated in the future";
      case UNRESOLVED -> "not resolved by the archives";
      case UNCHECKED -> "not checked, as an archive failed";
      case UNREGISTERED -> "not registered as a NID (a note only)";
      case IRREGULAR -> "irregular, but not to be repaired (a note only)";
    };
  }
}
