package dev.jenaurn.name;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A valid name in normal form, seen as a member of its namespace. */
public abstract class TypedName {
  private final Urn name;

  TypedName(Urn name) {
    this.name = name;
  }

  /** The normal form of a name, if it is in this namespace and has no flaw beyond repair. */
  static Optional<Urn> repaired(Urn name, String nid) {
    return name.nid().equals(nid)
        ? Optional.of(name.normalize()).filter(Urn::isValid)
        : Optional.empty();
  }

  /** Reads a text as one kind of name, or throws with the reason why it is none. */
  static <T> T parse(String text, String nid, Function<Urn, Optional<T>> from) {
    Urn name = Urn.parse(text);
    return from.apply(name).orElseThrow(() -> refusal(name, nid));
  }

  private static UrnParseException refusal(Urn name, String nid) {
    String text = name.toString();
    if (!name.nid().equals(nid)) {
      return new UrnParseException(text, 0, "its namespace is " + name.nid() + ", not " + nid);
    }
    Flaw left = name.normalize().flaws().get(0);
    Flaw given =
        name.flaws().stream()
            .filter(flaw -> flaw.message().equals(left.message()))
            .findFirst()
            .orElse(name.flaws().get(0));
    return new UrnParseException(text, given.index(), left.message());
  }

  /** One part of the NSS when it is cut at its first colons into so many; empty if it has fewer. */
  final String part(int index, int parts) {
    String[] found = name.nss().split(":", parts);
    return index < found.length ? found[index] : "";
  }

  /** The name in normal form. */
  public final Urn toUrn() {
    return name;
  }

  /** Whether the other is of the same class and has the same normal form. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof TypedName typed && name.equals(typed.name);
  }

  @Override
  public final int hashCode() {
    return name.hashCode();
  }

  /** The normal form, which {@code parse} reads back. */
  @Override
  public final String toString() {
    return name.toString();
  }
}
