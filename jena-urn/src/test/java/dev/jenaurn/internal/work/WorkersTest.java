package dev.jenaurn.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void resultsComeInOrderHoweverTheTasksEnd() {
    CompletableFuture<Integer> second = new CompletableFuture<>();
    List<Integer> results = new ArrayList<>();
    try (Workers workers = new Workers("test", 2)) {
      workers.inOrder(() -> second.join() - 1, results::add);
      workers.inOrder(() -> second.complete(2) ? 2 : 0, results::add);
      workers.finish();
    }
    assertThat(results).containsExactly(1, 2);
  }

  @Test
  void closingWaitsForTheTasksThatItStops() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    AtomicBoolean hasTidied = new AtomicBoolean();
    try (Workers workers = new Workers("test", 1)) {
      var unused =
          workers.start(
              () -> {
                try {
                  started.countDown();
                  return new CountDownLatch(1).await(1, TimeUnit.MINUTES);
                } finally {
                  hasTidied.set(!new CountDownLatch(1).await(100, TimeUnit.MILLISECONDS));
                }
              });
      started.await();
    }
    assertThat(hasTidied).isTrue();
  }
}
