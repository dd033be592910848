package dev.jenaurn.check;

import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Urn;
import dev.jenaurn.vocab.URN;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.DCTerms;

/**
 * Finds the names that {@code pin} has put a later one beside, as it does when it accepts a later
 * capture. The later one is what the data then cites.
 */
final class LaterPins extends StreamRDFBase {
  private record Use(Node subject, Node property, String url) {}

  private final Map<Use, Instant> latest = new HashMap<>();
  private final Map<Duri, List<Use>> uses = new HashMap<>();

  @Override
  public void quad(Quad quad) {
    triple(quad.asTriple());
  }

  @Override
  public void triple(Triple triple) {
    Node property = triple.getPredicate();
    if (triple.getObject().isURI()
        && (property.equals(URN.pinned.asNode()) || property.equals(DCTerms.references.asNode()))) {
      Urn.tryParse(triple.getObject().getURI())
          .flatMap(name -> Duri.from(name.normalize()))
          .ifPresent(
              name -> {
                Use use = new Use(triple.getSubject(), property, name.uri());
                latest.merge(use, name.instant(), ObjectUtils::max);
                uses.computeIfAbsent(name, unused -> new ArrayList<>(2)).add(use);
              });
    }
  }

  /** Whether it was pinned, and each node that has it has a later name for that link too. */
  boolean supersede(DatedName name) {
    List<Use> all = uses.getOrDefault(name.toDuri(), List.of());
    return all.stream().anyMatch(use -> use.property.equals(URN.pinned.asNode()))
        && all.stream().allMatch(use -> name.instant().isBefore(latest.get(use)));
  }
}
