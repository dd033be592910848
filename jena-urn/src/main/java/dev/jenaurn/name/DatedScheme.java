package dev.jenaurn.name;

/**
 * The syntax {@code duri:STAMP:URI}, which {@code tdb:} shares (draft-masinter-dated-uri-09). The
 * URI is not encoded again, and a fragment belongs to the name as a whole.
 */
final class DatedScheme {
  private DatedScheme() {}

  static String normalize(String name, int from, Nesting nesting, Flaws flaws) {
    UtcStamp stamp = UtcStamp.at(name, from);
    if (stamp == null) {
      flaws.add(from, "YYYY[-MM[-DD]][Thh[:mm[:ss[.fraction]]]Z], a colon and a URI must follow");
      return Edits.replaceRest(name, from, UriSyntax.legal(name.substring(from), new Flaws()));
    }
    stamp.check(from, flaws);
    String text = stamp.text();
    int uri = from + text.length() + 1;
    if (!stamp.hasTime() && text.endsWith("Z")) {
      flaws.add(uri - 2, "a date without a time takes no Z");
      text = text.substring(0, text.length() - 1);
    }
    Flaws ofUri = new Flaws();
    String normal = UriSyntax.normalize(name.substring(uri), nesting, ofUri);
    flaws.addAll(ofUri, index -> uri + index);
    return Edits.replaceRest(name, from, text + ":" + normal);
  }
}
