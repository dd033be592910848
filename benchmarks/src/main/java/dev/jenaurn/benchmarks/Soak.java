package dev.jenaurn.benchmarks;

import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.MadeUpMemento;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.ToLongFunction;

/**
 * Keeps a server under mixed load while its remote archive fails in turns, and checks each answer.
 * It takes ten minutes, or {@code SOAK_SECONDS}.
 */
final class Soak {
  private static final int CLIENTS = 8;
  private static final int SAMPLES = 20;
  private static final List<Fault> FAULTS =
      List.of(
          Fault.STALL,
          Fault.STALL_IN_BODY,
          Fault.RESET_IN_BODY,
          Fault.UNAVAILABLE,
          Fault.LOOP,
          Fault.NOTICE);

  private Soak() {}

  static void run(Path scratch) throws Exception {
    long seconds = Long.parseLong(System.getenv().getOrDefault("SOAK_SECONDS", "600"));
    Path local = SoakClient.CRAWL.write(scratch.resolve("crawl"));
    ExecutorService threads = Executors.newCachedThreadPool();
    try (MadeUpMemento remote = SoakClient.fill(MadeUpMemento.start());
        Server server =
            new Server(scratch, Duration.ofSeconds(2), local.toString(), remote.spec())) {
      long end = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
      List<Future<SoakClient.Tally>> clients = new ArrayList<>();
      for (int i = 0; i < CLIENTS; i++) {
        SoakClient client = new SoakClient(server.port(), i);
        clients.add(threads.submit(() -> client.runUntil(end)));
      }
      Future<Integer> faults = threads.submit(misbehave(remote, end));
      List<Server.Usage> samples = new ArrayList<>();
      for (int i = 0; i < SAMPLES; i++) {
        Thread.sleep(seconds * 1000 / SAMPLES);
        samples.add(server.usage());
        System.err.println(samples.get(i));
      }
      SoakClient.Tally all = new SoakClient.Tally(0, 0, 0);
      for (Future<SoakClient.Tally> client : clients) {
        all = all.plus(client.get());
      }
      Row.printCells(
          "Soak of " + seconds + " s, " + faults.get() + " spells of faults",
          all.right()
              + " right, "
              + all.refused()
              + " failures reported, "
              + all.wrong()
              + " wrong",
          "",
          "",
          "0 wrong",
          Row.verdict(all.wrong() == 0 && all.right() > 0));
      printTrend("heap in MB", samples, Server.Usage::heapMegabytes);
      printTrend("threads", samples, Server.Usage::threads);
      printTrend("open files", samples, Server.Usage::files);
    } finally {
      threads.shutdownNow();
    }
  }

  private static Callable<Integer> misbehave(MadeUpMemento archive, long end) {
    return () -> {
      Random random = new Random(1);
      int spells = 0;
      for (; System.nanoTime() < end; spells++) {
        MadeUpMemento.Route[] routes = MadeUpMemento.Route.values();
        archive.fault(
            routes[random.nextInt(routes.length)],
            FAULTS.get(random.nextInt(FAULTS.size())),
            1 + random.nextInt(12));
        Thread.sleep(2000);
        archive.heal();
        Thread.sleep(1000);
      }
      return spells;
    };
  }

  /** The first half of the run fills the caches, so the last quarter is set beside the third. */
  private static void printTrend(
      String what, List<Server.Usage> samples, ToLongFunction<Server.Usage> value) {
    long third =
        samples.subList(SAMPLES / 2, SAMPLES * 3 / 4).stream().mapToLong(value).max().orElseThrow();
    long last =
        samples.subList(SAMPLES * 3 / 4, SAMPLES).stream().mapToLong(value).max().orElseThrow();
    Row.printCells(
        "Soak, " + what,
        "last quarter: " + last,
        "third quarter: " + third,
        "",
        "within 10%",
        Row.verdict(last <= third * 1.1));
  }
}
