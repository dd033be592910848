package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** Reads the name or URL that a request is about, or refuses it with 400. */
public final class Operands {
  private static final Set<String> DATED = Set.of("duri", "tdb", "pwid");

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
    if (dated.isEmpty() && DATED.contains(name.nid())) {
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

  private static String encodedAdvice(String text) {
    return text.matches("(?is)[a-z]+%3A.*")
        ? ". The query is read as it stands, so it must not be percent-encoded as a whole."
        : "";
  }
}
