package dev.jenaurn.internal.rdf;

import java.util.function.BiConsumer;
import org.apache.jena.irix.IRIProvider;
import org.apache.jena.irix.IRIProviderAny;
import org.apache.jena.irix.IRIx;
import org.apache.jena.irix.SystemIRIx;
import org.apache.jena.rfc3986.IRI3986;
import org.apache.jena.rfc3986.IRIParseException;
import org.jspecify.annotations.Nullable;

/** Resolves relative IRIs only, and only against a base that the file or the user gave. */
final class Iris {
  private static final String SCHEME = "x-no-base:";
  private static final String ROOT = SCHEME + "//no-base";
  private static final String FOLDER = "/no-base-folder";
  private static final int DEPTH = 16;

  /** Stands in for a missing base, where a resolver needs one. {@link #withoutBase} undoes it. */
  static final String NO_BASE = ROOT + FOLDER.repeat(DEPTH) + "/no-base-file";

  private Iris() {}

  static String resolve(@Nullable String base, String iri) {
    if (base == null || hasScheme(iri)) {
      return iri;
    }
    try {
      IRI3986 against = IRI3986.createSyntax(hasScheme(base) ? base : NO_BASE);
      if (!hasScheme(base)) {
        against = against.resolve(IRI3986.createSyntax(base));
      }
      return withoutBase(against.resolve(IRI3986.createSyntax(iri)).str());
    } catch (IRIParseException e) {
      // Jena's parsers, too, keep what is no IRI reference as it is.
      return iri;
    }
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
    return path.isEmpty() || hasScheme(path) || "?#".indexOf(path.charAt(0)) >= 0
        ? "./" + path
        : path;
  }

  static boolean hasScheme(String iri) {
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && !(i > 0 && ((c >= '0' && c <= '9') || c == '+' || c == '-' || c == '.'))) {
        return i > 0 && c == ':';
      }
    }
    return false;
  }

  /**
   * Runs a parser with these rules as Jena's own. The RDF/XML parser resolves and refuses IRIs
   * before its profile sees them, and takes its rules from nowhere else.
   */
  static synchronized void asSystemRules(Runnable parser) {
    IRIProvider usual = SystemIRIx.getProvider();
    SystemIRIx.setProvider(
        new IRIProviderAny() {
          @Override
          public IRIx create(String iri) {
            return new Verbatim(iri);
          }
        });
    try {
      parser.run();
    } finally {
      SystemIRIx.setProvider(usual);
    }
  }

  /** An IRI that is taken as it is. It never admits to being relative, as parsers refuse those. */
  private static final class Verbatim extends IRIx {
    Verbatim(String iri) {
      super(iri);
    }

    @Override
    public IRIx resolve(String other) {
      return new Verbatim(Iris.resolve(str(), other));
    }

    @Override
    public IRIx resolve(IRIx other) {
      return resolve(other.str());
    }

    @Override
    public boolean isAbsolute() {
      return true;
    }

    @Override
    public boolean isRelative() {
      return false;
    }

    @Override
    public boolean isReference() {
      return true;
    }

    @Override
    public boolean hasScheme(String scheme) {
      return scheme.equalsIgnoreCase(scheme());
    }

    @Override
    public @Nullable String scheme() {
      return Iris.hasScheme(str()) ? str().substring(0, str().indexOf(':')) : null;
    }

    @Override
    public IRIx normalize() {
      return this;
    }

    @Override
    public @Nullable IRIx relativize(IRIx other) {
      return null;
    }

    @Override
    public boolean hasViolations() {
      return false;
    }

    @Override
    public void handleViolations(BiConsumer<Boolean, String> handler) {}

    @Override
    public Object getImpl() {
      return str();
    }

    @Override
    public int hashCode() {
      return str().hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Verbatim iri && str().equals(iri.str());
    }
  }
}
