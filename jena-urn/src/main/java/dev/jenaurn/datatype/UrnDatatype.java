package dev.jenaurn.datatype;

import dev.jenaurn.name.Flaw;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.DatatypeFormatException;
import org.apache.jena.graph.impl.LiteralLabel;
import org.jspecify.annotations.Nullable;

/**
 * The datatypes whose literals are valid URNs. Two literals have the same value when their names
 * are equivalent, even if their datatypes differ.
 *
 * <p>A literal keeps its spelling. Its value is a {@link Urn} spelled as the name's key, by the
 * rules of {@link Namespaces#standard}.
 */
public final class UrnDatatype extends BaseDatatype {
  /** Holds a URN of any namespace. Jena chooses it for a {@link Urn} given as a value. */
  public static final UrnDatatype URN = new UrnDatatype("URN", null);

  /** Holds a {@code urn:duri} name. */
  public static final UrnDatatype DURI = new UrnDatatype("DURI", "duri");

  /** Holds a {@code urn:tdb} name. */
  public static final UrnDatatype TDB = new UrnDatatype("TDB", "tdb");

  /** Holds a {@code urn:fdc} name. */
  public static final UrnDatatype FDC = new UrnDatatype("FDC", "fdc");

  private final @Nullable String nid;

  private UrnDatatype(String localName, @Nullable String nid) {
    super(dev.jenaurn.vocab.URN.NS + localName);
    this.nid = nid;
  }

  /** Why a literal of this datatype cannot hold the name, in words; empty if it can. */
  public Optional<String> problem(Urn name) {
    if (!name.isValid()) {
      return Optional.of(
          name.flaws().stream().map(Flaw::toString).collect(Collectors.joining("; ")));
    }
    if (name.isUrn() && (nid == null || nid.equals(name.nid()))) {
      return Optional.empty();
    }
    String start = nid == null ? "urn:" : "urn:" + nid + ":";
    return Optional.of("a literal of the datatype <" + uri + "> must start with " + start);
  }

  @Override
  public Urn parse(String lexicalForm) {
    Urn name;
    try {
      name = Urn.parse(lexicalForm);
    } catch (UrnParseException e) {
      throw new DatatypeFormatException(lexicalForm, this, e.reason());
    }
    Optional<String> problem = problem(name);
    if (problem.isPresent()) {
      throw new DatatypeFormatException(lexicalForm, this, problem.get());
    }
    return valueOf(name);
  }

  @Override
  public Object cannonicalise(Object value) {
    return Urn.tryParse(unparse(value)).<Object>map(UrnDatatype::valueOf).orElse(value);
  }

  /** Graphs that match by value index a literal by its value's {@code equals}. */
  private static Urn valueOf(Urn name) {
    String key = name.key();
    return key.equals(name.toString()) ? name : Urn.parse(key);
  }

  @Override
  public boolean isEqual(LiteralLabel a, LiteralLabel b) {
    return isValidLiteral(a) && b.isWellFormed() && a.getValue().equals(b.getValue());
  }

  @Override
  public boolean isValidLiteral(LiteralLabel literal) {
    return literal.getDatatype() instanceof UrnDatatype
        && literal.isWellFormed()
        && problem((Urn) literal.getValue()).isEmpty();
  }

  @Override
  public @Nullable Class<?> getJavaClass() {
    return nid == null ? Urn.class : null;
  }
}
