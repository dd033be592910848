package dev.jenaurn.name;

import java.util.Optional;

/**
 * Says why a text is no name. Kept apart from {@link Scan}, so that {@code tryParse} builds no
 * message.
 */
final class ParseFailures {
  private ParseFailures() {}

  static UrnParseException explain(String text, Namespaces namespaces) {
    if (text.length() > Urn.MAX_LENGTH) {
      return tooLong(text);
    }
    int start = 0;
    while (start < text.length()
        && (Chars.isSpace(text.charAt(start)) || text.charAt(start) == '<')) {
      start++;
    }
    if (start == text.length()) {
      return new UrnParseException(text, 0, "there is no name; one looks like urn:NID:NSS");
    }
    if (Chars.hasWord(text, start, "urn:")) {
      return explainUrn(text, start + 4);
    }
    if (Chars.hasWord(text, start, "duri:") || Chars.hasWord(text, start, "tdb:")) {
      int date = text.indexOf(':', start) + 1;
      return Chars.is(Chars.at(text, date), Chars.DIGIT)
          ? unclosed(text)
          : new UrnParseException(text, date, "a date such as 2001-08-14 must follow the scheme");
    }
    Optional<Urn> inside = namespaces.fromUrl(text);
    return new UrnParseException(
        text,
        start,
        inside.isPresent()
            ? "this is a resolver's URL; the name in it is " + inside.get()
            : "a URN starts with \"urn:\"");
  }

  static UrnParseException tooLong(String text) {
    return new UrnParseException(
        text, Urn.MAX_LENGTH, "a name has at most " + Urn.MAX_LENGTH + " characters");
  }

  private static UrnParseException explainUrn(String text, int nid) {
    int colon = Chars.skip(text, nid, text.length(), Chars.LDH);
    if (Chars.at(text, colon) != ':') {
      return text.indexOf(':', colon) < 0
          ? new UrnParseException(
              text, colon, "the second colon and the name after it are missing, as in urn:NID:NSS")
          : new UrnParseException(
              text,
              colon,
              "a NID holds only letters, digits and hyphens, not "
                  + Chars.show(text.codePointAt(colon)));
    }
    if (!Scan.isNid(text, nid, colon)) {
      return new UrnParseException(
          text,
          nid,
          "a NID has 2 to " + Scan.LONGEST_NID + " characters, and no hyphen at either end");
    }
    boolean empty = text.chars().skip(colon + 1).allMatch(c -> c == '>' || Chars.isSpace((char) c));
    return empty
        ? new UrnParseException(text, colon + 1, "the name after the second colon is missing")
        : unclosed(text);
  }

  private static UrnParseException unclosed(String text) {
    return new UrnParseException(text, text.indexOf('<'), "'<' has no '>' at the end of the name");
  }
}
