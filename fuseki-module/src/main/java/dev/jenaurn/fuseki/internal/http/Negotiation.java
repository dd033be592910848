package dev.jenaurn.fuseki.internal.http;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.QuotedCSV;

/**
 * Chooses a media type by {@code Accept}. Jena's own chooser is not used because it serves a type
 * that the client refused with {@code q=0}.
 */
final class Negotiation {
  private record Range(String type, double quality) {
    /** How closely it names a type: 3 for the type itself, down to 0 for not at all. */
    int closenessTo(String offer) {
      if (type.equals(offer)) {
        return 3;
      }
      if (type.equals("*/*") || type.equals("*")) {
        return 1;
      }
      return type.endsWith("/*") && offer.regionMatches(0, type, 0, type.length() - 1) ? 2 : 0;
    }
  }

  private Negotiation() {}

  /** The offer of the highest quality; among equals the one named most closely, then the first. */
  static Optional<String> choose(String accept, List<String> offers) {
    List<Range> ranges = ranges(accept);
    if (ranges.isEmpty()) {
      return Optional.of(offers.get(0));
    }
    String best = null;
    double bestQuality = 0;
    int bestCloseness = 0;
    for (String offer : offers) {
      double quality = 0;
      int closeness = 0;
      for (Range range : ranges) {
        if (range.closenessTo(offer) > closeness) {
          closeness = range.closenessTo(offer);
          quality = range.quality();
        }
      }
      if (quality > bestQuality
          || (quality > 0 && quality == bestQuality && closeness > bestCloseness)) {
        best = offer;
        bestQuality = quality;
        bestCloseness = closeness;
      }
    }
    return Optional.ofNullable(best);
  }

  /** A header that cannot be read counts as absent. */
  private static List<Range> ranges(String accept) {
    try {
      return new QuotedCSV(true, accept).getValues().stream().map(Negotiation::range).toList();
    } catch (RuntimeException e) {
      return List.of();
    }
  }

  private static Range range(String text) {
    Map<String, String> parameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    String type = HttpField.getValueParameters(text, parameters).toLowerCase(Locale.ROOT);
    return new Range(type, Double.parseDouble(parameters.getOrDefault("q", "1")));
  }
}
