package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import java.time.LocalDateTime;

/** The syntax {@code urn:duri:DATE:URI}, which tdb shares (draft-masinter-dated-uri-00). */
final class DatedUrn {
  private static final String IN_NAME = "in a dated name";

  private DatedUrn() {}

  /** Whether a URN with a lower-case NID is a duri or a tdb. */
  static boolean isOne(String name) {
    return name.startsWith("duri:", 4) || name.startsWith("tdb:", 4);
  }

  /** A quick test that errs towards yes: could this be a dated name with a name as its URI? */
  static boolean mayNest(String text, Scan scan) {
    if (!Chars.hasWord(text, scan.nid(), "duri:") && !Chars.hasWord(text, scan.nid(), "tdb:")) {
      return false;
    }
    char first = Chars.lower(Chars.at(text, text.indexOf(':', scan.nss()) + 1));
    return first == 'u' || first == 'd' || first == 't' || first == '%';
  }

  static String normalize(String name, int nss, Nesting nesting, Flaws flaws) {
    int dateEnd = Rules.endOfPart(name, nss);
    int shortest = TaiDate.shortest(name, nss, dateEnd, flaws);
    String normal = name;
    if (dateEnd >= name.length() - 1) {
      flaws.add(name.length(), "a colon and a URI must follow the date");
    } else {
      normal = normalizeUri(name, dateEnd + 1, nesting, flaws);
    }
    if (flaws.isEmpty() || Chars.all(name, nss, dateEnd, Chars.DIGIT)) {
      return Edits.replace(normal, shortest, dateEnd, "");
    }
    return Edits.replace(normal, nss, dateEnd, withoutShape(name, nss, dateEnd));
  }

  /** A part that is no date or no URI, with only what RFC 8141 demands escaped. */
  private static String withoutShape(String name, int from, int to) {
    StringBuilder part = new StringBuilder();
    for (int i = from; i < to; ) {
      boolean opensNss = i == name.indexOf(':', "urn:".length()) + 1 && name.charAt(i) == '/';
      i = Escapes.appendLegal(part, name, i, opensNss ? 0 : Chars.NSS, IN_NAME, new Flaws());
    }
    return part.toString();
  }

  private static String normalizeUri(String name, int from, Nesting nesting, Flaws flaws) {
    // Most URIs need no decoding and no encoding. Repairing a user name could add escapes.
    if (Chars.skip(name, from, name.length(), Chars.DURI) == name.length()
        && name.indexOf('@', from) < 0
        && UriSyntax.isPlainHttp(name, from)) {
      return Edits.protectSegments(UriSyntax.normalizeParts(name, from, flaws), from);
    }
    Flaws ofUri = new Flaws();
    String decoded = decodeOnce(name, from, flaws);
    String uri = UriSyntax.normalize(decoded, nesting, ofUri);
    if (!ofUri.isEmpty()) {
      flaws.addAll(ofUri, index -> indexBeforeDecoding(name, from, index));
    }
    return Edits.replaceRest(
        name,
        from,
        References.hasScheme(decoded) ? encode(uri) : withoutShape(name, from, name.length()));
  }

  /**
   * Undoes the name's own layer of escapes, but keeps those of characters that no URI holds raw.
   */
  private static String decodeOnce(String name, int from, Flaws flaws) {
    StringBuilder uri = new StringBuilder(name.length() - from);
    for (int i = from; i < name.length(); ) {
      if (Percent.isAt(name, i)) {
        int value = Percent.valueAt(name, i);
        if (isRawInUri(value)) {
          uri.append((char) value);
        } else {
          flaws.add(
              i, "the URI is encoded once too few times: its own % signs must be written %25");
          Percent.appendByte(uri, value);
        }
        i += 3;
        continue;
      }
      int c = name.codePointAt(i);
      if (c != '?' && !Chars.is(c, Chars.DURI)) {
        flaws.addIllegal(i, c, IN_NAME);
      }
      if (Chars.is(c, Chars.URI)) {
        uri.append((char) c);
      } else {
        Percent.append(uri, c);
      }
      i += Character.charCount(c);
    }
    return uri.toString();
  }

  private static boolean isRawInUri(int c) {
    return c == '%' || Chars.is(c, Chars.URI);
  }

  private static int indexBeforeDecoding(String name, int from, int index) {
    int i = from;
    for (int decoded = 0; decoded < index && i < name.length(); ) {
      if (Percent.isAt(name, i)) {
        decoded += isRawInUri(Percent.valueAt(name, i)) ? 1 : 3;
        i += 3;
      } else {
        int c = name.codePointAt(i);
        decoded += Chars.is(c, Chars.URI) ? 1 : Percent.length(c);
        i += Character.charCount(c);
      }
    }
    return i;
  }

  private static String encode(String uri) {
    return Edits.protectSegments(Escapes.encode(uri, Chars.DURI), 0);
  }

  /** The text of a new name. A URI's characters are repaired as by {@link Uris#normalize}. */
  static String mint(String nid, LocalDateTime tai, String uri) {
    return "urn:" + nid + ":" + TaiDate.digits(tai) + ":" + encode(Uris.require(uri));
  }
}
