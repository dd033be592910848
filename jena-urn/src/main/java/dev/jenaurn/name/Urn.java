package dev.jenaurn.name;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A readable name as it was spelled: a URN, or a URI of the {@code duri:} or {@code tdb:} scheme.
 *
 * <pre>{@code
 * Urn.parse("URN:ISBN:951-0-18435-7").normalize()   // urn:isbn:9789510184356
 * }</pre>
 *
 * <p>A name that breaks a rule is <i>flawed</i>, not refused: it still normalizes and compares.
 * {@link #equals} compares spellings and {@link #isEquivalentTo} compares names. For the parts that
 * a namespace defines, see its class, such as {@link Duri} or {@link Isbn}.
 *
 * <p>Instances are immutable and safe for use by many threads.
 */
public final class Urn {
  static final int MAX_LENGTH = 65_536;
  static final int MAX_DEPTH = 8;

  private final String text;
  private final Namespaces namespaces;
  private final @Nullable Scan scan;

  /** Set on first use. A race is harmless, as the value is immutable and always the same. */
  private @Nullable NormalForm normalForm;

  Urn(String text, Namespaces namespaces, Scan scan) {
    this.text = text;
    this.namespaces = namespaces;
    this.scan = scan;
  }

  Urn(String text, Namespaces namespaces, NormalForm normalForm) {
    this.text = text;
    this.namespaces = namespaces;
    this.scan = null;
    this.normalForm = normalForm;
  }

  /**
   * Reads a valid or flawed name, by the rules of {@link Namespaces#standard}.
   *
   * @throws UrnParseException if the text lacks {@code urn:}, a well-formed NID or something after
   *     it; or if it or its normal form has more than 65,536 characters, or more than 8 names are
   *     nested in each other
   */
  public static Urn parse(String text) {
    return Namespaces.standard().parse(text);
  }

  /**
   * As {@link #parse}, but empty for an unreadable text. Quick to refuse what is plainly no name.
   */
  public static Optional<Urn> tryParse(String text) {
    return Namespaces.standard().tryParse(text);
  }

  /**
   * The name, in normal form, that a resolver's URL carries, or the duri of a web archive's replay
   * URL. No network is used.
   */
  public static Optional<Urn> fromUrl(String url) {
    return Namespaces.standard().fromUrl(url);
  }

  private NormalForm normalForm() {
    NormalForm result = normalForm;
    if (result == null) {
      result =
          NormalForm.of(
              text, scan != null ? scan : Objects.requireNonNull(Scan.of(text)), namespaces);
      normalForm = result;
    }
    return result;
  }

  /** Whether it keeps RFC 8141's syntax and the known rules of its namespace. */
  public boolean isValid() {
    return normalForm().flaws().isEmpty();
  }

  /** What is wrong with it, from left to right: the first place of each fault, and at most 16. */
  public List<Flaw> flaws() {
    return normalForm().flaws();
  }

  /** What is worth knowing of it beyond its flaws, such as a doubtful check digit; mostly empty. */
  public List<String> notes() {
    return isUrn() ? namespaces.rulesOf(normalForm().normal(), nssIndex()).notes(this) : List.of();
  }

  /**
   * The normal form, which keeps the r-, q- and f-components. It repairs each flaw that needs no
   * guess. A name in normal form returns itself.
   */
  public Urn normalize() {
    NormalForm read = normalForm();
    if (read.normal().equals(text)) {
      return this;
    }
    return read.flaws().isEmpty()
        ? new Urn(read.normal(), namespaces, read)
        : namespaces.parse(read.normal());
  }

  /** The normal form without components. Equivalent names have equal keys, and no others do. */
  public String key() {
    NormalForm read = normalForm();
    return read.normal().substring(0, read.keyLength());
  }

  /** Whether both are spellings of one name, that is, whether their keys are equal. */
  public boolean isEquivalentTo(Urn other) {
    return key().equals(other.key());
  }

  /** False for the {@code duri:} and {@code tdb:} schemes, which no URN is equivalent to. */
  public boolean isUrn() {
    return normalForm().normal().startsWith("urn:");
  }

  /** The namespace identifier in lower case; for a name that is no URN, its scheme. */
  public String nid() {
    return normalForm().normal().substring(isUrn() ? 4 : 0, nssIndex() - 1);
  }

  /** The namespace-specific string of the normal form. */
  public String nss() {
    NormalForm read = normalForm();
    return read.normal().substring(nssIndex(), read.keyLength());
  }

  private int nssIndex() {
    return normalForm().normal().indexOf(':', isUrn() ? 4 : 0) + 1;
  }

  /** What follows {@code ?+} in the normal form: parameters for a resolver. */
  public Optional<String> rComponent() {
    String rq = beforeFragment();
    int q = rq.indexOf("?=");
    return rq.startsWith("?+")
        ? Optional.of(rq.substring(2, q < 0 ? rq.length() : q))
        : Optional.empty();
  }

  /** What follows {@code ?=} in the normal form: parameters for the resource. */
  public Optional<String> qComponent() {
    String rq = beforeFragment();
    int q = rq.indexOf("?=");
    return q < 0 ? Optional.empty() : Optional.of(rq.substring(q + 2));
  }

  /** What follows {@code #} in the normal form. A duri URN has none: its fragment is its URI's. */
  public Optional<String> fComponent() {
    String normal = normalForm().normal();
    int hash = normal.indexOf('#');
    return hash < 0 ? Optional.empty() : Optional.of(normal.substring(hash + 1));
  }

  private String beforeFragment() {
    NormalForm read = normalForm();
    int hash = read.normal().indexOf('#');
    return read.normal().substring(read.keyLength(), hash < 0 ? read.normal().length() : hash);
  }

  /**
   * Its address at the usual resolver of its namespace; for a duri, at the Wayback Machine. The
   * q-component becomes the query, unless the address has one, and the f-component the fragment.
   * For an fdc or dns name the host is taken from the name. No network is used.
   *
   * @return empty if the namespace has no such resolver, or a flaw is beyond repair
   */
  public Optional<String> toUrl() {
    Urn name = normalize();
    if (!name.isValid()) {
      return Optional.empty();
    }
    Optional<String> url =
        nid().equals(Duri.NID)
            ? Duri.from(name).flatMap(duri -> ReplayUrls.wayback(duri.instant(), duri.uri()))
            : namespaces.rulesOf(name.text, nssIndex()).toUrl(name);
    return url.map(this::withComponents);
  }

  private String withComponents(String url) {
    if (url.indexOf('#') >= 0) {
      return url;
    }
    String query = url.indexOf('?') >= 0 ? "" : qComponent().map(q -> "?" + q).orElse("");
    return url + query + fComponent().map(f -> "#" + f).orElse("");
  }

  /** Reads another text by the rules that read this name. */
  Urn sibling(String other) {
    return namespaces.parse(other);
  }

  /** Whether the other is spelled the same, character for character. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Urn name && text.equals(name.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** The text exactly as it was given. */
  @Override
  public String toString() {
    return text;
  }
}
