package dev.jenaurn.name;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * The rules of a namespace of your own. List the class in {@code
 * META-INF/services/dev.jenaurn.name.Namespace} to apply it everywhere, or pass an instance to
 * {@link Namespaces#with}. Implementations are called by many threads at once.
 */
public interface Namespace {
  /** The namespace identifier, such as {@code acme} for {@code urn:acme:…}. */
  String nid();

  /**
   * Checks an NSS and gives its normal form. The result must depend on the NSS alone, and
   * normalizing it again must change nothing. Return an NSS that lacks the shape of the namespace
   * as it is: folding its case or hyphens would merge different things.
   *
   * @param nss the NSS with illegal characters escaped and all escapes in upper case
   * @param flaws takes each rule that is broken, with an index into {@code nss}
   */
  String normalize(String nss, Consumer<Flaw> flaws);

  /** The URL at which a valid name resolves, given its NSS in normal form. */
  default Optional<String> toUrl(String nss) {
    return Optional.empty();
  }

  /** The NSS of the name that a URL stands for: the reverse of {@link #toUrl}. */
  default Optional<String> fromUrl(String url) {
    return Optional.empty();
  }
}
