package dev.jenaurn.cli.internal.check;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.cli.internal.check.Finding.Kind;
import dev.jenaurn.cli.internal.flags.Place;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.cli.internal.terminal.Text;
import dev.jenaurn.internal.text.Words;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Prints findings in the order of the files, and a summary whose length does not grow with them.
 */
final class CheckReport implements AutoCloseable {
  private static final int TOPICS_KEPT = 1000;
  private static final int TOPICS_SHOWN = 5;

  /** A finding as it will be printed. */
  private record Printed(long position, Kind kind, String lines) implements Spill.Item {
    static Printed read(DataInput in) throws IOException {
      return new Printed(in.readLong(), Kind.valueOf(in.readUTF()), Spill.readText(in));
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeLong(position);
      out.writeUTF(kind.name());
      Spill.writeText(out, lines);
    }

    @Override
    public long weight() {
      return 80L + 2L * lines.length();
    }
  }

  /** The findings of one kind. */
  private static final class Tally {
    long count;
    final Map<String, Long> topics = new HashMap<>();

    /** Under a limit, the first findings in the files, with the last of them at the head. */
    final PriorityQueue<Finding> first =
        new PriorityQueue<>(Comparator.comparingLong(finding -> -finding.at().position));
  }

  private final Terminal terminal;
  private final List<String> files;
  private final boolean json;
  private final int limit;
  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);
  private final Spill<Printed> printed;

  /** Shows up to {@code limit} findings of each kind, or all for a limit of zero. */
  CheckReport(Terminal terminal, List<String> files, boolean json, int limit, long memory) {
    this.terminal = terminal;
    this.files = files;
    this.json = json;
    this.limit = limit;
    this.printed =
        new Spill<>(
            memory,
            Printed::read,
            Comparator.comparingLong(Printed::position).thenComparing(Printed::kind));
  }

  void add(Finding finding) {
    Tally tally = tallies.computeIfAbsent(finding.kind(), kind -> new Tally());
    tally.count++;
    String topic = finding.topic();
    if (!topic.isEmpty()
        && (tally.topics.size() < TOPICS_KEPT || tally.topics.containsKey(topic))) {
      tally.topics.merge(topic, 1L, Long::sum);
    }
    if (limit == 0) {
      keep(finding);
    } else if (tally.first.size() < limit) {
      tally.first.add(finding);
    } else if (finding.at().position < tally.first.element().at().position) {
      tally.first.remove();
      tally.first.add(finding);
    }
  }

  private void keep(Finding finding) {
    String lines = json ? json(finding).toString() : text(finding);
    printed.add(new Printed(finding.at().position, finding.kind(), lines));
  }

  int exit() {
    return tallies.keySet().stream().mapToInt(kind -> kind.exit).max().orElse(Exit.OK);
  }

  /**
   * Prints everything.
   *
   * @param errors why some files could not be read to their end
   */
  void print(long statements, long uses, long names, List<String> errors) {
    tallies.values().forEach(tally -> tally.first.forEach(this::keep));
    if (json) {
      terminal.println("{\"findings\":[");
      for (Iterator<Printed> all = printed.iterator(); all.hasNext(); ) {
        terminal.println(all.next().lines() + (all.hasNext() ? "," : ""));
      }
      terminal.println("],\"summary\":" + jsonSummary(statements, uses, names, errors) + "}");
      return;
    }
    printed.iterator().forEachRemaining(each -> each.lines().lines().forEach(terminal::println));
    if (!tallies.isEmpty()) {
      terminal.println("");
    }
    String verdict = exit() == Exit.OK && errors.isEmpty() ? ": no findings" : "";
    terminal.println(
        Words.count(names, "name") + " in " + Words.count(statements, "statement") + verdict);
    tallies.forEach(this::printTally);
    if (!errors.isEmpty()) {
      terminal.println(
          row(
              errors.size(),
              errors.size() == 1 ? "file not read to its end" : "files not read to their end"));
    }
  }

  private void printTally(Kind kind, Tally tally) {
    boolean cut = limit > 0 && tally.count > limit;
    String shown = cut ? " (the first " + limit + " are shown; --limit 0 shows all)" : "";
    terminal.println(row(tally.count, kind.summary + shown));
    tally.topics.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(tally.count > TOPICS_SHOWN ? TOPICS_SHOWN : 0)
        .forEach(topic -> terminal.println("    " + row(topic.getValue(), topic.getKey())));
  }

  private static String row(long count, String what) {
    return String.format("%11s %s", Words.number(count), what);
  }

  private String text(Finding finding) {
    List<String> lines = new ArrayList<>();
    String line =
        String.join(
            ": ",
            place(finding.at()).toString(),
            finding.kind().label,
            Words.brief(finding.subject()),
            finding.problem());
    if (finding.kind() == Kind.FLAWED) {
      String repair = finding.repair();
      line += repair == null ? "; repair it by hand" : "; repair: " + Words.brief(repair);
    }
    boolean aboutOneSpelling = finding.kind() == Kind.FLAWED || finding.kind() == Kind.UNREADABLE;
    lines.add(line + (aboutOneSpelling ? times(finding.at()) : ""));
    for (Spelling spelling : finding.spellings()) {
      lines.add("    " + place(spelling) + ": " + Words.brief(spelling.text) + times(spelling));
    }
    return String.join("\n", lines.stream().map(Text::visible).toList());
  }

  private static String times(Spelling spelling) {
    return spelling.count == 1 ? "" : " (" + Words.count(spelling.count, "use") + ")";
  }

  private JsonObject json(Finding finding) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", key(finding.kind()));
    addSpelling(json, finding.at());
    json.addProperty("name", finding.subject());
    json.addProperty("problem", finding.problem());
    if (finding.repair() != null) {
      json.addProperty("repair", finding.repair());
    }
    if (!finding.spellings().isEmpty()) {
      JsonArray spellings = new JsonArray();
      finding.spellings().forEach(each -> spellings.add(addSpelling(new JsonObject(), each)));
      json.add("spellings", spellings);
    }
    return json;
  }

  private JsonObject addSpelling(JsonObject json, Spelling spelling) {
    json.addProperty("name", spelling.text);
    json.addProperty("file", files.get(spelling.file));
    if (spelling.line > 0) {
      json.addProperty("line", spelling.line);
      json.addProperty("column", spelling.column);
    }
    json.addProperty("uses", spelling.count);
    return json;
  }

  private JsonObject jsonSummary(long statements, long uses, long names, List<String> errors) {
    JsonObject summary = new JsonObject();
    summary.addProperty("statements", statements);
    summary.addProperty("uses", uses);
    summary.addProperty("names", names);
    for (Kind kind : Kind.values()) {
      summary.addProperty(key(kind), tallies.getOrDefault(kind, new Tally()).count);
    }
    JsonArray messages = new JsonArray();
    errors.forEach(messages::add);
    summary.add("errors", messages);
    return summary;
  }

  private static String key(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private Place place(Spelling spelling) {
    return new Place(files.get(spelling.file), spelling.line, spelling.column);
  }

  @Override
  public void close() {
    printed.close();
  }
}
