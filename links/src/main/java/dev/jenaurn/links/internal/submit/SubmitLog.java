package dev.jenaurn.links.internal.submit;

import dev.jenaurn.archive.internal.setting.CacheFolder;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.links.internal.disk.Journal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The progress file of a run, with a line for each change in a job's state: the time, the URL, the
 * state and a full stop, which a line that was cut off lacks.
 */
public final class SubmitLog implements Closeable {
  /** Someone who repeats a run after longer than this wants new captures. */
  private static final Duration KEPT = Duration.ofDays(7);

  private static final Duration FORGOTTEN_AFTER = Duration.ofHours(1);

  private final Map<String, JobState> earlier = new HashMap<>();
  private final @Nullable Journal journal;

  /** Opens the file for these URLs and this archive. With no folder, nothing is noted. */
  public SubmitLog(@Nullable Path folder, String archive, List<String> urls) throws IOException {
    String run = archive + " " + urls.stream().sorted().collect(Collectors.joining(" "));
    String name = CacheFolder.progressFile(run);
    journal =
        folder == null
            ? null
            : Journal.open(folder.resolve(name), "submit", run, line -> read(line, earlier));
  }

  private static void read(String line, Map<String, JobState> states) {
    String[] words = line.split(" ", -1);
    Duration age =
        Timestamps.parse(words[0]).map(time -> Duration.between(time, Instant.now())).orElse(KEPT);
    if (words.length < 4 || !line.endsWith(" .") || age.compareTo(KEPT) >= 0) {
      return;
    }
    states.remove(words[1]);
    if (words[2].equals("running")) {
      boolean isOverdue = line.endsWith(" overdue .") || age.compareTo(FORGOTTEN_AFTER) > 0;
      states.put(words[1], new JobState.Running(Percent.decode(words[3]), isOverdue));
    } else if (words[2].matches("saved|recent") && words.length == 6) {
      Timestamps.parse(words[3])
          .ifPresent(
              time ->
                  states.put(
                      words[1], new JobState.Saved(time, words[4], words[2].equals("saved"))));
    }
  }

  @Nullable JobState earlier(String url) {
    return earlier.get(url);
  }

  void note(String url, JobState state) throws IOException {
    String words = "failed";
    if (state instanceof JobState.Running job) {
      words = "running " + Percent.component(job.id()) + (job.isOverdue() ? " overdue" : "");
    } else if (state instanceof JobState.Saved saved) {
      words =
          (saved.isNew() ? "saved " : "recent ")
              + Timestamps.format(saved.time())
              + " "
              + saved.finalUrl();
    }
    if (journal != null) {
      journal.add(Timestamps.format(Instant.now()) + " " + url + " " + words + " .");
    }
  }

  /** Removes the file of a run that has nothing left to do. */
  public void discard() throws IOException {
    if (journal != null) {
      journal.discard();
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(journal);
  }
}
