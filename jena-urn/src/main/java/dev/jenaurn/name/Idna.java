package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;
import java.net.IDN;
import java.text.Normalizer;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Turns a host with escaped UTF-8 into Punycode. The JDK's IDNA 2003 is tied to Unicode 3.2, so its
 * result is the same on every Java version, as a normal form must be.
 */
final class Idna {
  /**
   * Sharp s, final sigma and the joiners. IDNA 2003 maps them away, which would merge hosts that
   * have had different owners since IDNA 2008; so labels that hold them are encoded here.
   */
  private static final String DEVIATIONS = "\u00DF\u03C2\u200C\u200D";

  private static final String DOTS = "[.\u3002\uFF0E\uFF61]";
  private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final int LONGEST_HOST = 255;

  private Idna() {}

  /** The host in ASCII; as given if it is no domain name. */
  static String toAscii(String escaped) {
    String host = Percent.decode(escaped);
    if (host.length() > LONGEST_HOST) {
      return escaped;
    }
    StringJoiner labels = new StringJoiner(".");
    try {
      for (String label : host.split(DOTS, -1)) {
        String ascii = IDN.toASCII(label, IDN.ALLOW_UNASSIGNED);
        boolean deviates = label.chars().anyMatch(c -> DEVIATIONS.indexOf(c) >= 0);
        labels.add(deviates ? punycode(fold(label)) : ascii.toLowerCase(Locale.ROOT));
      }
    } catch (IllegalArgumentException notADomain) {
      return escaped;
    }
    String ascii = labels.toString();
    return Chars.all(ascii, 0, ascii.length(), Chars.UNRESERVED) ? ascii : escaped;
  }

  private static int[] fold(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFKC)
        .codePoints()
        .map(Character::toLowerCase)
        .toArray();
  }

  /** RFC 3492 §6.3. The JDK does not offer it apart from the mapping. */
  private static String punycode(int[] label) {
    StringBuilder out = new StringBuilder("xn--");
    int done = 0;
    for (int c : label) {
      if (c < 0x80) {
        out.append((char) c);
        done++;
      }
    }
    int basic = done;
    out.append(basic > 0 ? "-" : "");
    int bias = 72;
    int delta = 0;
    for (int next = 0x80; done < label.length; next++, delta++) {
      int least = Integer.MAX_VALUE;
      for (int c : label) {
        least = c >= next ? Math.min(least, c) : least;
      }
      delta += (least - next) * (done + 1);
      next = least;
      for (int c : label) {
        if (c < next) {
          delta++;
        } else if (c == next) {
          appendDelta(out, delta, bias);
          bias = adapt(delta / (done == basic ? 700 : 2), ++done);
          delta = 0;
        }
      }
    }
    return out.toString();
  }

  private static void appendDelta(StringBuilder out, int delta, int bias) {
    int rest = delta;
    for (int k = 36; ; k += 36) {
      int threshold = Math.max(1, Math.min(26, k - bias));
      if (rest < threshold) {
        out.append(DIGITS.charAt(rest));
        return;
      }
      out.append(DIGITS.charAt(threshold + (rest - threshold) % (36 - threshold)));
      rest = (rest - threshold) / (36 - threshold);
    }
  }

  private static int adapt(int damped, int done) {
    int delta = damped + damped / done;
    int k = 0;
    for (; delta > 455; k += 36) {
      delta /= 35;
    }
    return k + 36 * delta / (delta + 38);
  }
}
