package dev.jenaurn.file.internal;

import dev.jenaurn.internal.values.References;
import org.jspecify.annotations.Nullable;

/** Resolves relative IRIs only, and only against a base that the file or the user gave. */
final class RelativeIris {
  private static final String SCHEME = "x-no-base:";
  private static final String ROOT = SCHEME + "//no-base";
  private static final String FOLDER = "/no-base-folder";
  private static final int DEPTH = 16;

  /** Stands in for a missing base, where a resolver needs one. {@link #withoutBase} undoes it. */
  static final String NO_BASE = ROOT + FOLDER.repeat(DEPTH) + "/no-base-file";

  private RelativeIris() {}

  /** The target of a reference. It stays relative if the base is, or if there is none. */
  static String resolve(@Nullable String base, String iri) {
    if (base == null || References.hasScheme(iri.stripLeading()) || iri.startsWith("_:")) {
      return iri;
    }
    return withoutBase(References.resolve(References.resolve(NO_BASE, base), iri));
  }

  /** The relative IRI that gives this one when it is resolved against {@link #NO_BASE}. */
  static String withoutBase(String iri) {
    if (!iri.startsWith(ROOT)) {
      return iri.startsWith(SCHEME) ? iri.substring(SCHEME.length()) : iri;
    } else if (iri.startsWith(NO_BASE)) {
      return iri.substring(NO_BASE.length());
    }
    int depth = 0;
    int rest = ROOT.length();
    for (; iri.startsWith(FOLDER, rest); rest += FOLDER.length()) {
      depth++;
    }
    if (depth == 0) {
      return iri.substring(rest);
    }
    String path = "../".repeat(DEPTH - depth) + iri.substring(rest + 1);
    return path.isEmpty() || References.hasScheme(path) || "?#".indexOf(path.charAt(0)) >= 0
        ? "./" + path
        : path;
  }
}
