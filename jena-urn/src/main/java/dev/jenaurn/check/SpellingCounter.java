package dev.jenaurn.check;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.file.Place;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.work.Spill;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Counts the spellings of names in RDF, in bounded memory. */
public final class SpellingCounter implements AutoCloseable {
  /** Properties and subjects repeat soon, and are counted here instead of being sorted again. */
  private static final int RECENT_CHARACTERS = 1 << 19;

  private final Namespaces namespaces;
  private final NameTerms terms;
  private final Checker.Progress progress;
  private final Consumer<RankedFinding> findings;
  private final Spill<Sighting> sorted;
  private final Map<String, Sighting> recent = new HashMap<>();
  private long recentCharacters;
  private long uses;

  /**
   * A literal whose datatype does not fit its name is a finding at once: no spelling shows that.
   */
  public SpellingCounter(Checker.Options options, Consumer<RankedFinding> findings) {
    this.findings = findings;
    this.namespaces = options.namespaces;
    this.progress = options.progress;
    this.terms = new NameTerms(namespaces, options.irisOnly);
    this.sorted = new Spill<>(options.memory, Sighting::read, Sighting.BY_NAME);
  }

  /** Counts a term, if it is a name or is meant as one. */
  void add(Node term, @Nullable Node property, Supplier<Place> place) {
    NameTerms.Found found = terms.find(term, property);
    if (found == null) {
      return;
    }
    String text = found.text();
    Urn name = found.name();
    if (name != null
        && term.isLiteral()
        && term.getLiteralDatatype() instanceof UrnDatatype type
        && name.isValid()) {
      Sighting at = new Sighting(text, text, uses, place.get());
      type.problem(name)
          .ifPresent(
              problem -> findings.accept(RankedFinding.of(Finding.Kind.FLAWED, at, problem, "")));
    }
    Sighting known = recent.get(text);
    if (known != null) {
      known.uses++;
    } else {
      String normal = name == null ? "" : name.normalize().toString();
      recent.put(text, new Sighting(text, normal, uses, place.get()));
      recentCharacters += text.length() + 1;
      if (recentCharacters > RECENT_CHARACTERS) {
        forgetRecent();
      }
    }
    uses++;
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

  /**
   * Gives each distinct spelling once, in the order of normal forms. Nothing may be added after.
   */
  public void forEach(Consumer<Sighting> action) {
    forgetRecent();
    Sighting first = null;
    long done = 0;
    for (Iterator<Sighting> all = sorted.iterator(); all.hasNext(); ) {
      Sighting next = all.next();
      done += next.uses;
      progress.examined(done, uses);
      if (first != null && first.text.equals(next.text)) {
        first.uses += next.uses;
        continue;
      } else if (first != null) {
        action.accept(first);
      }
      first = next;
    }
    if (first != null) {
      action.accept(first);
    }
  }

  @Override
  public void close() {
    sorted.close();
  }
}
