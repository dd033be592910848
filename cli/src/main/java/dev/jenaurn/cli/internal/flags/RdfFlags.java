package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.links.lock.DocumentSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.StreamRDF;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for reading RDF, as a mixin. */
public class RdfFlags {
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

  @Option(names = "--lock", paramLabel = "DIR", description = "Read web addresses from this lock.")
  private @Nullable Path lockFolder;

  private @Nullable DocumentSource lock;

  /** The syntax that an option names. */
  public static Lang syntaxNamed(String option, String name) {
    return Format.named(name)
        .orElseThrow(
            () ->
                CommandException.usage(
                    option + ": '" + name + "' is none of " + String.join(", ", Format.names())));
  }

  /** An input, to be read as the options say. */
  public RdfFile file(Input input) {
    Map<String, Path> copies = contextCopies();
    JsonLdContexts local = JsonLdContexts.ofFiles(copies);
    JsonLdContexts others =
        source().map(DocumentSource::contexts).map(this::withCure).orElse(local);
    RdfFile file =
        input.asRdf().withContexts(url -> (copies.containsKey(url) ? local : others).find(url));
    if (syntax != null) {
      file = file.withSyntax(syntaxNamed("--syntax", syntax));
    }
    return Flags.apply(file, "--base", base, RdfFile::withBase);
  }

  private JsonLdContexts withCure(JsonLdContexts contexts) {
    return url -> {
      try {
        return contexts.find(url);
      } catch (RiotException e) {
        boolean isUnlocked =
            lockFolder != null && String.valueOf(e.getMessage()).endsWith("not in the lock");
        throw isUnlocked
            ? new RiotException(e.getMessage() + Failures.lockLine(url, String.valueOf(lockFolder)))
            : e;
      }
    };
  }

  /** Reads an input as data to be queried: its blank nodes are its own, and its IRIs absolute. */
  public void load(Input input, StreamRDF out) {
    RdfSource.load(file(input), out);
  }

  /** Where the contexts come from of which there is no local copy. */
  Optional<DocumentSource> source() {
    return lock();
  }

  Optional<DocumentSource> lock() {
    try {
      if (lock == null && lockFolder != null) {
        lock = DocumentSource.lock(lockFolder);
      }
      return Optional.ofNullable(lock);
    } catch (IOException e) {
      throw CommandException.usage("--lock: " + Failures.describe(e));
    }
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

  /** The values of {@code --syntax} that the completion script offers. */
  static final class SyntaxNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Format.names().iterator();
    }
  }
}
