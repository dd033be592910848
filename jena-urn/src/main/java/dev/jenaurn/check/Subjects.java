package dev.jenaurn.check;

import dev.jenaurn.file.Place;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.work.Spill;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.atlas.iterator.PeekIterator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * The names that are subjects, in bounded memory. Those that one normal form has several of would
 * become one by a repair.
 */
final class Subjects extends StreamRDFBase implements AutoCloseable {
  /**
   * Zotero keeps an article's volume and DOI on the node of its journal, and spells the ISSN as the
   * article did. Made one, two such nodes would give each article the other's DOI.
   */
  static final String ZOTERO = "http://www.zotero.org/namespaces/export#";

  static final String WOULD_MERGE = "its repair would make two described subjects one";

  private static final int SPELLINGS_LISTED = 20;

  private final Function<Node, NameTerms.@Nullable Found> names;
  private final Spill<Sighting> subjects =
      new Spill<>(Spill.defaultMemory(), Sighting::read, Sighting.BY_NAME);
  private @Nullable Node last;
  private boolean isAnyRepaired;

  Subjects(Function<Node, NameTerms.@Nullable Found> names) {
    this.names = names;
  }

  static boolean isZoteros(DatasetGraph dataset) {
    return dataset.contains(
        Node.ANY, Node.ANY, NodeFactory.createURI(ZOTERO + "itemType"), Node.ANY);
  }

  @Override
  public void quad(Quad quad) {
    add(quad.getSubject());
  }

  @Override
  public void triple(Triple triple) {
    add(triple.getSubject());
  }

  private void add(Node subject) {
    NameTerms.Found found = subject.equals(last) ? null : names.apply(subject);
    last = subject;
    if (found != null) {
      String repaired = found.repair().orElse(found.text());
      isAnyRepaired |= !repaired.equals(found.text());
      subjects.add(new Sighting(found.text(), Sighting.Holder.TERM, repaired, 0, Place.NOWHERE));
    }
  }

  /**
   * Gives each normal form that several subjects have, with the first of their spellings. Call it
   * once.
   */
  void forEachShared(BiConsumer<String, List<String>> action) {
    for (PeekIterator<Sighting> all =
            PeekIterator.create(isAnyRepaired ? subjects.iterator() : Collections.emptyIterator());
        all.hasNext(); ) {
      String name = all.peek().normal;
      Set<String> spellings = new LinkedHashSet<>();
      while (all.hasNext() && all.peek().normal.equals(name)) {
        String text = all.next().text;
        if (spellings.size() < SPELLINGS_LISTED) {
          spellings.add(text);
        }
      }
      if (spellings.size() > 1) {
        action.accept(name, List.copyOf(spellings));
      }
    }
  }

  /** The normal forms that several subjects of some data have. */
  static Set<String> sharedIn(Consumer<StreamRDF> data, NameTerms names) {
    Set<String> shared = new HashSet<>();
    try (Subjects subjects = new Subjects(subject -> names.find(subject, null))) {
      data.accept(subjects);
      subjects.forEachShared((name, spellings) -> shared.add(name));
    }
    return shared;
  }

  @Override
  public void close() {
    subjects.close();
  }
}
