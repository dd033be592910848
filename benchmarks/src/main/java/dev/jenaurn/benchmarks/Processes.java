package dev.jenaurn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts the JVMs in which work is measured with a heap or class path of its own. */
final class Processes {
  static final String CLASS_PATH = System.getProperty("java.class.path");
  static final String WITHOUT_US =
      Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
          .filter(entry -> !Path.of(entry).getFileName().toString().startsWith("jena-urn"))
          .collect(Collectors.joining(File.pathSeparator));
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Processes() {}

  /** The command that runs a class of this module. */
  static ProcessBuilder java(String heap, Class<?> main, String... args) {
    return java(heap, CLASS_PATH, main.getName(), args);
  }

  static ProcessBuilder java(String heap, String classPath, String main, String... args) {
    List<String> command =
        new ArrayList<>(
            List.of(JAVA, "-Xmx" + heap, "-Dfile.encoding=UTF-8", "-cp", classPath, main));
    command.addAll(List.of(args));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /** Runs a command to its end, and gives what it printed. */
  static String output(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    Timing.expect(0, process.waitFor(), "as the exit code of " + command.command().get(0));
    return output;
  }
}
