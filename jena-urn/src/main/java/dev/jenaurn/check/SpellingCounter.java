package dev.jenaurn.check;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.file.Place;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.work.Spill;
import dev.jenaurn.name.Urn;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.PeekIterator;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Counts the spellings of names in RDF, in bounded memory. */
final class SpellingCounter implements AutoCloseable {
  /**
   * Properties and subjects repeat soon, and are counted in memory instead of being sorted again.
   */
  private static final int RECENT_CHARACTERS = 1 << 19;

  private final Checker.Options options;
  private final NameTerms terms;
  private final Consumer<RankedFinding> findings;
  private final Spill<Sighting> sorted;
  private final Map<String, Sighting> recent = new HashMap<>();
  private long recentCharacters;
  private long uses;
  private long ignored;

  /** Reports at once a literal whose datatype does not fit its name, as no spelling shows that. */
  SpellingCounter(Checker.Options options, Consumer<RankedFinding> findings) {
    this.options = options;
    this.findings = findings;
    this.terms = new NameTerms(options.namespaces, options.irisOnly);
    this.sorted = new Spill<>(options.memory, Sighting::read, Sighting.BY_NAME);
  }

  /** Counts a term, if it is a name or is meant as one. */
  void add(Node term, @Nullable Node property, Supplier<Place> place) {
    NameTerms.Found found = terms.find(term, property);
    if (found == null) {
      addIfUrl(term, property, place);
      return;
    }
    Urn name = found.name();
    Sighting.Holder holder = found.isString() ? Sighting.Holder.STRING : Sighting.Holder.TERM;
    long position = uses;
    if (count(found.text(), holder, name, place)
        && name != null
        && name.isValid()
        && term.isLiteral()
        && term.getLiteralDatatype() instanceof UrnDatatype type) {
      Sighting at = new Sighting(found.text(), holder, found.text(), position, place.get());
      type.problem(name)
          .ifPresent(
              problem -> findings.accept(RankedFinding.of(Finding.Kind.FLAWED, at, problem, "")));
    }
  }

  private void addIfUrl(Node term, @Nullable Node property, Supplier<Place> place) {
    String url = options.urls ? terms.text(term, property) : null;
    if (url != null && !Terms.isProse(term)) {
      options
          .namespaces
          .fromUrl(DoubledResolvers.innermost(url, options.namespaces))
          .ifPresent(name -> count(url, Sighting.Holder.URL, name, place));
    }
  }

  /** False if the name is one to ignore. */
  private boolean count(
      String text, Sighting.Holder holder, @Nullable Urn name, Supplier<Place> place) {
    Sighting known = recent.get(text);
    if (known != null) {
      known.uses++;
      uses++;
      return true;
    }
    String normal = name == null ? "" : name.normalize().toString();
    if (options.ignored.has(text, name)) {
      ignored++;
      return false;
    }
    recent.put(text, new Sighting(text, holder, normal, uses++, place.get()));
    recentCharacters += text.length() + 1;
    if (recentCharacters > RECENT_CHARACTERS) {
      forgetRecent();
    }
    return true;
  }

  private void forgetRecent() {
    recent.values().forEach(sorted::add);
    recent.clear();
    recentCharacters = 0;
  }

  /** How often a name is written. */
  long uses() {
    return uses;
  }

  /** How often a name is written that is to be ignored. */
  long ignored() {
    return ignored;
  }

  /**
   * Gives each distinct spelling once, in the order of normal forms. Nothing may be added after.
   */
  void forEach(Consumer<Sighting> action) {
    forgetRecent();
    long done = 0;
    for (PeekIterator<Sighting> all = PeekIterator.create(sorted.iterator()); all.hasNext(); ) {
      Sighting first = all.next();
      while (all.hasNext() && all.peek().text.equals(first.text)) {
        first.uses += all.next().uses;
      }
      action.accept(first);
      done += first.uses;
      options.progress.examined(done, uses);
    }
  }

  @Override
  public void close() {
    sorted.close();
  }
}
