package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.RdfFileException.Reason;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.Payload;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Reads the RDF of a payload, which may be a web page. */
public final class DocumentParser {
  private DocumentParser() {}

  /**
   * The graphs of a document, or of the data in a page.
   *
   * @throws RdfFileException when the document is not RDF, is broken or is too large
   * @throws UncheckedIOException when an archive fails to give a context
   */
  public static RdfDocument parse(Payload payload, JsonLdContexts contexts) {
    Format format = payload.format().orElse(Format.TURTLE);
    if (!format.isPage() && format != Format.OTHER_XML) {
      RdfDocument document = RdfDocument.empty(payload.base(), Optional.empty());
      payload.readRdf(contexts, document.warnings()::add, document.filling());
      return document;
    }
    RdfDocument page =
        payload.parse(() -> new PageReader(payload, format != Format.HTML).read(contexts));
    if (!page.graph().isEmpty()) {
      return page;
    } else if (format == Format.OTHER_XML) {
      throw Payload.failure(Reason.NOT_RDF, "it is XML, and holds neither RDF nor a web page");
    } else if (!Format.declared(payload.mediaType(), payload.base()).orElse(format).isPage()) {
      String title = page.title().map(words -> ", titled \"" + words + "\"").orElse("");
      throw Payload.failure(
          Reason.BROKEN, "it is labelled as RDF, but is a web page without any" + title);
    }
    return page;
  }
}
