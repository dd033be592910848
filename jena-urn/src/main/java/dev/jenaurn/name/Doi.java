package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;
import java.util.Optional;

/**
 * {@code urn:doi:PREFIX/SUFFIX}. ASCII case is ignored, and an escape means the same as its
 * character.
 */
public final class Doi extends TypedName {
  static final String NID = "doi";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          String doi = Escapes.decode(name, Chars.NSS);
          int slash = doi.indexOf('/', nss);
          if (slash <= nss || slash == doi.length() - 1) {
            flaws.add(nss, "a DOI is a prefix, a slash and a suffix");
            return name;
          }
          return Edits.replaceRest(
              name, 0, Edits.protectSegments(Edits.lowerCase(doi, nss, doi.length()), nss));
        }

        @Override
        Optional<String> toUrl(Urn name) {
          return Optional.of("https://doi.org/" + name.nss());
        }

        @Override
        Optional<String> nssFromUrl(String url) {
          return Chars.hasWord(url, 0, "doi:")
              ? Optional.of(Escapes.encode(url.substring("doi:".length()), Chars.NSS))
              : ResolverUrls.pathAfter(url, "doi.org/", "dx.doi.org/", "www.doi.org/")
                  .map(path -> path.replaceFirst("(?i)^urn:doi:", ""));
        }
      };

  private Doi(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:doi:10.5555/AB}. For a {@code doi:} form or a doi.org URL, use
   * {@link Urn#fromUrl}.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Doi parse(String text) {
    return parse(text, NID, Doi::from);
  }

  /** The name as a DOI name; empty in the cases where {@link #parse} would throw. */
  public static Optional<Doi> from(Urn name) {
    return repaired(name, NID).map(Doi::new);
  }

  /** The DOI itself, decoded and in lower case, such as {@code 10.1000/456#789}. */
  public String doi() {
    return Percent.decode(toUrn().nss());
  }

  /** The registrant's part, before the first slash. */
  public String prefix() {
    return doi().split("/", 2)[0];
  }

  /** The part after the first slash. */
  public String suffix() {
    return doi().split("/", 2)[1];
  }
}
