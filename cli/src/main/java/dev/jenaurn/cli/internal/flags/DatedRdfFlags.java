package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.links.lock.DocumentSource;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for reading RDF in a command that has archives, as a mixin. */
public final class DatedRdfFlags extends RdfFlags {
  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "Read contexts, imports, FROM and LOAD from the archives at this date.")
  private @Nullable String asOf;

  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private @Nullable DocumentSource source;

  /** Whether plain web addresses have somewhere to be read from. */
  public boolean readsAddresses() {
    return asOf != null || lock().isPresent();
  }

  /**
   * Has contexts read from the archives too, where a date, a lock or else the caller asks for that.
   */
  public DocumentSource use(Terminal terminal, Resolver archives, boolean always) {
    if (asOf != null && archives.archives().isEmpty()) {
      throw CommandException.usage("--as-of needs an --archive");
    }
    Context settings = new Context().set(ArchiveSettings.RESOLVER, archives);
    setIn(terminal, settings);
    DocumentSource documents = DocumentSource.of(settings);
    source = always || readsAddresses() ? documents : null;
    return documents;
  }

  /** Gives a dataset the lock and the date. */
  public void setIn(Terminal terminal, Context context) {
    lock().ifPresent(lock -> lock.setIn(context));
    Flags.applyDate(context, "--as-of", asOf, (c, date) -> c.set(DocumentSource.AS_OF, date));
    DocumentSource.of(new Context()).withListener(note -> tell(terminal, note)).setIn(context);
  }

  private void tell(Terminal terminal, String note) {
    if (told.add(note)) {
      terminal.warn("note: " + note);
    }
  }

  @Override
  Optional<DocumentSource> source() {
    return Optional.ofNullable(source);
  }
}
