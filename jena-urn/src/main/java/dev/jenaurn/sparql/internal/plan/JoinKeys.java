package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.internal.function.DescribesOperand;
import dev.jenaurn.sparql.internal.function.Minting;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * Turns a condition on two values into hash keys. The condition can hold only if one of the {@link
 * #sought} keys of one value is among the {@link #stored} keys of the other. Two values never share
 * more than one key, so no match is found twice.
 */
enum JoinKeys {
  /** {@code urn:equiv}. */
  EQUIVALENT {
    @Override
    List<Object> stored(NodeValue value, Namespaces namespaces) {
      return Terms.name(value.asNode(), namespaces)
          .map(name -> List.<Object>of(name.key()))
          .orElse(List.of());
    }
  },

  /** {@code urn:tdbDescribes}, in which either value may be the document. */
  DESCRIBES {
    @Override
    List<Object> stored(NodeValue value, Namespaces namespaces) {
      List<Object> keys = new ArrayList<>(3);
      DescribesOperand.of(value.asNode(), namespaces)
          .ifPresent(
              topic -> {
                keys.add(topic.identity());
                topic.documents().forEach(document -> keys.add(new DescribedBy(document)));
              });
      return keys;
    }

    @Override
    List<Object> sought(NodeValue value, Namespaces namespaces) {
      List<Object> keys = new ArrayList<>(3);
      DescribesOperand.of(value.asNode(), namespaces)
          .ifPresent(
              topic -> {
                keys.add(new DescribedBy(topic.identity()));
                keys.addAll(topic.documents());
              });
      return keys;
    }
  },

  /** {@code =} and {@code sameTerm}. Values with one key need not be equal. */
  EQUAL {
    @Override
    List<Object> stored(NodeValue value, Namespaces namespaces) {
      if (NameEquality.holdsName(value)) {
        return List.of(NameEquality.keyOf(value, namespaces));
      }
      if (value.isString()) {
        return List.of(value.getString());
      }
      if (value.isDateTime()) {
        return List.of(Minting.epochSecond(value.getDateTime()));
      }
      // Numbers and the like have many spellings, so they all share one key.
      return List.of(Terms.text(value.asNode()).<Object>map(text -> text).orElse(this));
    }
  };

  abstract List<Object> stored(NodeValue value, Namespaces namespaces);

  List<Object> sought(NodeValue value, Namespaces namespaces) {
    return stored(value, namespaces);
  }

  /** Whether a common key proves the condition, which then need not be evaluated. */
  boolean areProof() {
    return this != EQUAL;
  }

  /** Comparable, so that a hash table stays quick when many texts have one hash code. */
  private record DescribedBy(String document) implements Comparable<DescribedBy> {
    @Override
    public int compareTo(DescribedBy other) {
      return document.compareTo(other.document);
    }
  }
}
