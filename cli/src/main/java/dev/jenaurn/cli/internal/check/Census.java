package dev.jenaurn.cli.internal.check;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;

/** Counts the spellings of names in RDF, in bounded memory. */
public final class Census implements AutoCloseable {
  /** Properties and subjects repeat soon, and are counted here instead of being sorted again. */
  private static final int RECENT_CHARACTERS = 1 << 19;

  private final Namespaces namespaces;
  private final NameTerms terms;
  private final Consumer<Finding> findings;
  private final Spill<Spelling> sorted;
  private final Map<String, Spelling> recent = new HashMap<>();
  private long recentCharacters;
  private long uses;

  /**
   * A literal whose datatype does not fit its name is a finding at once: no spelling shows that.
   */
  public Census(Namespaces namespaces, boolean irisOnly, long memory, Consumer<Finding> findings) {
    this.findings = findings;
    this.namespaces = namespaces;
    this.terms = new NameTerms(namespaces, irisOnly);
    this.sorted = new Spill<>(memory, Spelling::read, Spelling.BY_NAME);
  }

  /** Counts a term, if it is a name or is meant as one. */
  public void add(Node term, int file, long line, long column) {
    String text = terms.text(term);
    if (text == null) {
      return;
    }
    Urn name = namespaces.tryParse(text).orElse(null);
    if ((name == null && !NameTerms.claimsToBeName(term, text)) || Terms.isProse(term)) {
      return;
    }
    if (name != null
        && term.isLiteral()
        && term.getLiteralDatatype() instanceof UrnDatatype type
        && name.isValid()) {
      Spelling at = new Spelling(text, text, uses, file, line, column);
      type.problem(name)
          .ifPresent(problem -> findings.accept(Finding.of(Finding.Kind.FLAWED, at, problem)));
    }
    Spelling known = recent.get(text);
    if (known != null) {
      known.count++;
    } else {
      String normal = name == null ? "" : name.normalize().toString();
      recent.put(text, new Spelling(text, normal, uses, file, line, column));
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
  public void forEach(Consumer<Spelling> action) {
    forgetRecent();
    Spelling first = null;
    for (Iterator<Spelling> all = sorted.iterator(); all.hasNext(); ) {
      Spelling next = all.next();
      if (first != null && first.text.equals(next.text)) {
        first.count += next.count;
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
