package dev.jenaurn.check;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.name.Namespaces;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * Puts the names in RDF into normal form, and changes nothing else.
 *
 * <pre>{@code
 * Rewriter.standard().rewrite(graph);
 * Rewriter.standard().rewrite(RdfFile.of(path), out);
 * }</pre>
 *
 * <p>A term changes only if the result is a valid name. No character of a string is escaped, and
 * the templates, patterns and prefixes of R2RML, SHACL and the like are not taken for names.
 * Instances are immutable.
 */
public final class Rewriter {
  /**
   * What a rewrite did. A name counts each time that it is written.
   *
   * @param changed the names and prefixes that were given another spelling
   * @param left the flawed or unreadable names that stay as they are
   * @param merged the subjects that had several spellings, and now have one
   */
  public record Summary(long changed, long left, long merged) {}

  private static final class Options extends Copyable<Options> {
    Namespaces namespaces = Namespaces.standard();
    boolean irisOnly;
    @Nullable Lang syntax;
    boolean reformat;
    RewriteListener listener = new RewriteListener() {};
  }

  private final Options options;

  private Rewriter(Options options) {
    this.options = options;
  }

  /** Rewrites IRIs and literals by the rules of {@link Namespaces#standard}. */
  public static Rewriter standard() {
    return new Rewriter(new Options());
  }

  /** Applies these rules, which may include declared namespaces. */
  public Rewriter withNamespaces(Namespaces namespaces) {
    return with(copy -> copy.namespaces = namespaces);
  }

  /** Leaves all literals as they are, if true. */
  public Rewriter withIrisOnly(boolean irisOnly) {
    return with(copy -> copy.irisOnly = irisOnly);
  }

  /** Writes files in this syntax. A file in another keeps only its statements and prefixes. */
  public Rewriter withSyntax(Lang syntax) {
    return with(copy -> copy.syntax = syntax);
  }

  /** If true, writes a file anew even in its own syntax, with only its statements and prefixes. */
  public Rewriter withReformat(boolean reformat) {
    return with(copy -> copy.reformat = reformat);
  }

  /** Reports each change, each name that is left, and each merged subject. */
  public Rewriter withListener(RewriteListener listener) {
    return with(copy -> copy.listener = listener);
  }

  private Rewriter with(Consumer<Options> change) {
    return new Rewriter(options.with(change));
  }

  /**
   * Writes a file with its names repaired. In its own syntax, a text keeps every other byte. The
   * output is flushed and not closed.
   *
   * @throws RdfFileException if the file cannot be read, or cannot be edited in place
   * @throws UncheckedIOException if the output fails
   */
  public Summary rewrite(RdfFile file, OutputStream out) {
    try (RdfSource source = RdfSource.open(file);
        NameRepairs repairs = repairs()) {
      source.write(
          repairs,
          options.syntax == null ? source.syntax() : options.syntax,
          options.reformat,
          out);
      return repairs.finish();
    }
  }

  /** Repairs the names in a graph, in place. */
  public Summary rewrite(Graph graph) {
    return rewrite(DatasetGraphFactory.wrap(graph));
  }

  /** Repairs the names in a dataset, in place. The caller starts a transaction if one is needed. */
  public Summary rewrite(DatasetGraph dataset) {
    try (NameRepairs repairs = repairs()) {
      Map<Quad, Quad> changes = new LinkedHashMap<>();
      dataset
          .find()
          .forEachRemaining(
              quad -> {
                Quad repaired = repairs.repair(quad);
                if (!repaired.equals(quad)) {
                  changes.put(quad, repaired);
                }
              });
      changes.keySet().forEach(dataset::delete);
      changes.values().forEach(dataset::add);
      return repairs.finish();
    }
  }

  /**
   * A stream that repairs statements and passes them on. It reports merged subjects when it
   * finishes.
   */
  public StreamRDF into(StreamRDF destination) {
    return new StreamRDFWrapper(destination) {
      private NameRepairs repairs = repairs();

      @Override
      public void triple(Triple triple) {
        super.triple(repairs.repair(Quad.create(Quad.defaultGraphIRI, triple)).asTriple());
      }

      @Override
      public void quad(Quad quad) {
        super.quad(repairs.repair(quad));
      }

      @Override
      public void finish() {
        try (NameRepairs done = repairs) {
          repairs = repairs();
          done.finish();
        }
        super.finish();
      }
    };
  }

  private NameRepairs repairs() {
    return new NameRepairs(new NameTerms(options.namespaces, options.irisOnly), options.listener);
  }
}
