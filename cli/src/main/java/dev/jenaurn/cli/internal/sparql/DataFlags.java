package dev.jenaurn.cli.internal.sparql;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.date.HumanDates;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.cli.internal.flags.Flags;
import dev.jenaurn.cli.internal.flags.RdfFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.rdf.RdfSource;
import dev.jenaurn.links.lock.DocumentSource;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for the data of a query or a server, and for where its web addresses are read. */
final class DataFlags {
  @Option(names = "--data", paramLabel = "FILE", description = "RDF to load. Repeat it for more.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--imports",
      description = "Also load its owl:imports, from the lock or the archives.")
  private boolean imports;

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "Read FROM, LOAD, imports and contexts from the archives at this date.")
  private @Nullable String asOf;

  @Mixin private RdfFlags rdf = new RdfFlags();

  private final Set<String> told = ConcurrentHashMap.newKeySet();

  /** Whether plain web addresses have somewhere to be read from. */
  boolean readsAddresses() {
    return asOf != null || rdf.lock().isPresent();
  }

  void load(Terminal terminal, Resolver resolver, DatasetGraph dataset) {
    if (resolver.archives().isEmpty() && (asOf != null || (imports && rdf.lock().isEmpty()))) {
      throw CommandException.usage(
          asOf != null ? "--as-of needs an --archive" : "--imports needs a --lock or an --archive");
    }
    Context settings = new Context().set(ArchiveSettings.RESOLVER, resolver);
    setIn(terminal, settings);
    DocumentSource source = DocumentSource.of(settings);
    List<RdfFile> inputs =
        files.stream()
            .map(file -> Input.of(terminal, file))
            .map(input -> readsAddresses() || imports ? rdf.file(input, source) : rdf.file(input))
            .toList();
    if (imports) {
      source.readWithImports(inputs, StreamRDFLib.dataset(dataset));
    } else {
      inputs.forEach(input -> RdfSource.load(input, StreamRDFLib.dataset(dataset)));
    }
  }

  void setIn(Terminal terminal, Context context) {
    rdf.lock().ifPresent(lock -> lock.setIn(context));
    Flags.apply(
        context,
        "--as-of",
        asOf,
        (given, date) -> given.set(DocumentSource.AS_OF, HumanDates.read(date, Instant.now())));
    DocumentSource.of(new Context()).withListener(note -> tell(terminal, note)).setIn(context);
  }

  private void tell(Terminal terminal, String note) {
    if (told.add(note)) {
      terminal.warn("note: " + note);
    }
  }
}
