package dev.jenaurn.fuseki;

import dev.jenaurn.testing.Await;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stock Fuseki jar with the built plugin beside it, in a process of its own on loopback. */
final class StockServer implements AutoCloseable {
  private static final Pattern RESOLVER = Pattern.compile("URN resolver at (\\S*?/)uri-res/");
  private static final Pattern DNS_PORT = Pattern.compile("urn:dns on port (\\d+)");
  private static final Map<String, StockServer> SHARED = new HashMap<>();

  private final Process process;
  private final Path log;

  StockServer(Stock stock, Path folder, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.addAll(
        List.of(stock.java(), "-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", stock.jar() + File.pathSeparator + Stock.PLUGIN));
    command.addAll(stock.documentedCommand());
    command.addAll(List.of("--localhost", "--port=0"));
    command.addAll(arguments);
    log = folder.resolve("fuseki.log");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** The server that all tests of a run share. They must leave the story's names as they are. */
  static synchronized StockServer shared(Stock stock, Setup setup) throws IOException {
    String key = stock + "-" + setup;
    if (!SHARED.containsKey(key)) {
      Path folder = Files.createTempDirectory(Stock.TARGET, key);
      SHARED.put(key, new StockServer(stock, folder, setup.write(folder)));
    }
    return SHARED.get(key);
  }

  /** Waits until the server has started, and gives a client that is not logged in. */
  Client client() throws IOException, InterruptedException {
    return new Client(await(RESOLVER), null);
  }

  int dnsPort() throws IOException, InterruptedException {
    return Integer.parseInt(await(DNS_PORT));
  }

  /** Waits for a server that is not meant to start. */
  int exitStatus() throws InterruptedException {
    return process.waitFor(2, TimeUnit.MINUTES) ? process.exitValue() : 0;
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private String await(Pattern line) throws IOException, InterruptedException {
    Await.until("Fuseki's start", () -> !process.isAlive() || line.matcher(log()).find());
    Matcher found = line.matcher(log());
    if (!found.find()) {
      throw new AssertionError("Fuseki did not start:\n" + log());
    }
    return found.group(1);
  }
}
