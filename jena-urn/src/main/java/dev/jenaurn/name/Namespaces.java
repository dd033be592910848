package dev.jenaurn.name;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** An immutable set of namespaces whose rules are known. Any other NID follows RFC 8141 alone. */
public final class Namespaces {
  /**
   * Shorter names cannot grow past the limit: no character grows 64-fold, however deeply nested.
   */
  private static final int SURELY_SHORT = Urn.MAX_LENGTH / 64;

  /** The duri and tdb namespaces are not listed: they alone differ in where the NSS ends. */
  private static final Namespaces BUILT_IN =
      new Namespaces(
          new Rules[] {
            Uuid.RULES,
            Isbn.RULES,
            Nbn.RULES,
            Fdc.RULES,
            Oid.RULES,
            Issn.RULES,
            Doi.RULES,
            Ietf.RULES,
            DnsName.RULES,
            Lex.RULES,
            Lsid.RULES,
            PublicId.RULES,
            Pwid.RULES
          });

  private static volatile @Nullable Namespaces standard;

  private final Rules[] rules;

  private Namespaces(Rules[] rules) {
    this.rules = rules;
  }

  /**
   * The built-in namespaces, and each {@link Namespace} that {@link ServiceLoader} finds.
   *
   * @throws IllegalArgumentException if one of those cannot be added, as in {@link #with}
   */
  public static Namespaces standard() {
    Namespaces known = standard;
    if (known == null) {
      known = BUILT_IN;
      for (Namespace found :
          ServiceLoader.load(Namespace.class, Namespace.class.getClassLoader())) {
        known = known.with(found);
      }
      standard = known;
    }
    return known;
  }

  /**
   * These namespaces and one more.
   *
   * @throws IllegalArgumentException if its NID is malformed or has rules already
   */
  public Namespaces with(Namespace namespace) {
    String nid = Scan.requireNid(namespace.nid());
    if (nids().contains(nid)) {
      throw new IllegalArgumentException("the namespace \"" + nid + "\" has rules already");
    }
    Rules[] more = Arrays.copyOf(rules, rules.length + 1);
    more[rules.length] = new UserRules(nid, namespace);
    return new Namespaces(more);
  }

  /** The NIDs whose rules are known, in lower case and sorted. */
  public Set<String> nids() {
    Set<String> nids = new TreeSet<>(List.of(Duri.NID, Tdb.NID));
    for (Rules known : rules) {
      nids.add(known.nid);
    }
    return Collections.unmodifiableSet(nids);
  }

  /**
   * Reads a name by these rules, as {@link Urn#parse} does by the standard ones.
   *
   * @throws UrnParseException if the text is unreadable
   */
  public Urn parse(String text) {
    Urn name = read(text);
    if (name == null) {
      throw ParseFailures.explain(text, this);
    }
    return name;
  }

  /** Reads a name by these rules; empty if the text is unreadable. */
  public Optional<Urn> tryParse(String text) {
    try {
      return Optional.ofNullable(read(text));
    } catch (UrnParseException overALimit) {
      return Optional.empty();
    }
  }

  private @Nullable Urn read(String text) {
    Scan scan = text.length() > Urn.MAX_LENGTH ? null : Scan.of(text);
    if (scan == null) {
      return null;
    }
    // Rules are applied on first use, unless they may show that the name is over a limit.
    if (text.length() <= SURELY_SHORT && scan.isUrn() && !DatedUrn.mayNest(text, scan)) {
      return new Urn(text, this, scan);
    }
    NormalForm normalForm;
    try {
      normalForm = NormalForm.of(text, scan, this);
    } catch (Nesting.TooDeep e) {
      throw new UrnParseException(text, scan.nss(), String.valueOf(e.getMessage()));
    }
    if (normalForm.normal().length() > Urn.MAX_LENGTH) {
      throw new UrnParseException(
          text,
          scan.nss(),
          "its normal form would have more than " + Urn.MAX_LENGTH + " characters");
    }
    return new Urn(text, this, normalForm);
  }

  /** The name inside a resolver's or web archive's URL, as {@link Urn#fromUrl}, by these rules. */
  public Optional<Urn> fromUrl(String url) {
    String address = url.strip();
    if (address.length() > Urn.MAX_LENGTH) {
      return Optional.empty();
    }
    for (Rules known : rules) {
      Optional<Urn> name =
          known
              .nssFromUrl(address)
              .flatMap(nss -> tryParse("urn:" + known.nid + ":" + nss))
              .map(Urn::normalize)
              .filter(Urn::isValid);
      if (name.isPresent()) {
        return name;
      }
    }
    return ResolverUrls.nameIn(address).flatMap(this::tryParse).map(Urn::normalize);
  }

  /** The rules for a URN whose NID is in lower case and whose NSS starts at this index. */
  Rules rulesOf(String name, int nss) {
    int nid = "urn:".length();
    for (Rules known : rules) {
      if (known.nid.charAt(0) == name.charAt(nid)
          && known.nid.length() == nss - 1 - nid
          && name.startsWith(known.nid, nid)) {
        return known;
      }
    }
    return Rules.GENERIC;
  }
}
