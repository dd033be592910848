package dev.jenaurn.cli.internal.links;

import com.google.gson.stream.JsonWriter;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.links.pin.Holding.Held;
import dev.jenaurn.links.pin.Holding.Missing;
import dev.jenaurn.links.pin.Holding.Unknown;
import dev.jenaurn.links.pin.Pin;
import dev.jenaurn.links.pin.Pins;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What {@code pin} tells of its links, as text or as JSON. */
final class PinReport {
  private static final int LISTED = 20;

  private final Pins pins;
  private final boolean asked;
  private final List<Duration> distances = new ArrayList<>();
  private final List<String> firstMissing = new ArrayList<>();
  private long missing;
  private long unknown;
  private String firstFailure = "";

  PinReport(Pins pins, boolean asked) {
    this.pins = pins;
    this.asked = asked;
    for (Pin pin : asked ? pins.all() : List.<Pin>of()) {
      if (pin.holding() instanceof Held held) {
        distances.add(Duration.between(pin.cited().instant(), held.captured()).abs());
      } else if (pin.holding() instanceof Missing gap && ++missing <= LISTED) {
        firstMissing.add(
            "  " + pin.name() + " (" + gap.reason().toString().replace('-', ' ') + ")");
      } else if (pin.holding() instanceof Unknown failure && ++unknown == 1) {
        firstFailure = failure.message();
      }
    }
    distances.sort(null);
  }

  int exit() {
    if (unknown > 0) {
      return Exit.FAILURE;
    }
    return missing == 0 && pins.undated().isEmpty() ? Exit.OK : Exit.FINDING;
  }

  void printText(Consumer<String> print) {
    String hint = asked ? "" : "; add --archive to see which are archived";
    print.accept(Words.count(pins.all().size(), "link") + " pinned" + hint);
    if (asked) {
      printHoldings(print);
    }
    if (!pins.undated().isEmpty()) {
      print.accept(Words.number(pins.undated().size()) + " not pinned, for want of a date");
      pins.undated().stream().limit(LISTED).forEach(link -> print.accept("  " + link));
    }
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
    if (unknown > 0) {
      print.accept(Words.number(unknown) + " unknown; run again to ask for those. " + firstFailure);
    }
  }

  /** Streams, as there may be a million results. */
  void printJson(JsonWriter json) throws IOException {
    json.beginObject().name("links").value(pins.all().size()).name("undated").beginArray();
    for (Object link : pins.undated()) {
      json.value(link.toString());
    }
    json.endArray();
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

  private static void printResult(JsonWriter json, Pin pin) throws IOException {
    json.beginObject()
        .name("url")
        .value(pin.cited().uri())
        .name("name")
        .value(pin.name().toString());
    if (pin.holding() instanceof Held held) {
      json.name("outcome").value("found").name("captured").value(held.captured().toString());
      json.name("seconds")
          .value(Duration.between(pin.cited().instant(), held.captured()).toSeconds());
    } else if (pin.holding() instanceof Missing gap) {
      json.name("outcome").value(gap.reason().toString());
    } else {
      json.name("outcome").value("failed");
    }
    json.endObject();
  }
}
