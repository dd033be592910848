package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.internal.web.SiteReply;
import dev.jenaurn.links.internal.web.Visit;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fetches documents from the live web. Only the making of a lock does so. */
public record LiveDocuments(LiveWeb web, ArchiveOptions options) {
  private static final String RDF_TYPES =
      "text/turtle, application/rdf+xml;q=0.9, application/ld+json;q=0.8, application/n-triples;q=0.7, */*;q=0.1";
  private static final String CONTEXT_TYPES =
      "application/ld+json, application/json;q=0.9, */*;q=0.1";

  /**
   * The document at an address, or {@link Unavailable}.
   *
   * @param referrer the remote document that names the address; null for a user's own file
   */
  public Document find(DocumentRequest need, @Nullable String referrer) {
    String accept = need.isContext() ? CONTEXT_TYPES : RDF_TYPES;
    DocumentReply reply = get(need.url(), accept, referrer);
    try {
      return reply.documentOrAlternate(need, url -> get(url, accept, reply.location()));
    } catch (Unavailable e) {
      if (need.isContext() || !reply.isPage()) {
        throw e;
      }
      // The rewrite rules of W3C's vocabulary recipes often match one media type, and nothing else.
      for (Format only : List.of(Format.RDF_XML, Format.TURTLE)) {
        try {
          return get(need.url(), only.mediaType(), referrer).document(need);
        } catch (Unavailable again) {
          e.addSuppressed(again);
        }
      }
      throw e;
    }
  }

  private DocumentReply get(String url, String accept, @Nullable String referrer) {
    Optional<String> objection = LiveWeb.objectionTo(url);
    if (objection.isPresent()) {
      throw Unavailable.absent(objection.get());
    } else if (referrer != null && !web.mayLead(referrer, url)) {
      throw Unavailable.absent("it is on a private network, and a document from outside names it");
    }
    try (Visit visit = web.visit(url, accept).call()) {
      return reply(url, visit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(new InterruptedIOException("the fetching was interrupted"));
    }
  }

  private DocumentReply reply(String url, Visit visit) throws IOException {
    Visit.Fault fault = visit.fault();
    if (fault != null) {
      throw Unavailable.failed(fault.message(), null);
    }
    SiteReply page = visit.page();
    if (page.status() != 200 && page.status() != 203) {
      String place = page.url().equals(url) ? "" : "at " + Words.brief(page.url()) + ", ";
      throw Unavailable.absent(place + "the site answered " + page.status());
    }
    Origin origin =
        new Origin(Duri.of(url, visit.time().truncatedTo(ChronoUnit.SECONDS)), page.url(), null);
    List<Link> links = Link.parse(String.join(", ", page.headers().allValues("Link")));
    try (InputStream body = page.decodedBody(options.maxBodyBytes())) {
      return new DocumentReply(
          origin,
          page.headers().firstValue("Content-Type").orElse(""),
          links,
          body,
          ArchivedDocuments.limitsOf(options),
          true);
    }
  }
}
