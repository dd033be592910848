package dev.jenaurn.file.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Await;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ParseGateTest {
  private static final Payload LARGEST =
      new Payload("", "", new byte[RdfLimits.DEFAULT.bytes()], RdfLimits.DEFAULT);
  private static final Payload SMALL = new Payload("", "", new byte[1000], RdfLimits.DEFAULT);

  @Test
  void oneLargestDocumentIsHeldAtATimeBesideSmallOnes() throws InterruptedException {
    AtomicBoolean isParsed = new AtomicBoolean();
    Thread other = new Thread(() -> LARGEST.parse(() -> isParsed.getAndSet(true)));
    Payload.Turn turn = Payload.turn();
    try (turn) {
      assertThat(LARGEST.parse(() -> LARGEST.parse(() -> "nested"))).isEqualTo("nested");
      assertThat(CompletableFuture.supplyAsync(() -> SMALL.parse(() -> "small")).join())
          .isEqualTo("small");
      other.start();
      Await.until("the other thread waits", () -> other.getState() == Thread.State.WAITING);
      assertThat(isParsed).isFalse();
    }
    other.join();
    assertThat(isParsed).isTrue();
  }
}
