package dev.jenaurn.name;

import java.util.List;

/**
 * The normal form of a name, and the flaws that were found on the way to it.
 *
 * @param keyLength how much of the normal form is the key
 */
record NormalForm(String normal, int keyLength, List<Flaw> flaws) {
  static NormalForm of(String text, Scan scan, Namespaces namespaces) {
    Flaws flaws = new Flaws();
    String normal = normalize(text, scan, new Nesting(namespaces, 1), flaws);
    int key = scan.plain() == scan.end() ? normal.length() : keyLength(normal, scan.isUrn());
    return new NormalForm(normal, key, flaws.toList());
  }

  private static int keyLength(String normal, boolean isUrn) {
    int question = isUrn ? normal.indexOf('?') : -1;
    int hash = normal.indexOf('#');
    int end = hash < 0 ? normal.length() : hash;
    return question < 0 ? end : Math.min(question, end);
  }

  /** The normal form of a scanned text: the same string, if the text is one. */
  static String normalize(String text, Scan scan, Nesting nesting, Flaws flaws) {
    int start = scan.start();
    if (start == 0 && scan.end() == text.length()) {
      return normalizeTrimmed(text, scan, nesting, flaws);
    }
    flaws.add(start > 0 ? 0 : scan.end(), "white space or <> stands around the name");
    Flaws inside = new Flaws();
    String normal = normalizeTrimmed(text.substring(start, scan.end()), scan, nesting, inside);
    flaws.addAll(inside, index -> index + start);
    return normal;
  }

  private static String normalizeTrimmed(String text, Scan scan, Nesting nesting, Flaws flaws) {
    int nss = scan.nss() - scan.start();
    String name = Edits.lowerCase(text, 0, nss);
    if (!scan.isUrn()) {
      return DatedScheme.normalize(name, nss, nesting, flaws);
    }
    if (DatedUrn.isOne(name)) {
      return DatedUrn.normalize(name, nss, nesting, flaws);
    }
    Rules rules = nesting.namespaces().rulesOf(name, nss);
    if (scan.plain() == scan.end()) {
      return rules.normalize(name, nss, flaws);
    }
    boolean dropSpace = rules.ignoresSpace();
    Components parts = Components.read(name, nss, scan.plain() - scan.start(), dropSpace, flaws);
    Flaws own = new Flaws();
    String key = rules.normalize(parts.name(), nss, own);
    if (!own.isEmpty()) {
      flaws.addAll(own, index -> parts.indexIn(name, index, dropSpace));
    }
    return Edits.replaceRest(text, 0, key.concat(parts.rest()));
  }
}
