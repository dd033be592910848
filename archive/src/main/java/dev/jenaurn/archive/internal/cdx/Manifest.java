package dev.jenaurn.archive.internal.cdx;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.jenaurn.archive.internal.cdx.FileListing.Stamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What an index covers. Replacing this one file is what makes an update take effect.
 *
 * @param segments the size of each CDXJ file, by name
 * @param files what was found in each archive file, by name
 */
record Manifest(Map<String, Long> segments, Map<String, Indexed> files) {
  /** Raised whenever lines, keys or the choice of records change. */
  static final int VERSION = 2;

  static final Manifest EMPTY = new Manifest(Map.of(), Map.of());

  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

  /** The file's JSON. */
  private record Stored(
      int version, String archive, Map<String, Long> segments, Map<String, Indexed> files) {}

  record Fault(long offset, String problem) {}

  /**
   * @param segment the one that holds all the file's lines; empty if it has none
   * @param failed whether reading failed, so that another try may find more
   */
  record Indexed(
      long size,
      String modified,
      String segment,
      long captures,
      boolean failed,
      List<Fault> damage) {
    Indexed in(String other) {
      return new Indexed(size, modified, other, captures, failed, damage);
    }

    private boolean isSound(Set<String> segments) {
      return (segment.isEmpty() || segments.contains(segment))
          && damage.stream().allMatch(fault -> fault.problem != null);
    }
  }

  /** The files of a listing that must be read, in order of name. */
  List<String> pending(FileListing listing, boolean retry) {
    List<String> names = new ArrayList<>();
    listing
        .files()
        .forEach(
            (name, listed) -> {
              Indexed known = files.get(name);
              if (known == null
                  || !new Stamp(known.size, known.modified).equals(listed.stamp())
                  || (retry && known.failed)) {
                names.add(name);
              }
            });
    return names;
  }

  boolean covers(FileListing listing, boolean retry) {
    return files.size() == listing.files().size() && pending(listing, retry).isEmpty();
  }

  String toJson(String archive) {
    return GSON.toJson(new Stored(VERSION, archive, segments, files)) + "\n";
  }

  /** A manifest that is corrupt or of another version covers nothing, so it is built again. */
  static Manifest parse(String text) {
    try {
      Stored stored = GSON.fromJson(text, Stored.class);
      Set<String> segments = Map.copyOf(stored.segments).keySet();
      return stored.version == VERSION
              && segments.stream().allMatch(IndexFolder::isSegment)
              && stored.files.values().stream().allMatch(file -> file.isSound(segments))
          ? new Manifest(new TreeMap<>(stored.segments), new TreeMap<>(stored.files))
          : EMPTY;
    } catch (RuntimeException brokenOrIncomplete) {
      return EMPTY;
    }
  }
}
