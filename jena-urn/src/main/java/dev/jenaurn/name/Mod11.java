package dev.jenaurn.name;

/** The check digit that an ISBN-10 and an ISSN share: weights fall to 1, and X stands for ten. */
final class Mod11 {
  private Mod11() {}

  /** Whether a text is this many digits and then a digit or X. */
  static boolean hasShape(String text, int digits) {
    return text.length() == digits + 1
        && Chars.all(text, 0, digits, Chars.DIGIT)
        && (text.charAt(digits) == 'X' || Chars.is(text.charAt(digits), Chars.DIGIT));
  }

  static char checkDigit(String text, int digits) {
    int sum = 0;
    for (int i = 0; i < digits; i++) {
      sum += (text.charAt(i) - '0') * (digits + 1 - i);
    }
    return "0123456789X".charAt(Math.floorMod(-sum, 11));
  }
}
