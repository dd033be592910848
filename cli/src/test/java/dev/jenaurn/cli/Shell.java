package dev.jenaurn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs shell scripts in a folder, with the built jar as the command {@code urn}. */
record Shell(Path folder) {
  static final Path JAR = Checkout.file("cli/target/jena-urn-cli.jar");

  record Result(int exit, String out, String err) {}

  ProcessBuilder process(String script) {
    String urn = "urn() { \"$JAVA_HOME/bin/java\" $JVM_ARGS -jar \"$JAR\" \"$@\"; }\n";
    ProcessBuilder builder = new ProcessBuilder("bash", "-c", urn + script);
    builder.environment().remove("URN_ARCHIVE");
    builder.environment().put("JAR", JAR.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JVM_ARGS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    builder.environment().put("XDG_CACHE_HOME", folder.resolve(".cache").toString());
    return builder.directory(folder.toFile());
  }

  Result run(String script) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, ".out", "");
    Path err = Files.createTempFile(folder, ".err", "");
    // From a file, as the test's own locale may not pass every letter in an argument.
    Path file = Files.writeString(Files.createTempFile(folder, ".script", ""), script);
    Process process =
        process(". ./" + file.getFileName())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(180, TimeUnit.SECONDS)).as(script).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
