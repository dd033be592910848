package dev.jenaurn.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Times {@code urn normalize} of one name as a whole process. */
final class StartupBenchmark {
  private static final String NAME = "URN:DURI:200101:http://WWW.Example.org";

  private StartupBenchmark() {}

  static void run(Path scratch) throws Exception {
    Path source =
        Files.writeString(
            scratch.resolve("Empty.java"),
            "class Empty { public static void main(String[] a) {} }");
    Timing.expect(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()),
        "as javac's exit code");
    double[] times =
        Timing.best(
            20,
            () ->
                Processes.output(
                    new ProcessBuilder(Processes.JAVA, "-cp", scratch.toString(), "Empty")),
            () -> normalize("bin/urn", "normalize", NAME),
            () ->
                normalize(
                    Processes.JAVA, "-jar", "cli/target/jena-urn-cli.jar", "normalize", NAME));
    new Row("`bin/urn normalize` of one name", times[1], "an empty Java program", times[0])
        .printWithin(5);
    new Row("The same through `java -jar`", times[2], "an empty Java program", times[0])
        .printWithin(5);
  }

  private static void normalize(String... command) throws Exception {
    String printed = Processes.output(new ProcessBuilder(command));
    if (!printed.strip().equals("urn:duri:2001:http://www.example.org/")) {
      throw new IllegalStateException("normalize printed " + printed);
    }
  }
}
