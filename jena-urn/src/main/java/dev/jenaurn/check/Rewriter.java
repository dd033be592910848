package dev.jenaurn.check;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.rdf.RdfSource;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.name.Namespaces;
import java.io.OutputStream;
import java.util.Optional;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;

/**
 * Puts the names in RDF into normal form, and changes nothing else.
 *
 * <pre>{@code
 * Rewriter.standard().rewrite(RdfFile.of(path), out);
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Rewriter {
  private final NameTerms names;

  private Rewriter(NameTerms names) {
    this.names = names;
  }

  /** Rewrites IRIs and literals by the rules of {@link Namespaces#standard}. */
  public static Rewriter standard() {
    return new Rewriter(new NameTerms(Namespaces.standard(), false));
  }

  /** Applies these rules, which may include declared namespaces. */
  public Rewriter withNamespaces(Namespaces namespaces) {
    return new Rewriter(new NameTerms(namespaces, names.irisOnly()));
  }

  /** Leaves all literals as they are, if true. */
  public Rewriter withIrisOnly(boolean irisOnly) {
    return new Rewriter(new NameTerms(names.namespaces(), irisOnly));
  }

  /** A stream that rewrites statements, and passes them on. */
  public StreamRDF into(StreamRDF destination) {
    return names.into(destination);
  }

  /**
   * Writes a file in its own syntax, or in the one that is given.
   *
   * @throws RdfFileException if the file cannot be read
   */
  public void rewrite(RdfFile file, Optional<Lang> syntax, OutputStream out) {
    try (RdfSource source = RdfSource.open(file)) {
      source.rewrite(names, syntax.orElse(source.syntax()), out);
    }
  }
}
