package dev.jenaurn.name;

/**
 * Where a name stands among the names that embed it.
 *
 * @param depth 1 for a name on its own
 */
record Nesting(Namespaces namespaces, int depth) {
  /** Ends the reading of a name that holds too many others. */
  static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooDeep() {
      super("at most " + Urn.MAX_DEPTH + " names can be nested in each other", null, false, false);
    }
  }

  Nesting deeper() {
    if (depth == Urn.MAX_DEPTH) {
      throw new TooDeep();
    }
    return new Nesting(namespaces, depth + 1);
  }
}
