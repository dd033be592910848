package dev.jenaurn.check;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Nbn;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** The edit that one rewrite makes, and its account of it. */
final class NameRepairs implements RdfEdit, AutoCloseable {

  private final NameTerms names;
  private final RewriteListener listener;

  private final Ignored ignored;

  /** The normal forms whose spellings all stay. */
  private final Set<String> keptApart;

  private final Subjects subjects = new Subjects(subject -> repairable(subject, null));
  private long changed;
  private long left;

  NameRepairs(NameTerms names, Ignored ignored, Set<String> keptApart, RewriteListener listener) {
    this.ignored = ignored;
    this.keptApart = keptApart;
    this.names = names;
    this.listener = listener;
  }

  /** Repairs a statement that comes from no file. */
  Quad repair(Quad quad) {
    statement(quad);
    return RdfEdit.mapping((term, property) -> respell(term, property, () -> Place.NOWHERE))
        .mapTerms(quad);
  }

  private NameTerms.@Nullable Found find(Node term, @Nullable Node property) {
    NameTerms.Found found = names.find(term, property);
    return found == null || ignored.has(found.text(), found.name()) ? null : found;
  }

  private NameTerms.@Nullable Found repairable(Node term, @Nullable Node property) {
    NameTerms.Found found = find(term, property);
    return found != null
            && !keptApart.isEmpty()
            && found.repair().filter(keptApart::contains).isPresent()
        ? null
        : found;
  }

  @Override
  public Node map(Node term, @Nullable Node property) {
    boolean mayStay = !keptApart.isEmpty() || !ignored.prefixes().isEmpty();
    return mayStay && repairable(term, property) == null ? term : names.map(term, property);
  }

  @Override
  public void term(Node term, @Nullable Node property, Supplier<Place> place) {
    respell(term, property, place);
  }

  @Override
  public Node respell(Node term, @Nullable Node property, Supplier<Place> place) {
    NameTerms.Found found = find(term, property);
    if (found == null) {
      return term;
    }
    String repair = found.repair().orElse(null);
    if (repair == null || (!repair.equals(found.text()) && keptApart.contains(repair))) {
      left++;
      listener.left(
          place.get(), found.text(), repair == null ? whyLeft(found) : Subjects.WOULD_MERGE);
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
    if (ignored.has(iri, null) || ignored.has(repaired, null)) {
      return iri;
    }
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
    subjects.quad(statement);
  }

  /** Reports the subjects that have become one. */
  Rewriter.Summary finish() {
    AtomicLong merged = new AtomicLong();
    subjects.forEachShared(
        (name, spellings) -> {
          merged.incrementAndGet();
          listener.merged(name, spellings);
        });
    return new Rewriter.Summary(changed, left, merged.get());
  }

  @Override
  public void close() {
    subjects.close();
  }
}
