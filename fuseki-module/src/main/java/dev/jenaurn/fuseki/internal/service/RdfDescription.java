package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.rdf.Interpretation;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Tdb;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import dev.jenaurn.vocab.URN;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DC_11;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.XSD;

/** Builds what N2C and L2C say in RDF. */
final class RdfDescription {
  private final Model model = ModelFactory.createDefaultModel();
  private final RouteUrls addresses;

  RdfDescription(RouteUrls addresses) {
    this.addresses = addresses;
    model.setNsPrefix("urn", URN.NS).setNsPrefix("xsd", XSD.NS).setNsPrefix("rdfs", RDFS.uri);
    model.setNsPrefix("foaf", FOAF.NS).setNsPrefix("owl", OWL.NS).setNsPrefix("dc", DC_11.NS);
  }

  Graph graph() {
    return model.getGraph();
  }

  /** A dated name's document, and where it was found. */
  void resolved(Resolution outcome, String location) {
    DatedName name = outcome.name();
    Resource document = dated(name instanceof Tdb ? name.toDuri() : name);
    document.addProperty(URN.location, iri(location));
    if (outcome instanceof Resolution.Found found) {
      document.addProperty(URN.capture, capture(found.capture()));
      document.addProperty(URN.match, found.match().toString());
      document.addLiteral(URN.bracketed, found.isBracketed());
      document.addLiteral(URN.verified, found.isVerified());
      if (found.isDamaged()) {
        document.addProperty(RDFS.comment, "The archived body is damaged or cut off.");
      }
    } else {
      document.addProperty(URN.match, "live");
    }
    incomplete(document.getURI(), outcome.failures());
  }

  /** The thing that a tdb names, and what its document says that it is. */
  void thing(Tdb name, Optional<Interpretation> meaning) {
    Resource thing = named(name.toUrn());
    Resource document = iri(name.toDuri().toString());
    document.addProperty(FOAF.primaryTopic, thing);
    thing.addProperty(FOAF.isPrimaryTopicOf, document);
    meaning.flatMap(Interpretation::label).ifPresent(text -> thing.addProperty(RDFS.label, text));
    meaning
        .flatMap(Interpretation::subject)
        .ifPresent(subject -> thing.addProperty(OWL.sameAs, iri(subject)));
  }

  /** One capture in a URL's history, with the name that stands for it. */
  void captured(Capture capture) {
    Resource described = capture(capture);
    RouteUrls.nameOf(capture).ifPresent(name -> dated(name).addProperty(URN.capture, described));
  }

  /** A name that a dataset locates at a URL. */
  void located(Urn name, String url) {
    named(name).addProperty(URN.location, iri(url));
  }

  /** Says that archives failed, if any did. */
  void incomplete(String subject, List<ArchiveException> failures) {
    for (ArchiveException failure : failures) {
      remark(subject, "May be incomplete. " + PublicMessages.failure(failure));
    }
  }

  void remark(String subject, String text) {
    iri(subject).addProperty(RDFS.comment, text);
  }

  private Resource named(Urn name) {
    return iri(name.toString()).addProperty(URN.normalForm, name.toString());
  }

  private Resource dated(DatedName name) {
    return at(named(name.toUrn()), name.uri(), name.instant())
        .addProperty(RDF.type, URN.DatedResource);
  }

  private Resource capture(Capture capture) {
    Resource location = iri(addresses.locationOf(capture));
    at(location, Uris.normalize(capture.url()).orElse(capture.url()), capture.time())
        .addProperty(RDF.type, URN.Capture)
        .addProperty(URN.archive, PublicMessages.archive(capture));
    capture.digest().ifPresent(digest -> location.addProperty(URN.digest, digest));
    capture.mediaType().ifPresent(type -> location.addProperty(DC_11.format, type));
    capture
        .status()
        .ifPresent(status -> location.addProperty(URN.status, "" + status, XSDDatatype.XSDinteger));
    return location;
  }

  private Resource at(Resource resource, String uri, Instant time) {
    return resource
        .addProperty(URN.uri, iri(uri))
        .addProperty(URN.dateTime, time.toString(), XSDDatatype.XSDdateTime);
  }

  /** An archive's own addresses may hold characters that no IRI can. */
  private Resource iri(String uri) {
    return model.createResource(Percent.repairIri(uri));
  }
}
