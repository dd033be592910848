package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.testing.Checkout;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** One run of the command inside the test's JVM: {@code Run.urn("mint", url).out()}. */
final class Run {
  private final Map<String, String> environment =
      new HashMap<>(
          Map.of(
              "XDG_CACHE_HOME", Checkout.file("cli/target/cache/" + UUID.randomUUID()).toString()));
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private OutputStream destination = out;
  private byte[] in = {};
  private boolean onScreen;
  private int exit;

  /** Runs with empty input. Each argument is passed as its {@code toString}. */
  static Run urn(Object... args) {
    return new Run().run(args);
  }

  Run stdin(String text) {
    return stdin(text.getBytes(UTF_8));
  }

  Run stdin(byte[] bytes) {
    in = bytes;
    return this;
  }

  Run stdout(OutputStream stream) {
    destination = stream;
    return this;
  }

  Run variable(String name, Object value) {
    environment.put(name, value.toString());
    return this;
  }

  Run onScreen() {
    onScreen = true;
    return this;
  }

  Terminal terminal() {
    return new Terminal(
        new ByteArrayInputStream(in),
        destination,
        err,
        environment,
        new Terminal.Screens(onScreen, onScreen));
  }

  Run run(Object... args) {
    exit = Main.run(terminal(), Arrays.stream(args).map(Object::toString).toList());
    return this;
  }

  int exit() {
    return exit;
  }

  byte[] bytes() {
    return out.toByteArray();
  }

  String out() {
    return out.toString(UTF_8);
  }

  List<String> lines() {
    return out().lines().toList();
  }

  List<JsonObject> json() {
    return out().lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  String err() {
    return err.toString(UTF_8);
  }

  @Override
  public String toString() {
    return "exit " + exit + "\n" + out() + err();
  }
}
