package dev.jenaurn.archive.rdf.internal.term;

import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.rfc3986.IRIParseException;
import org.apache.jena.rfc3986.RFC3986;

/** IRIs as web pages write them, with spaces and other characters that only browsers accept. */
public final class Iris {
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:");
  private static final Pattern ILLEGAL =
      Pattern.compile("[\\x00-\\x20\"<>\\\\^`{|}\\x7F]|%(?!\\p{XDigit}{2})");
  private static final Pattern BRACKET = Pattern.compile("[\\[\\]]");

  private Iris() {}

  /** Whether the text opens with a scheme. */
  public static boolean isAbsolute(String text) {
    return SCHEME.matcher(text).lookingAt();
  }

  /** The text with what no IRI may hold escaped. */
  public static String repair(String text) {
    String iri = escape(ILLEGAL, text.strip());
    // Brackets belong around an IPv6 address only.
    int afterHost = iri.contains("//[") ? iri.indexOf(']') + 1 : 0;
    return iri.substring(0, afterHost) + escape(BRACKET, iri.substring(afterHost));
  }

  /** The reference as an absolute IRI; empty when no repair makes it one. */
  public static Optional<String> resolve(String base, String reference) {
    String iri = repair(reference);
    if (isAbsolute(iri)) {
      return Optional.of(iri);
    }
    try {
      return Optional.of(RFC3986.create(base).resolve(RFC3986.create(iri)).str());
    } catch (IRIParseException notAnIri) {
      return Optional.empty();
    }
  }

  /** The IRI up to its first {@code #}. */
  public static String withoutFragment(String iri) {
    int hash = iri.indexOf('#');
    return hash < 0 ? iri : iri.substring(0, hash);
  }

  private static String escape(Pattern characters, String text) {
    return characters.matcher(text).replaceAll(c -> "%%%02X".formatted((int) c.group().charAt(0)));
  }
}
