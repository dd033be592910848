package dev.jenaurn.links.lock.internal.document;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;

/** The syntaxes in which ontologies and contexts are published. */
public enum Format {
  TURTLE("Turtle", "text/turtle", "ttl"),
  TRIG("TriG", "application/trig", "trig"),
  N_QUADS("N-Quads", "application/n-quads", "nq"),
  RDF_XML("RDF/XML", "application/rdf+xml", "rdf"),
  TRIX("TriX", "application/trix+xml", "trix"),
  JSON_LD("JSON-LD", "application/ld+json", "jsonld"),
  RDF_JSON("RDF/JSON", "application/rdf+json", "rj"),
  THRIFT("RDF Thrift", "application/rdf+thrift", "trdf"),
  PROTOBUF("RDF Protobuf", "application/rdf+protobuf", "rpb"),
  OWL_XML("OWL/XML", "application/owl+xml", "owx"),
  OWL_FUNCTIONAL("OWL functional syntax", "text/owl-functional", "ofn"),
  MANCHESTER("Manchester syntax", "text/owl-manchester", "omn"),
  OBO("OBO", "text/obo", "obo");

  private final String label;
  private final String mediaType;
  private final String extension;

  Format(String label, String mediaType, String extension) {
    this.label = label;
    this.mediaType = mediaType;
    this.extension = extension;
  }

  public static Optional<Format> of(String mediaType) {
    return Stream.of(values()).filter(format -> format.mediaType.equals(mediaType)).findFirst();
  }

  public String mediaType() {
    return mediaType;
  }

  public String extension() {
    return extension;
  }

  /** Jena's name for it; empty if Jena cannot read it. */
  public Optional<Lang> lang() {
    return switch (this) {
      case OWL_XML, OWL_FUNCTIONAL, MANCHESTER, OBO -> Optional.empty();
      case TRIX -> Optional.of(Lang.TRIX);
      default -> Optional.of(RDFLanguages.contentTypeToLang(mediaType));
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
