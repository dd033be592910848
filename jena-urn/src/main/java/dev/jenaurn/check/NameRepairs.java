package dev.jenaurn.check;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.work.Spill;
import dev.jenaurn.name.Nbn;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.PeekIterator;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** The edit that one rewrite makes, and its account of it. */
final class NameRepairs implements RdfEdit, AutoCloseable {
  private static final int SPELLINGS_LISTED = 20;

  private final NameTerms names;
  private final RewriteListener listener;

  /** Each subject that is a name, with the IRI that it gets as its normal form. */
  private final Spill<Sighting> subjects =
      new Spill<>(Spill.defaultMemory(), Sighting::read, Sighting.BY_NAME);

  private @Nullable Node lastSubject;
  private boolean aSubjectChanged;
  private long changed;
  private long left;

  NameRepairs(NameTerms names, RewriteListener listener) {
    this.names = names;
    this.listener = listener;
  }

  /** Repairs a statement that comes from no file. */
  Quad repair(Quad quad) {
    statement(quad);
    return RdfEdit.mapping((term, property) -> respell(term, property, () -> Place.NOWHERE))
        .mapTerms(quad);
  }

  @Override
  public Node map(Node term, @Nullable Node property) {
    return names.map(term, property);
  }

  @Override
  public void term(Node term, @Nullable Node property, Supplier<Place> place) {
    respell(term, property, place);
  }

  @Override
  public Node respell(Node term, @Nullable Node property, Supplier<Place> place) {
    NameTerms.Found found = names.find(term, property);
    if (found == null) {
      return term;
    }
    String repair = found.repair().orElse(null);
    if (repair == null) {
      left++;
      listener.left(place.get(), found.text(), whyLeft(found));
      return term;
    }
    report(found.text(), repair, place);
    return repair.equals(found.text()) ? term : Terms.respell(term, repair);
  }

  private String whyLeft(NameTerms.Found found) {
    try {
      Urn normal = names.namespaces().parse(found.text()).normalize();
      if (normal.isValid()) {
        return NameInspector.NEVER_ESCAPED;
      }
      return Nbn.isNationalForm(normal) ? normal.notes().get(0) : normal.flaws().get(0).message();
    } catch (UrnParseException e) {
      return e.reason();
    }
  }

  @Override
  public String namespace(String iri, Supplier<Place> place) {
    String repaired = names.repairNamespace(iri);
    report(iri, repaired, place);
    return repaired;
  }

  private void report(String from, String to, Supplier<Place> place) {
    if (!to.equals(from)) {
      changed++;
      listener.changed(place.get(), from, to);
    }
  }

  @Override
  public void statement(Quad statement) {
    Node subject = statement.getSubject();
    NameTerms.Found found = subject.equals(lastSubject) ? null : names.find(subject, null);
    lastSubject = subject;
    if (found != null) {
      String repaired = found.repair().orElse(found.text());
      aSubjectChanged |= !repaired.equals(found.text());
      subjects.add(new Sighting(found.text(), Sighting.Holder.TERM, repaired, 0, Place.NOWHERE));
    }
  }

  /** Reports the subjects that have become one. */
  Rewriter.Summary finish() {
    long merged = 0;
    if (aSubjectChanged) {
      for (PeekIterator<Sighting> all = PeekIterator.create(subjects.iterator()); all.hasNext(); ) {
        String name = all.peek().normal;
        Set<String> spellings = new LinkedHashSet<>();
        while (all.hasNext() && all.peek().normal.equals(name)) {
          String text = all.next().text;
          if (spellings.size() < SPELLINGS_LISTED) {
            spellings.add(text);
          }
        }
        if (spellings.size() > 1) {
          merged++;
          listener.merged(name, List.copyOf(spellings));
        }
      }
    }
    return new Rewriter.Summary(changed, left, merged);
  }

  @Override
  public void close() {
    subjects.close();
  }
}
