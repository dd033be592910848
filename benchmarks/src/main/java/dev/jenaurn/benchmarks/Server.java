package dev.jenaurn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.fuseki.ResolverConfig;
import dev.jenaurn.fuseki.UrnModule;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.tdb2.DatabaseMgr;

/**
 * Fuseki with the module, a TDB2 dataset and a one-line servlet, on loopback in a JVM of its own.
 */
public final class Server implements AutoCloseable {
  /** What the server holds after a full collection. */
  record Usage(long heapMegabytes, long threads, long files) {}

  private final Process process;
  private final BufferedReader replies;
  private final int port;

  Server(Path scratch, Duration cacheTime, String... archives) throws IOException {
    String[] args =
        Stream.concat(Stream.of(scratch.toString(), cacheTime.toString()), Stream.of(archives))
            .toArray(String[]::new);
    process = Processes.java("512m", Server.class, args).start();
    replies = process.inputReader(UTF_8);
    port = Integer.parseInt(replies.readLine());
  }

  int port() {
    return port;
  }

  Usage usage() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
    long[] values =
        Stream.of(replies.readLine().split(" ", -1)).mapToLong(Long::parseLong).toArray();
    return new Usage(values[0], values[1], values[2]);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** Prints the port, then the usage for each line of input, and ends with the input. */
  public static void main(String[] args) throws IOException {
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
    ArchiveOptions options =
        ArchiveOptions.defaults()
            .withIndexFolder(Path.of(args[0], "index"))
            .withTimeout(Duration.ofSeconds(2))
            .withBackoff(Duration.ofMillis(50))
            .withPause(5, Duration.ofSeconds(1));
    Resolver resolver =
        Resolver.of(List.of(args).subList(2, args.length), options)
            .withCacheTime(Duration.parse(args[1]));
    FusekiServer server =
        FusekiServer.create()
            .loopback(true)
            .port(0)
            .fusekiModules(
                FusekiModules.create(
                    UrnModule.of(
                        ResolverConfig.defaults().withResolver(resolver).withPublished("/ds"))))
            .add("/ds", DatabaseMgr.connectDatasetGraph(Path.of(args[0], "tdb").toString()))
            .addServlet("/line", new OneLine())
            .start();
    System.out.println(server.getHttpPort());
    BufferedReader asked = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    while (asked.readLine() != null) {
      System.gc();
      long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
      long files =
          ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
              .getOpenFileDescriptorCount();
      System.out.println(
          heap + " " + ManagementFactory.getThreadMXBean().getThreadCount() + " " + files);
    }
    server.stop();
  }

  private static final class OneLine extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      // Without this, Fuseki's 5 MiB buffer would make the peer a hundred times slower.
      response.setBufferSize(16_384);
      response.getOutputStream().print("One line\n");
    }
  }
}
