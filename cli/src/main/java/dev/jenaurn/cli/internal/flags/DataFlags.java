package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.links.lock.DocumentSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for the data of a query or a server, as a mixin. */
public final class DataFlags {
  @Option(names = "--data", paramLabel = "FILE", description = "RDF to load. Repeat it for more.")
  public List<Path> files = new ArrayList<>();

  @Option(
      names = "--imports",
      description = "Also load its owl:imports, from the lock or the archives.")
  private boolean imports;

  @Mixin public DatedRdfFlags rdf = new DatedRdfFlags();

  public void load(Terminal terminal, Resolver resolver, DatasetGraph dataset) {
    DocumentSource source = rdf.use(terminal, resolver, imports);
    if (imports && !rdf.readsAddresses() && resolver.archives().isEmpty()) {
      throw CommandException.usage("--imports needs a --lock or an --archive");
    }
    List<RdfFile> inputs = files.stream().map(file -> rdf.file(Input.of(terminal, file))).toList();
    if (imports) {
      source.readWithImports(inputs, StreamRDFLib.dataset(dataset));
    } else {
      inputs.forEach(input -> RdfSource.load(input, StreamRDFLib.dataset(dataset)));
    }
  }
}
