package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.cli.internal.rdf.MappedStream;
import dev.jenaurn.cli.internal.rdf.RdfSource;
import dev.jenaurn.cli.internal.rdf.Syntaxes;
import dev.jenaurn.cli.internal.rdf.TermListener;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.name.Uris;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.shared.JenaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for reading RDF, as a mixin. */
public final class RdfFlags {
  /** Something done with an open RDF file. */
  public interface Work {
    void on(RdfSource source) throws IOException;
  }

  @Option(
      names = "--syntax",
      paramLabel = "NAME",
      completionCandidates = SyntaxNames.class,
      description =
          "The syntax of the RDF that is read: turtle, trig, ntriples, nquads, rdfxml, jsonld,"
              + " rdfjson, trix, thrift or protobuf (default: by extension, else by content).")
  private @Nullable String syntax;

  @Option(names = "--base", paramLabel = "IRI", description = "Resolve relative IRIs against this.")
  private @Nullable String base;

  @Option(
      names = "--context",
      paramLabel = "URL=FILE",
      description = "A local copy of a JSON-LD context. None is fetched.")
  private List<String> contexts = new ArrayList<>();

  /** The syntax that an option names. */
  public static Lang syntaxNamed(String option, String name) {
    return Syntaxes.named(name)
        .orElseThrow(
            () ->
                CommandException.usage(
                    option + ": '" + name + "' is none of " + String.join(", ", Syntaxes.names())));
  }

  /** Opens an input for some work. Bad RDF fails the command, naming the file and the place. */
  public void open(Input input, Work work) {
    Lang known =
        syntax == null
            ? Syntaxes.ofFile(input.name()).orElse(null)
            : syntaxNamed("--syntax", syntax);
    if (base != null && Uris.normalize(base).isEmpty()) {
      throw CommandException.usage("--base: '" + base + "' is not an absolute IRI");
    }
    String hint = "";
    try (InputStream in = input.open()) {
      RdfSource source = new RdfSource(in, known, contextCopies());
      if (known == null) {
        hint = " (read as " + source.syntax().getLabel() + "; --syntax names another)";
      }
      if (base != null) {
        source.setBase(base);
      }
      work.on(source);
    } catch (RiotParseException e) {
      String place = new Place(input.name(), e.getLine(), e.getCol()).toString();
      throw CommandException.failure(place + ": " + Words.brief(e.getOriginalMessage()) + hint, e);
    } catch (IOException | UncheckedIOException | JenaException | AtlasException e) {
      throw input.failure(e);
    }
  }

  /** Makes IRIs absolute for another syntax, which may have no relative ones. */
  public void resolveIfConverted(Input input, RdfSource source, Lang target) {
    if (!target.equals(source.syntax())) {
      resolveAgainstFile(input, source);
    }
  }

  /** Resolves relative IRIs against the file's own address, as Jena does, unless told another. */
  private void resolveAgainstFile(Input input, RdfSource source) {
    String address = input.address();
    if (base == null && address != null) {
      source.setBase(address);
    }
  }

  /** Reads an input as data to be queried: its blank nodes are its own, and its IRIs absolute. */
  public void load(Input input, StreamRDF out) {
    String scope = UUID.randomUUID() + "-";
    open(
        input,
        source -> {
          resolveAgainstFile(input, source);
          source.read(
              TermListener.NONE,
              new MappedStream(
                  out,
                  term ->
                      term.isBlank()
                          ? NodeFactory.createBlankNode(scope + term.getBlankNodeLabel())
                          : term));
        });
  }

  private Map<String, Path> contextCopies() {
    Map<String, Path> copies = new HashMap<>();
    for (String context : contexts) {
      int equals = context.lastIndexOf('=');
      if (equals <= 0) {
        throw CommandException.usage("--context: write it as URL=FILE, not as '" + context + "'");
      }
      copies.put(context.substring(0, equals), Path.of(context.substring(equals + 1)));
    }
    return copies;
  }

  /** For the completion script. */
  static final class SyntaxNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Syntaxes.names().iterator();
    }
  }
}
