package dev.jenaurn.cli.internal.links;

import com.google.gson.stream.JsonWriter;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.pin.DateSource;
import dev.jenaurn.links.pin.Decision;
import dev.jenaurn.links.pin.Holding;
import dev.jenaurn.links.pin.Holding.Held;
import dev.jenaurn.links.pin.Holding.Missing;
import dev.jenaurn.links.pin.Holding.Unknown;
import dev.jenaurn.links.pin.PassedOver;
import dev.jenaurn.links.pin.Pin;
import dev.jenaurn.links.pin.Pins;
import dev.jenaurn.links.pin.UndatedLink;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** What {@code pin} tells of its links, as text or as JSON. */
final class PinReport {
  private static final int LISTED = 20;

  private final Pins pins;
  private final boolean asked;
  private final List<Duration> distances = new ArrayList<>();
  private final List<String> firstMissing = new ArrayList<>();
  private long missing;
  private long capturedLater;
  private long unknown;
  private String firstFailure = "";

  PinReport(Pins pins, boolean asked) {
    this.pins = pins;
    this.asked = asked;
    for (Pin pin : asked ? pins.all() : List.<Pin>of()) {
      if (pin.holding() instanceof Held held) {
        distances.add(Duration.between(pin.cited().instant(), held.captured()).abs());
      } else if (pin.holding() instanceof Missing gap) {
        addMissing(pin, gap);
      } else if (pin.holding() instanceof Unknown failure && ++unknown == 1) {
        firstFailure = failure.message();
      }
    }
    distances.sort(null);
  }

  private void addMissing(Pin pin, Missing gap) {
    if (gap.laterCapture().isPresent() && gap.reason() == Holding.Reason.NOT_ARCHIVED) {
      capturedLater++;
    }
    if (++missing <= LISTED) {
      String later =
          gap.laterCapture()
              .map(time -> "; captured later, on " + LocalDate.ofInstant(time, ZoneOffset.UTC))
              .orElse(gap.isLaterKnown() ? "; no later capture" : "");
      firstMissing.add(
          "  " + pin.name() + " (" + gap.reason().toString().replace('-', ' ') + later + ")");
    }
  }

  int exit() {
    if (unknown > 0) {
      return Exit.FAILURE;
    }
    return missing == 0 && pins.undated().isEmpty() ? Exit.OK : Exit.FINDING;
  }

  void printText(Consumer<String> print) {
    String hint = asked ? "" : "; add --archive to see which are archived";
    String statements =
        pins.pinnedStatements() == pins.all().size()
            ? ""
            : ", in " + Words.count(pins.pinnedStatements(), "statement");
    print.accept(Words.count(pins.all().size(), "link") + " pinned" + statements + hint);
    pins.dateSources().forEach((source, count) -> print.accept(row(count, words(source))));
    if (pins.inheritedDates() > 0) {
      print.accept(
          row(pins.inheritedDates(), "of those inherited from a node that leads to the link"));
    }
    if (pins.overriddenDates() > 0) {
      print.accept(
          row(pins.overriddenDates(), "with a date in the file, which --fallback-date would keep"));
    }
    if (pins.notReplaced() > 0) {
      print.accept(row(pins.notReplaced(), "pinned but not replaced, as that would cut the graph"));
    }
    if (asked) {
      printHoldings(print);
    }
    int undated = pins.undated().size();
    if (undated > 0) {
      print.accept(
          Words.number(undated)
              + " not pinned, for want of a date; see --fallback-date and --date-property");
      pins.undated().stream().limit(LISTED).forEach(link -> print.accept("  " + link));
      if (undated > LISTED) {
        print.accept("  and " + Words.number(undated - LISTED) + " more; --json lists all");
      }
    }
    if (!pins.passedOver().isEmpty()) {
      long all = pins.passedOver().values().stream().mapToLong(Long::longValue).sum();
      print.accept(Words.number(all) + " passed over");
      pins.passedOver().forEach((reason, count) -> print.accept(row(count, words(reason))));
    }
  }

  /** One line of a dry run. */
  static String line(Decision decision) {
    String place =
        Words.brief(decision.text())
            + " ("
            + decision.subject().map(iri -> "<" + Words.brief(iri) + "> ").orElse("")
            + "<"
            + decision.property()
            + ">): ";
    if (decision.pin().isEmpty()) {
      return decision
          .passedOver()
          .map(reason -> "passed over: " + place + words(reason))
          .orElseGet(() -> "no date: " + place + decision.problem().orElseThrow());
    }
    return "pinned: "
        + place
        + when(decision.pin().get().name())
        + ", "
        + words(decision.source().orElseThrow())
        + decision
            .inheritedFrom()
            .map(
                from ->
                    ", inherited from "
                        + (from.isEmpty() ? "a blank node" : "<" + Words.brief(from) + ">"))
            .orElse("");
  }

  /** A day is told by its digits, as one in TAI starts on the day before in UTC. */
  private static String when(Duri name) {
    return name.date().length() > "yyyyMMdd".length()
        ? name.instant().toString()
        : (name.date() + "0101").replaceFirst("(....)(..)(..).*", "$1-$2-$3");
  }

  private static String row(long count, String what) {
    return "  " + Words.number(count) + " " + what;
  }

  private static String words(DateSource source) {
    return switch (source) {
      case ALREADY_PINNED -> "already pinned, which no date option changes";
      case ARCHIVE_LINK -> "by the date in an archive's URL";
      case ACCESS_DATE -> "by access date";
      case PUBLICATION_DATE -> "by publication date";
      case CREATION_DATE -> "by date of creation or change";
      case DATE_PROPERTY -> "by --date-property";
      case GIVEN_DATE -> "by the date that you gave";
    };
  }

  private static String words(PassedOver reason) {
    return switch (reason) {
      case OWN_NODE -> "among the file's own nodes";
      case CODE_LIST -> "from a vocabulary or code list";
      case EXCLUDED -> "left out by property or host";
      case OTHER_SCHEME -> "not http or https";
      case IN_TEXT -> "within a text or a title";
      case MALFORMED -> "not valid as a URL";
    };
  }

  private void printHoldings(Consumer<String> print) {
    int held = distances.size();
    String line = Words.number(held) + " held";
    if (!pins.all().isEmpty()) {
      line += " (" + 100L * held / pins.all().size() + "%)";
    }
    if (held > 0) {
      line +=
          ", a median of %s from the date and at most %s"
              .formatted(Words.span(distances.get(held / 2)), Words.span(distances.get(held - 1)));
    }
    print.accept(line);
    print.accept(Words.number(missing) + " missing");
    firstMissing.forEach(print);
    if (missing > LISTED) {
      print.accept("  and " + Words.number(missing - LISTED) + " more; --missing lists all");
    }
    if (capturedLater > 0) {
      print.accept(row(capturedLater, "with a later capture, which --nearest accepts"));
    }
    if (unknown > 0) {
      print.accept(Words.number(unknown) + " unknown; run again to ask for those. " + firstFailure);
    }
  }

  /** Streams, as there may be a million results. */
  void printJson(JsonWriter json, boolean listsAll) throws IOException {
    json.beginObject().name("links").value(pins.all().size()).name("undated").beginArray();
    for (UndatedLink link : pins.undated()) {
      json.value(link.toString());
    }
    json.endArray();
    printCounts(json.name("dates"), pins.dateSources());
    printCounts(json.name("passedOver"), pins.passedOver());
    json.name("statements").value(pins.pinnedStatements());
    json.name("inheritedDates").value(pins.inheritedDates());
    if (listsAll) {
      json.name("decisions").beginArray();
      for (Decision decision : pins.decisions()) {
        json.value(line(decision));
      }
      json.endArray();
    }
    json.name("overriddenDates").value(pins.overriddenDates());
    json.name("notReplaced").value(pins.notReplaced());
    if (asked) {
      int held = distances.size();
      json.name("held").value(held).name("missing").value(missing).name("failed").value(unknown);
      if (held > 0) {
        json.name("medianSeconds").value(distances.get(held / 2).toSeconds());
        json.name("maxSeconds").value(distances.get(held - 1).toSeconds());
      }
      json.name("results").beginArray();
      for (Pin pin : pins.all()) {
        printResult(json, pin);
      }
      json.endArray();
    }
    json.endObject();
  }

  private static void printCounts(JsonWriter json, Map<? extends Enum<?>, Long> counts)
      throws IOException {
    json.beginObject();
    for (var count : counts.entrySet()) {
      json.name(key(count.getKey())).value(count.getValue());
    }
    json.endObject();
  }

  private static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static void printResult(JsonWriter json, Pin pin) throws IOException {
    json.beginObject()
        .name("url")
        .value(pin.cited().uri())
        .name("name")
        .value(pin.name().toString());
    json.name("date").value(key(pin.source()));
    if (pin.holding() instanceof Held held) {
      json.name("outcome").value("found").name("captured").value(held.captured().toString());
      json.name("seconds")
          .value(Duration.between(pin.cited().instant(), held.captured()).toSeconds());
    } else if (pin.holding() instanceof Missing gap) {
      json.name("outcome").value(gap.reason().toString());
      if (gap.isLaterKnown()) {
        json.name("later").value(gap.laterCapture().map(Instant::toString).orElse(null));
      }
    } else {
      json.name("outcome").value("failed");
    }
    json.endObject();
  }
}
