package dev.jenaurn.check;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.work.AtomicFile;
import dev.jenaurn.name.Namespaces;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
   * @param left the names that stay as they are, though they are unreadable or not in normal form
   * @param merged the subjects that had several spellings, and now have one
   */
  public record Summary(long changed, long left, long merged) {}

  private static final class Options extends Copyable<Options> {
    Namespaces namespaces = Namespaces.standard();
    boolean irisOnly;
    @Nullable Lang syntax;
    boolean reformat;
    Ignored ignored = Ignored.NONE;

    /** Null to merge in all but a Zotero export. */
    @Nullable Boolean merges;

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

  /**
   * Leaves each name whose spelling or normal form starts with one of these, in any case.
   *
   * @throws IllegalArgumentException if one is empty
   */
  public Rewriter withIgnored(Collection<String> prefixes) {
    Ignored ignored = new Ignored(List.copyOf(prefixes));
    return with(copy -> copy.ignored = ignored);
  }

  /**
   * If false, leaves the names whose repair would make two described subjects one. That takes a
   * second reading, for which a stream is held back until it finishes. The default is true, but
   * false for a Zotero export.
   */
  public Rewriter withMerging(boolean merges) {
    return with(copy -> copy.merges = merges);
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
    try (RdfSource source = RdfSource.open(file)) {
      if (merges(source.opensWith(Subjects.ZOTERO))) {
        return write(source, Set.of(), out);
      } else if (file.path().filter(Files::isRegularFile).isPresent()) {
        return rewrite(file, Subjects.sharedIn(source::read, names()), out);
      }
      // Other bytes may not be had twice.
      try (AtomicFile copy = AtomicFile.temporary();
          OutputStream bytes = Files.newOutputStream(copy.draft())) {
        source.write(RdfEdit.NONE, source.syntax(), false, bytes);
        RdfFile again =
            RdfFile.of(file.name(), () -> Files.newInputStream(copy.draft()))
                .withSyntax(source.syntax())
                .withContexts(file.contexts());
        RdfFile based = file.base().map(again::withBase).orElse(again);
        try (RdfSource first = RdfSource.open(based)) {
          return rewrite(based, Subjects.sharedIn(first::read, names()), out);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private Summary rewrite(RdfFile file, Set<String> keptApart, OutputStream out) {
    try (RdfSource source = RdfSource.open(file)) {
      return write(source, keptApart, out);
    }
  }

  private Summary write(RdfSource source, Set<String> keptApart, OutputStream out) {
    try (NameRepairs repairs = repairs(keptApart)) {
      source.write(
          repairs,
          options.syntax == null ? source.syntax() : options.syntax,
          options.reformat,
          out);
      return repairs.finish();
    }
  }

  private boolean merges(boolean isZoteros) {
    return options.merges == null ? !isZoteros : options.merges;
  }

  /** Repairs the names in a graph, in place. */
  public Summary rewrite(Graph graph) {
    return rewrite(DatasetGraphFactory.wrap(graph));
  }

  /** Repairs the names in a dataset, in place. The caller starts a transaction if one is needed. */
  public Summary rewrite(DatasetGraph dataset) {
    Set<String> keptApart =
        merges(Subjects.isZoteros(dataset))
            ? Set.of()
            : Subjects.sharedIn(out -> dataset.find().forEachRemaining(out::quad), names());
    try (NameRepairs repairs = repairs(keptApart)) {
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
      private final List<Quad> held = new ArrayList<>();
      private NameRepairs repairs = repairs(Set.of());
      private boolean holds = !merges(false);

      @Override
      public void prefix(String prefix, String iri) {
        holds |= !merges(iri.equals(Subjects.ZOTERO));
        super.prefix(prefix, iri);
      }

      @Override
      public void triple(Triple triple) {
        quad(Quad.create(Quad.tripleInQuad, triple));
      }

      @Override
      public void quad(Quad quad) {
        if (holds) {
          held.add(quad);
        } else {
          send(quad, repairs);
        }
      }

      private void send(Quad quad, NameRepairs edit) {
        if (quad.isTriple()) {
          super.triple(edit.repair(Quad.create(Quad.defaultGraphIRI, quad.asTriple())).asTriple());
        } else {
          super.quad(edit.repair(quad));
        }
      }

      @Override
      public void finish() {
        try (NameRepairs done = repairs;
            NameRepairs apart =
                repairs(Subjects.sharedIn(out -> held.forEach(out::quad), names()))) {
          held.forEach(quad -> send(quad, apart));
          held.clear();
          repairs = repairs(Set.of());
          done.finish();
        }
        super.finish();
      }
    };
  }

  private NameTerms names() {
    return new NameTerms(options.namespaces, options.irisOnly);
  }

  private NameRepairs repairs(Set<String> keptApart) {
    return new NameRepairs(names(), options.ignored, keptApart, options.listener);
  }
}
