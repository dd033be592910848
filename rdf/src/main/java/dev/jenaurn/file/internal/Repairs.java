package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * The policy for fetched RDF, which nobody can correct: a flaw is mended where that needs no guess,
 * what must be dropped is told, and the statements stay within the limits. A user's own file has no
 * such policy, and is read as written.
 */
final class Repairs extends StreamRDFBase {
  final RdfLimits.Budget budget;

  /** Browsers ignore the white space around a link in a page. */
  final boolean isInPage;

  private final StreamRDF out;
  private final String scope = "b" + UUID.randomUUID().toString().replace("-", "") + "_";
  private long statements;
  private long toSkip;
  private long dropped;
  private String firstRelative = "";

  /** How each IRI that has an escape was first written. */
  private final Map<String, String> spellings = new HashMap<>();

  private String merged = "";

  Repairs(RdfLimits.Budget budget, boolean isInPage, StreamRDF out) {
    this.budget = budget;
    this.isInPage = isInPage;
    this.out = out;
  }

  @Override
  public void triple(Triple triple) {
    Triple repaired = admit(triple);
    if (repaired != null) {
      out.triple(repaired);
    }
  }

  @Override
  public void quad(Quad quad) {
    if (quad.isTriple() || quad.isDefaultGraph()) {
      triple(quad.asTriple());
      return;
    }
    Triple repaired = admit(quad.asTriple());
    Node graph = repaired == null ? null : repaired(quad.getGraph());
    if (graph != null) {
      out.quad(Quad.create(graph, repaired));
    }
  }

  @Override
  public void prefix(String prefix, String iri) {
    budget.spendCharacters(iri.length());
    try {
      out.prefix(prefix, Percent.repairIri(iri));
    } catch (PrefixMapping.IllegalPrefixException ignored) {
      // Prefixes are only a courtesy to writers, and a graph's must be XML names.
    }
  }

  @Override
  public void base(String iri) {
    budget.spendCharacters(iri.length());
  }

  /** Passes over the statements that have come so far when they come again, from another parser. */
  void startAgain() {
    toSkip = statements;
  }

  boolean isEmpty() {
    return statements == 0;
  }

  /** Tells of the statements that were left out, and of the first IRIs that became one. */
  void tell(Consumer<String> warnings) {
    if (dropped > 0) {
      String why = " with a relative IRI that has no base, such as <" + Words.brief(firstRelative);
      warnings.accept("left out " + Words.count(dropped, "statement") + why + ">");
    }
    if (!merged.isEmpty()) {
      warnings.accept(merged);
    }
  }

  private @Nullable Triple admit(Triple triple) {
    if (toSkip > 0) {
      toSkip--;
      return null;
    }
    statements++;
    budget.spend(triple);
    return repaired(triple);
  }

  private @Nullable Triple repaired(Triple triple) {
    if (triple.getSubject().isLiteral()) {
      throw FetchedRdf.broken(
          "RDF",
          Place.NOWHERE,
          Words.brief(triple.getSubject().toString()) + " is a literal, and no subject");
    }
    Node subject = repaired(triple.getSubject());
    Node predicate = subject == null ? null : repaired(triple.getPredicate());
    Node object = predicate == null ? null : repaired(triple.getObject());
    return object == null ? null : Triple.create(subject, predicate, object);
  }

  /** Null for a term that has no absolute IRI. */
  private @Nullable Node repaired(Node term) {
    if (term.isURI()) {
      String iri = repaired(term.getURI());
      return iri == null ? null : term.hasURI(iri) ? term : NodeFactory.createURI(iri);
    } else if (term.isLiteral()) {
      return withRepairedType(term);
    } else if (term.isBlank()) {
      return NodeFactory.createBlankNode(scope + BlankNodes.uniqueLabel(term));
    } else if (!term.isTripleTerm()) {
      throw FetchedRdf.broken("RDF", Place.NOWHERE, term + " is not an RDF term");
    }
    Triple inner = repaired(term.getTriple());
    return inner == null ? null : NodeFactory.createTripleTerm(inner);
  }

  private @Nullable Node withRepairedType(Node literal) {
    if (Util.isSimpleString(literal) || !literal.getLiteralLanguage().isEmpty()) {
      return literal;
    }
    String type = repaired(literal.getLiteralDatatypeURI());
    if (type == null) {
      return null;
    }
    return type.equals(literal.getLiteralDatatypeURI())
        ? literal
        : NodeFactory.createLiteralDT(literal.getLiteralLexicalForm(), NodeFactory.getType(type));
  }

  private @Nullable String repaired(String iri) {
    String stripped = iri.strip();
    if (References.hasScheme(stripped)) {
      String written = isInPage || !References.hasScheme(iri) ? stripped : iri;
      String repaired = Percent.repairIri(written);
      String other = repaired.contains("%") ? spellings.putIfAbsent(repaired, written) : null;
      if (other != null && !other.equals(written) && merged.isEmpty()) {
        merged =
            "<" + Words.brief(other) + "> and <" + Words.brief(written) + "> are read as one IRI";
      }
      return repaired;
    }
    firstRelative = dropped++ == 0 ? iri : firstRelative;
    return null;
  }
}
