package dev.jenaurn.namespace;

import dev.jenaurn.internal.values.Percent;
import java.util.List;

/** The characters that do not count in a declared namespace. */
final class IgnoredCharacters {
  private static final String RAW_IN_NSS = "-._~!$&'()*+,;=:@/";

  /** Each as an NSS spells it: itself, or its escapes. */
  private final List<String> spellings;

  IgnoredCharacters(String characters) {
    spellings = characters.codePoints().distinct().mapToObj(IgnoredCharacters::spell).toList();
  }

  private static String spell(int c) {
    if (c == '%' || (c < 0x80 && Character.isLetterOrDigit(c))) {
      throw new IllegalArgumentException(
          "urn:ignoredCharacters cannot hold '"
              + (char) c
              + "': escapes are made of %, letters and digits");
    }
    return Percent.encode(Character.toString(c), raw -> RAW_IN_NSS.indexOf(raw) >= 0);
  }

  boolean holds(char raw) {
    return spellings.contains(String.valueOf(raw));
  }

  /** Removes from the end of what is kept, so that a removal never leaves a new match behind. */
  String removeFrom(String nss) {
    if (spellings.stream().noneMatch(nss::contains)) {
      return nss;
    }
    StringBuilder kept = new StringBuilder(nss.length());
    for (int i = 0; i < nss.length(); i++) {
      kept.append(nss.charAt(i));
      for (String spelling : spellings) {
        int start = kept.length() - spelling.length();
        if (start >= 0 && kept.indexOf(spelling, start) == start) {
          kept.setLength(start);
          break;
        }
      }
    }
    return kept.toString();
  }
}
