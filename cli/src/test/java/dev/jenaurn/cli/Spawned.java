package dev.jenaurn.cli;

import dev.jenaurn.testing.Jdk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Starts a main class in a process of its own, with a small heap, so that it can be killed. */
final class Spawned {
  private Spawned() {}

  static Process start(Class<?> main, Object... args) throws IOException {
    return prepare(main, args).start();
  }

  static ProcessBuilder prepare(Class<?> main, Object... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Jdk.java(17),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    for (Object arg : args) {
      command.add(arg.toString());
    }
    return new ProcessBuilder(command).redirectErrorStream(true);
  }
}
