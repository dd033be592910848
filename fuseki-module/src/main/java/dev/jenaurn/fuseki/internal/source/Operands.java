package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Reads the name or URL that a request is about, or refuses it with 400. */
public final class Operands {
  private static final Pattern ENCODED_AS_A_WHOLE = Pattern.compile("(?i)[a-z]+%3A");
  private static final Pattern ESCAPED_IPV6 =
      Pattern.compile("(?i)^([a-z]+://)%5B([0-9a-f:.]+)%5D");

  private Operands() {}

  /** A name in any spelling. */
  public static Urn name(String text, Namespaces namespaces) throws Refusal {
    if (text.isEmpty()) {
      throw new Refusal(400, "No name", "Put the name after the question mark: N2L?urn:…");
    }
    try {
      return namespaces.parse(text);
    } catch (UrnParseException e) {
      throw new Refusal(400, "Unreadable name", e.getMessage() + encodedAdvice(text));
    }
  }

  /** The name as a dated one; empty if its namespace has no dates. */
  public static Optional<DatedName> dated(Urn name) throws Refusal {
    Optional<DatedName> dated = DatedName.from(name);
    if (dated.isEmpty() && Terms.hasDatedNid(name)) {
      throw new Refusal(400, "Unreadable date or URI", StringUtils.join(name.flaws(), "; "));
    }
    return dated;
  }

  /** An absolute URL, as it was given. */
  public static String url(String text) throws Refusal {
    if (text.isEmpty()) {
      throw new Refusal(400, "No URL", "Put the URL after the question mark: L2Ns?https://…");
    }
    if (Uris.normalize(text).isEmpty()) {
      throw new Refusal(
          400,
          "Unreadable URL",
          '"'
              + StringUtils.abbreviate(text, 200)
              + "\" is not an absolute URL, as https://example.org/ is"
              + encodedAdvice(text));
    }
    return text;
  }

  /**
   * The normal form of a URL as Memento clients send it after a question mark. MemGator puts a
   * slash before it, pywb escapes it as a whole, and Java's client escapes the brackets of an IPv6
   * host.
   */
  public static String mementoUrl(String text) throws Refusal {
    String url = text.startsWith("/") ? text.substring(1) : text;
    if (ENCODED_AS_A_WHOLE.matcher(url).lookingAt()) {
      url = Percent.decode(url);
    }
    url = ESCAPED_IPV6.matcher(url).replaceFirst("$1[$2]");
    return Uris.normalize(url(url)).orElseThrow();
  }

  /** The time of 14 digits in UTC. */
  public static Instant timestamp(String digits) throws Refusal {
    return Timestamps.parse(digits)
        .orElseThrow(() -> new Refusal(400, "Unreadable date", digits + " is not a date and time"));
  }

  private static String encodedAdvice(String text) {
    return ENCODED_AS_A_WHOLE.matcher(text).lookingAt()
        ? ". The query is read as it stands, so it must not be percent-encoded as a whole."
        : "";
  }
}
