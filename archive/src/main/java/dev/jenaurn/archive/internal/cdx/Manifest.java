package dev.jenaurn.archive.internal.cdx;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.jenaurn.archive.internal.cdx.FileListing.Stamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  record Fault(long offset, String problem) {}

  /**
   * @param segment the one that holds all the file's lines; empty if it has none
   * @param failed whether reading failed, so that another try may find more
   */
  record Indexed(Stamp stamp, String segment, long captures, List<Fault> damage, boolean failed) {
    Indexed in(String other) {
      return new Indexed(stamp, other, captures, damage, failed);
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
              if (known == null || !known.stamp.equals(listed.stamp()) || (retry && known.failed)) {
                names.add(name);
              }
            });
    return names;
  }

  boolean covers(FileListing listing, boolean retry) {
    return files.size() == listing.files().size() && pending(listing, retry).isEmpty();
  }

  String toJson(String archive) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("archive", archive);
    JsonObject sizes = new JsonObject();
    segments.forEach(sizes::addProperty);
    json.add("segments", sizes);
    JsonObject states = new JsonObject();
    files.forEach((name, file) -> states.add(name, toJson(file)));
    json.add("files", states);
    return json + "\n";
  }

  private static JsonObject toJson(Indexed file) {
    JsonObject json = new JsonObject();
    json.addProperty("size", file.stamp.size());
    json.addProperty("modified", file.stamp.modified());
    json.addProperty("segment", file.segment);
    json.addProperty("captures", file.captures);
    json.addProperty("failed", file.failed);
    JsonArray damage = new JsonArray();
    for (Fault fault : file.damage) {
      JsonObject place = new JsonObject();
      place.addProperty("offset", fault.offset);
      place.addProperty("problem", fault.problem);
      damage.add(place);
    }
    json.add("damage", damage);
    return json;
  }

  /** A manifest that is corrupt or of another version covers nothing, so it is built again. */
  static Manifest parse(String text) {
    try {
      JsonElement json = JsonParser.parseString(text);
      if (member(json, "version").getAsInt() != VERSION) {
        return EMPTY;
      }
      Manifest manifest = new Manifest(new TreeMap<>(), new TreeMap<>());
      members(json, "segments")
          .forEach((name, size) -> manifest.segments.put(name, size.getAsLong()));
      members(json, "files").forEach((name, file) -> manifest.files.put(name, indexed(file)));
      boolean consistent =
          manifest.segments.keySet().stream().allMatch(IndexFolder::isSegment)
              && manifest.files.values().stream()
                  .allMatch(f -> f.segment.isEmpty() || manifest.segments.containsKey(f.segment));
      return consistent ? manifest : EMPTY;
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      return EMPTY;
    }
  }

  private static Indexed indexed(JsonElement json) {
    List<Fault> damage = new ArrayList<>();
    for (JsonElement fault : member(json, "damage").getAsJsonArray()) {
      damage.add(
          new Fault(member(fault, "offset").getAsLong(), member(fault, "problem").getAsString()));
    }
    return new Indexed(
        new Stamp(member(json, "size").getAsLong(), member(json, "modified").getAsString()),
        member(json, "segment").getAsString(),
        member(json, "captures").getAsLong(),
        damage,
        member(json, "failed").getAsBoolean());
  }

  private static Map<String, JsonElement> members(JsonElement json, String name) {
    return member(json, name).getAsJsonObject().asMap();
  }

  private static JsonElement member(JsonElement json, String name) {
    JsonElement member = json.getAsJsonObject().get(name);
    if (member == null) {
      throw new JsonParseException("no " + name);
    }
    return member;
  }
}
