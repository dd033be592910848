package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.internal.AddressSource;
import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.lock.internal.document.ArchivedDocuments;
import dev.jenaurn.links.lock.internal.document.ContextLoader;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The documents that the settings of a context give: those of the lock, and else those of the
 * archives. The live web is never read.
 */
public final class Documents implements DocumentFinder {
  private static final Logger LOG = LoggerFactory.getLogger("dev.jenaurn.links.lock");

  private final Context context;
  private final @Nullable LockFolder lock;
  private final @Nullable Temporal date;
  private final RdfLimits limits;

  /** Reads the settings, and throws {@link RiotException} for one that is wrong. */
  public Documents(Context context) {
    this.context = context;
    this.lock = DocumentSettings.lock(context);
    this.date = DocumentSettings.date(context);
    try {
      this.limits = AddressSource.limits(context);
    } catch (ArchiveQueryException e) {
      throw new RiotException(e.getMessage(), e);
    }
  }

  /**
   * What an address gives.
   *
   * @param identity is equal for one document, under whichever address it was had
   * @param digest that of a fetched document's bytes, and else empty
   * @param isOwn whether it is a file of the user's, which alone may name other files
   * @param parser gives Jena's own parser for it
   */
  record Content(
      Object identity,
      String digest,
      boolean isOwn,
      Lang syntax,
      Consumer<StreamRDF> statements,
      Supplier<RDFParserBuilder> parser) {}

  /** An ontology, a vocabulary or a context. A web page is none of those. */
  @Override
  public Document find(DocumentRequest need) {
    return find(need, false);
  }

  /**
   * What an address gives: nothing if it is skipped, and else an own file or a document.
   *
   * @param takesPages whether it may also be a page with RDF in it, as for {@code FROM} and {@code
   *     LOAD}
   */
  Content content(String url, boolean takesPages) {
    DocumentRequest need = DocumentRequest.document(url);
    if (lock != null && lock.content().skips(need)) {
      tell(need, "the lock skips it, so it is left out");
      return new Content(
          need, "", false, Lang.TURTLE, out -> {}, () -> RDFParser.fromString("", Lang.TURTLE));
    } else if (lock != null && lock.ownFile(need).isPresent()) {
      return naming(need, () -> content(lock.fileAt(lock.ownFile(need).orElseThrow()), forFiles()));
    }
    Document document = naming(need, () -> find(need, takesPages));
    String digest = DigestUtils.sha256Hex(document.bytes());
    return new Content(
        List.of(document.origin().location(), digest),
        digest,
        false,
        naming(need, document::lang),
        out ->
            naming(
                need,
                () -> {
                  document.read(this::contextOfDocument, warning -> tell(need, warning), out);
                  return document;
                }),
        () -> naming(need, () -> document.parser(this)));
  }

  /** One of the user's own files, which is read as written. */
  Content content(Path path, JsonLdContexts contexts) {
    RdfFile file = LocalFiles.withLocalContexts(RdfFile.of(path).withContexts(contexts));
    try (RdfSource source = RdfSource.open(file)) {
      Lang syntax = source.syntax();
      return new Content(
          LocalFiles.real(path),
          "",
          true,
          syntax,
          out -> RdfSource.load(file, out),
          () -> new ContextLoader(this, true).addTo(RDFParser.source(path).forceLang(syntax)));
    } catch (RdfFileException e) {
      throw Unavailable.failed(String.valueOf(e.getMessage()), e);
    }
  }

  /** Whether an address is met by an own file that was not mapped to it, and so should have it. */
  boolean expectsOwnIri(DocumentRequest need) {
    return lock != null
        && lock.ownFile(need).isPresent()
        && !lock.content().maps.containsKey(need.url());
  }

  private Document find(DocumentRequest need, boolean takesPages) {
    boolean hasOnlyLock = date == null && !AddressSource.hasArchives(context);
    if (lock != null && (lock.copy(need).isPresent() || hasOnlyLock)) {
      return lock.find(need, limits);
    } else if (!References.isWeb(need.url())) {
      throw Unavailable.absent("it is not an http or https URL");
    } else if (!AddressSource.hasArchives(context)) {
      throw Unavailable.failed(
          (lock == null ? "" : "it is not in the lock, and ")
              + "no archive is named to read it from",
          null);
    }
    Document document = archived(need, takesPages);
    if (lock != null) {
      document = document.withNote("it is not in the lock, and was read " + document.origin());
    }
    document.notes().forEach(note -> tell(need, note));
    return document;
  }

  void tell(DocumentRequest need, String note) {
    Consumer<String> listener = context.<Consumer<String>>get(DocumentSettings.LISTENER, LOG::warn);
    listener.accept(need + ": " + note);
  }

  private Document archived(DocumentRequest need, boolean takesPages) {
    try {
      return AddressSource.withArchives(
          context,
          need.url(),
          resolver -> {
            ArchivedDocuments archives = ArchivedDocuments.toRead(resolver, date, limits);
            try {
              return archives.find(need);
            } catch (Unavailable e) {
              if (e.isAbsent() && need.isContext() && Payload.isBuiltInContext(need.url())) {
                return Document.builtInContext(need.url())
                    .withNote("the archives lack it, so the built-in one was used");
              }
              return (takesPages && e.isAbsent()
                      ? archives.embeddedIn(need.url())
                      : Optional.<Document>empty())
                  .orElseThrow(() -> e);
            }
          });
    } catch (ArchiveQueryException e) {
      throw e.getCause() instanceof Unavailable cause
          ? cause
          : Unavailable.failed(String.valueOf(e.getMessage()), e.getCause());
    }
  }

  /** A parser for a web address or a file. */
  public RDFParserBuilder parser(String source) {
    return References.isWeb(source) || (lock != null && lock.has(DocumentRequest.document(source)))
        ? content(source, true).parser().get()
        : new ContextLoader(this, true).addTo(RDFParser.source(source));
  }

  /** As for a dated name, the archives are not asked for a context that is built in. */
  private Document contextOfDocument(DocumentRequest need) {
    boolean isLocked = lock != null && lock.copy(need).isPresent();
    return isLocked || !Payload.isBuiltInContext(need.url())
        ? find(need)
        : DocumentFinder.NONE.find(need);
  }

  private static <T> T naming(DocumentRequest need, Supplier<T> work) {
    try {
      return work.get();
    } catch (Unavailable e) {
      throw e.after(need + ": ");
    }
  }
}
