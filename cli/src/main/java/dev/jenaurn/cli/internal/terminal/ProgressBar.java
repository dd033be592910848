package dev.jenaurn.cli.internal.terminal;

import dev.jenaurn.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * Shows how far long work has come, on standard error and only where that is a screen. It is cheap
 * to update often, from any thread.
 */
public final class ProgressBar implements AutoCloseable {
  private static final long QUIET_AT_FIRST = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long BETWEEN_FRAMES = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int BAR_WIDTH = 20;
  private static final int TASK_WIDTH = 34;

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private volatile long nextFrame = start + QUIET_AT_FIRST;

  public ProgressBar(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Reports {@code done} of {@code total} units; a total of zero or less is unknown. */
  public void update(String task, long done, long total) {
    if (total > 0 && done >= total) {
      terminal.status("");
      return;
    }
    long now = System.nanoTime();
    if (now - nextFrame >= 0 && terminal.showsStatus()) {
      nextFrame = now + BETWEEN_FRAMES;
      terminal.status(frame(task, done, total, TimeUnit.NANOSECONDS.toSeconds(now - start)));
    }
  }

  /** A stream that moves the bar as it is read, and removes it when closed. */
  public InputStream watching(InputStream stream, String task, long size) {
    return new ProxyInputStream(stream) {
      private long done;

      @Override
      protected void afterRead(int count) {
        done += Math.max(count, 0);
        update(task, done, size);
      }

      @Override
      public void close() throws IOException {
        ProgressBar.this.close();
        super.close();
      }
    };
  }

  /** Short enough for 80 columns, as a line that wraps cannot be erased. */
  public static String frame(String task, long done, long total, long seconds) {
    String label = task.length() <= TASK_WIDTH ? task : task.substring(0, TASK_WIDTH - 3) + "...";
    String clock = seconds / 60 + (seconds % 60 < 10 ? ":0" : ":") + seconds % 60;
    if (total <= 0) {
      return label + " " + Words.number(done) + " " + clock;
    }
    double share = (double) done / total;
    int filled = (int) (share * BAR_WIDTH);
    String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    return label + " [" + bar + "] " + (int) (share * 100) + "% " + clock;
  }

  @Override
  public void close() {
    terminal.status("");
  }
}
