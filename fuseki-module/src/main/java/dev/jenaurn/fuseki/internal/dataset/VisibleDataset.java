package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.index.internal.Upkeep;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;

/** One published dataset, as far as one caller may see it. Nothing else here reads a dataset. */
record VisibleDataset(DatasetGraph dataset, Context settings, Predicate<Quad> visible) {
  /** Runs work in a read transaction, on the view that it must read. */
  void read(Consumer<VisibleDataset> work) {
    Upkeep.read(dataset, snapshot -> work.accept(new VisibleDataset(snapshot, settings, visible)));
  }

  /** The terms that may spell a name. Only for use within {@link #read}. */
  List<Node> spellings(Urn name, Namespaces namespaces) {
    return Upkeep.spellings(dataset, settings, namespaces, name.key());
  }

  /**
   * Hands over the first visible matches in any graph. Only for use within {@link #read}.
   *
   * @return whether there were more
   */
  boolean find(Node subject, Node predicate, Node object, long limit, Consumer<Triple> action) {
    Iterator<Quad> matches = dataset.find(Node.ANY, subject, predicate, object);
    try {
      Iterator<Quad> shown = Iter.filter(matches, visible);
      for (long found = 0; found < limit && shown.hasNext(); found++) {
        action.accept(shown.next().asTriple());
      }
      return shown.hasNext();
    } finally {
      Iter.close(matches);
    }
  }
}
