package dev.jenaurn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.Jdk;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code urn serve} from the built jar, as a process of its own on a free port. */
final class Served implements AutoCloseable {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private final Path folder;
  private final Process process;
  final String base;

  Served(Path folder, Object... options) throws IOException, InterruptedException {
    this.folder = folder;
    Path temporary = Files.createDirectories(folder.resolve("tmp"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Jdk.java(17),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + temporary));
    command.addAll(List.of("-jar", Shell.JAR.toString(), "serve", "--port=0"));
    Stream.of(options).map(Object::toString).forEach(command::add);
    process =
        new Shell(folder)
            .process("")
            .command(command)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    Await.until("the server starts or ends", () -> !out().isEmpty() || !process.isAlive());
    Matcher address = Pattern.compile("(http://\\S+)/uri-res/").matcher(out());
    if (!address.find()) {
      process.destroyForcibly();
      throw new AssertionError("the server did not start: " + err());
    }
    base = address.group(1);
  }

  String out() throws IOException {
    return Files.readString(folder.resolve("out"));
  }

  String err() throws IOException {
    return Files.readString(folder.resolve("err"));
  }

  HttpResponse<byte[]> get(String target) throws IOException, InterruptedException {
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create(base + target)).build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  @Override
  public void close() {
    process.destroy();
    try {
      assertThat(process.onExit()).succeedsWithin(60, TimeUnit.SECONDS);
    } finally {
      process.destroyForcibly();
    }
  }
}
