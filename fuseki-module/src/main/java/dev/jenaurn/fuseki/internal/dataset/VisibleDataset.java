package dev.jenaurn.fuseki.internal.dataset;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;

/** One published dataset, as far as one caller may see it. Nothing else here reads a dataset. */
record VisibleDataset(DatasetGraph dataset, Spellings spellings, Predicate<Quad> visible) {
  /** Runs work in a read transaction, with the terms that may spell the name with this key. */
  void read(String key, Consumer<List<Node>> work) {
    spellings.read(
        odd -> {
          List<Node> terms = new ArrayList<>(odd.apply(key));
          terms.add(NodeFactory.createURI(key));
          work.accept(terms);
          return terms;
        });
  }

  /** Runs work in a read transaction. */
  void read(Runnable work) {
    read("", terms -> work.run());
  }

  /** Hands over the first visible matches in any graph. Only for use within {@link #read}. */
  void find(Node subject, Node predicate, Node object, long limit, Consumer<Triple> action) {
    Iterator<Quad> matches = dataset.find(Node.ANY, subject, predicate, object);
    try {
      long found = 0;
      while (found < limit && matches.hasNext()) {
        Quad quad = matches.next();
        if (visible.test(quad)) {
          action.accept(quad.asTriple());
          found++;
        }
      }
    } finally {
      Iter.close(matches);
    }
  }
}
