package dev.jenaurn.cli.internal.terminal;

import dev.jenaurn.internal.values.Words;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Shows how far long work has come and how long it will take, on standard error. A screen gets a
 * bar, and a log gets a line now and then. It is cheap to update often, from any thread.
 */
public final class ProgressBar implements AutoCloseable {
  private static final long QUIET_AT_FIRST = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long BETWEEN_FRAMES = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long BEFORE_FIRST_LINE = TimeUnit.SECONDS.toNanos(30);
  private static final long BETWEEN_LINES = TimeUnit.MINUTES.toNanos(5);
  private static final long BETWEEN_MARKS = TimeUnit.MINUTES.toNanos(1);
  private static final int BAR_WIDTH = 20;
  private static final int TASK_WIDTH = 26;

  private record Mark(long time, long done) {}

  private final Terminal terminal;
  private final LongSupplier clock;
  private volatile boolean running;
  private volatile long nextFrame;
  private long start;
  private long nextLine;

  /**
   * The pace is taken from recent work, as a resumed run gets through its saved answers at once.
   */
  private final Deque<Mark> marks = new ArrayDeque<>();

  public ProgressBar(Terminal terminal) {
    this(terminal, System::nanoTime);
  }

  /** A bar that takes the time from a clock of nanoseconds. */
  public ProgressBar(Terminal terminal, LongSupplier clock) {
    this.terminal = terminal;
    this.clock = clock;
  }

  /** Reports {@code done} of {@code total} units; a total of zero or less is unknown. */
  public void update(String task, long done, long total) {
    if (total > 0 && done >= total) {
      close();
    } else if (!running || clock.getAsLong() - nextFrame >= 0) {
      show(task, done, total);
    }
  }

  private synchronized void show(String task, long done, long total) {
    long now = clock.getAsLong();
    if (!running) {
      start = now;
      nextFrame = now + QUIET_AT_FIRST;
      nextLine = now + BEFORE_FIRST_LINE;
      marks.clear();
      running = true;
      return;
    }
    nextFrame = now + BETWEEN_FRAMES;
    String left = timeLeft(new Mark(now, done), total);
    if (terminal.showsStatus()) {
      terminal.status(frame(task, done, total, now - start) + left);
    } else if (now - nextLine >= 0) {
      nextLine = now + BETWEEN_LINES;
      terminal.warn(
          task + ": " + (total > 0 ? 100 * done / total + "%" : Words.number(done)) + left);
    }
  }

  private String timeLeft(Mark now, long total) {
    if (marks.isEmpty() || now.time() - marks.getLast().time() >= BETWEEN_MARKS) {
      marks.add(now);
    }
    if (marks.size() > 3) {
      marks.removeFirst();
    }
    long nanos = now.time() - marks.getFirst().time();
    long units = now.done() - marks.getFirst().done();
    if (total <= 0 || units <= 0 || nanos < QUIET_AT_FIRST) {
      return "";
    }
    return ", "
        + Words.span(Duration.ofNanos((long) ((double) nanos / units * (total - now.done()))))
        + " left";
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

  /** Short enough for 80 columns with the time left, as a line that wraps cannot be erased. */
  private static String frame(String task, long done, long total, long nanos) {
    String label = StringUtils.abbreviate(task, TASK_WIDTH);
    long seconds = TimeUnit.NANOSECONDS.toSeconds(nanos);
    String spent = seconds / 60 + (seconds % 60 < 10 ? ":0" : ":") + seconds % 60;
    if (total <= 0) {
      return label + " " + Words.number(done) + " " + spent;
    }
    double share = (double) done / total;
    int filled = (int) (share * BAR_WIDTH);
    String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    return label + " [" + bar + "] " + (int) (share * 100) + "% " + spent;
  }

  @Override
  public void close() {
    running = false;
    terminal.status("");
  }
}
