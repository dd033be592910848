package dev.jenaurn.name;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** ISBNs and ISSNs as catalogues and word processors write them. */
final class PrintedNumbers {
  /** The escapes of the spaces, dashes and invisible marks that may stand between digits. */
  private static final Pattern ESCAPED_SEPARATOR =
      Pattern.compile(
          "%20|%C2%A[0D]|%E2%80%(?:8.|9[0-5]|AF)|%E2%81%(?:9F|A0)|%E2%88%92|%E3%80%80|%EF%(?:B9%98|B9%A3|BC%8D|BB%BF)");

  private static final Pattern BETWEEN_NUMBERS =
      Pattern.compile("[,;/]|%20|%2C|%3B|%0A|%0D|%C2%A0");
  private static final int LISTED = 8;

  private PrintedNumbers() {}

  /** An NSS without its separators, and with an upper-case X. */
  static String digits(String nss) {
    String plain = nss.indexOf('%') < 0 ? nss : ESCAPED_SEPARATOR.matcher(nss).replaceAll("");
    return plain.replace("-", "").replace('x', 'X');
  }

  /**
   * Why an NSS is not one number: that it holds several, as Zotero writes them, or else the rule.
   */
  static String problem(Rules rules, String nss, String rule) {
    if (!BETWEEN_NUMBERS.matcher(nss).find()) {
      return rule;
    }
    String start = "urn:" + rules.nid + ":";
    List<String> valid = new ArrayList<>();
    for (String part : BETWEEN_NUMBERS.split(nss, -1)) {
      Flaws flaws = new Flaws();
      String name = rules.normalize(start + digits(part), start.length(), flaws);
      if (flaws.isEmpty()) {
        valid.add(name);
      }
    }
    if (valid.size() < 2) {
      return rule;
    } else if (valid.stream().allMatch(valid.get(0)::equals)) {
      return "it holds " + valid.get(0) + " more than once, but a name may hold only one number";
    }
    String count = valid.size() == 2 ? "two" : String.valueOf(valid.size());
    String listed = String.join(" and ", valid.subList(0, Math.min(LISTED, valid.size())));
    return "it holds " + count + " valid numbers, " + listed + ", but a name may hold only one";
  }
}
