package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.internal.web.Netrc;
import dev.jenaurn.links.internal.web.SiteReply;
import dev.jenaurn.links.internal.web.Visit;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Fetches documents from the live web. Only the making of a lock does so. */
public record LiveDocuments(LiveWeb web, ArchiveOptions options, Netrc logins) {
  /**
   * The first is the usual request. The rewrite rules of W3C's vocabulary recipes often match one
   * media type and nothing else, so the others are for a site that answers it with a web page.
   */
  private static final List<String> RDF_TYPES =
      List.of(
          "text/turtle, application/rdf+xml;q=0.9, application/ld+json;q=0.8, application/n-triples;q=0.7, */*;q=0.1",
          Format.RDF_XML.mediaType(),
          Format.TURTLE.mediaType());

  private static final List<String> CONTEXT_TYPES =
      List.of(
          "application/ld+json;profile=\""
              + DocumentReply.JSON_LD_CONTEXT
              + "\", application/ld+json;q=0.95, application/json;q=0.9, */*;q=0.1",
          Format.JSON_LD.mediaType());

  /**
   * The document at an address, or {@link Unavailable}.
   *
   * @param referrer the remote document that names the address; null for a user's own file
   * @param steps hears of each address that was asked or redirected to
   */
  public Document find(DocumentRequest need, @Nullable String referrer, Consumer<String> steps) {
    List<String> types = need.isContext() ? CONTEXT_TYPES : RDF_TYPES;
    DocumentReply reply = get(need.url(), types.get(0), referrer, steps);
    try {
      return reply.documentOrAlternate(
          need, url -> get(url, types.get(0), reply.location(), step -> {}));
    } catch (Unavailable e) {
      for (String only : types.subList(1, reply.isPage() ? types.size() : 1)) {
        try {
          return get(need.url(), only, referrer, steps).document(need);
        } catch (Unavailable again) {
          e.addSuppressed(again);
        }
      }
      throw e;
    }
  }

  /** The document in a file, as if its address had just given it. */
  public Document find(DocumentRequest need, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Origin origin = origin(need.url(), need.url(), Instant.now());
      return new DocumentReply(origin, "", List.of(), in, ArchivedDocuments.limitsOf(options), true)
          .document(need);
    } catch (NoSuchFileException e) {
      throw Unavailable.absent("there is no such file");
    } catch (IOException e) {
      throw Unavailable.failed("it cannot be read: " + e, e);
    }
  }

  private DocumentReply get(
      String url, String accept, @Nullable String referrer, Consumer<String> steps) {
    Optional<String> objection = LiveWeb.objectionTo(url);
    if (objection.isPresent()) {
      throw Unavailable.absent(objection.get());
    } else if (referrer != null && !web.mayLead(referrer, url)) {
      throw Unavailable.absent("it is on a private network, and a document from outside names it");
    }
    try (Visit visit = web.visit(url, accept, logins).call()) {
      for (SiteReply reply : visit.replies()) {
        Transport.location(reply.url(), reply.headers()).ifPresent(steps);
      }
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
      String hint = page.status() == 401 ? ", and wants a login from a netrc file" : "";
      throw Unavailable.absent(place + "the site answered " + page.status() + hint);
    }
    List<Link> links = Link.parse(String.join(", ", page.headers().allValues("Link")));
    try (InputStream body = page.decodedBody(options.maxBodyBytes())) {
      return new DocumentReply(
          origin(url, page.url(), visit.time()),
          page.headers().firstValue("Content-Type").orElse(""),
          links,
          body,
          ArchivedDocuments.limitsOf(options),
          true);
    }
  }

  private static Origin origin(String url, String location, Instant time) {
    return new Origin(Duri.of(url, time.truncatedTo(ChronoUnit.SECONDS)), location, null);
  }
}
