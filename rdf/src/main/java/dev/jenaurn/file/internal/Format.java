package dev.jenaurn.file.internal;

import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/** What a document is written in: a syntax of RDF, another syntax of ontologies, or markup. */
public enum Format {
  TURTLE("turtle", "Turtle", "text/turtle", "ttl"),
  TRIG("trig", "TriG", "application/trig", "trig"),
  N_TRIPLES("ntriples", "N-Triples", "application/n-triples", "nt"),
  N_QUADS("nquads", "N-Quads", "application/n-quads", "nq"),
  RDF_XML("rdfxml", "RDF/XML", "application/rdf+xml", "rdf"),
  JSON_LD("jsonld", "JSON-LD", "application/ld+json", "jsonld"),
  RDF_JSON("rdfjson", "RDF/JSON", "application/rdf+json", "rj"),
  TRIX("trix", "TriX", "application/trix+xml", "trix"),
  THRIFT("thrift", "RDF Thrift", "application/rdf+thrift", "trdf"),
  PROTOBUF("protobuf", "RDF Protobuf", "application/rdf+protobuf", "rpb"),
  OWL_XML("", "OWL/XML", "application/owl+xml", "owx"),
  OWL_FUNCTIONAL("", "OWL functional syntax", "text/owl-functional", "ofn"),
  MANCHESTER("", "Manchester syntax", "text/owl-manchester", "omn"),
  OBO("", "OBO", "text/obo", "obo"),
  HTML("", "HTML", "text/html", "html"),
  XML_PAGE("", "XHTML or SVG", "application/xhtml+xml", "xhtml"),
  /** Any other XML, which may yet carry RDFa. */
  OTHER_XML("", "XML", "application/xml", "xml");

  static {
    JenaSystem.init();
  }

  /** The name by which the command takes it; empty unless it is RDF. */
  private final String option;

  private final String label;
  private final String mediaType;
  private final String extension;

  Format(String option, String label, String mediaType, String extension) {
    this.option = option;
    this.label = label;
    this.mediaType = mediaType;
    this.extension = extension;
  }

  public String mediaType() {
    return mediaType;
  }

  public String extension() {
    return extension;
  }

  /** Jena's name for it; empty unless it is a syntax of RDF. */
  public Optional<Lang> lang() {
    return option.isEmpty()
        ? Optional.empty()
        : Optional.of(this == TRIX ? Lang.TRIX : RDFLanguages.contentTypeToLang(mediaType));
  }

  public boolean isPage() {
    return this == HTML || this == XML_PAGE;
  }

  /** Whether it is a syntax of ontologies that Jena cannot read. */
  public boolean isOtherOntology() {
    return this == OWL_XML || this == OWL_FUNCTIONAL || this == MANCHESTER || this == OBO;
  }

  public boolean isBinary() {
    return this == THRIFT || this == PROTOBUF;
  }

  /** The one format that stands for all those which open as this one does. */
  Format family() {
    return switch (this) {
      case TRIG, N_TRIPLES, N_QUADS -> TURTLE;
      case RDF_JSON -> JSON_LD;
      default -> this;
    };
  }

  static Optional<Format> of(@Nullable Lang lang) {
    Lang usual =
        Lang.N3.equals(lang) ? Lang.TURTLE : Lang.JSONLD11.equals(lang) ? Lang.JSONLD : lang;
    return Stream.of(values())
        .filter(format -> format.lang().filter(own -> own.equals(usual)).isPresent())
        .findFirst();
  }

  /** The format whose {@link #mediaType} this is. */
  public static Optional<Format> ofMediaType(String mediaType) {
    return Stream.of(values()).filter(format -> format.mediaType.equals(mediaType)).findFirst();
  }

  /** What a media type says, or the URL's extension where the media type is of no help. */
  public static Optional<Format> declared(String mediaType, String url) {
    return switch (mediaType) {
      case "text/html" -> Optional.of(HTML);
      case "application/xhtml+xml", "image/svg+xml" -> Optional.of(XML_PAGE);
      case "", "text/plain", "text/xml", "application/xml" ->
          of(RDFLanguages.pathnameToLang(url.split("[?#]", 2)[0])).map(Format::family);
      default ->
          of(RDFLanguages.contentTypeToLang(mediaType))
              .map(Format::family)
              .or(() -> declared("", url));
    };
  }

  /** One name for each syntax of RDF. */
  public static List<String> names() {
    return Stream.of(values())
        .map(format -> format.option)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** The syntax with one of {@link #names}, or a name, extension or media type that Jena knows. */
  public static Optional<Lang> named(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(format -> format.option.equals(lower))
        .findFirst()
        .or(() -> of(RDFLanguages.nameToLang(lower)))
        .or(() -> of(RDFLanguages.fileExtToLang(lower)))
        .flatMap(Format::lang);
  }

  /** The syntax that a file's extension settles. Several syntaxes go under .owl, .xml or .json. */
  public static Optional<Lang> ofFile(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|xz)$", "");
    String extension = plain.substring(plain.lastIndexOf('.') + 1);
    return extension.equals(plain) || Set.of("owl", "xml", "json", "txt").contains(extension)
        ? Optional.empty()
        : named(extension);
  }

  static boolean isTurtleFamily(Lang lang) {
    return of(lang).filter(format -> format.family() == TURTLE).isPresent();
  }

  static boolean isBinary(Lang lang) {
    return of(lang).filter(format -> format.isBinary()).isPresent();
  }

  /**
   * Writes statements as they come, and changes no term. What the syntax cannot hold is refused.
   */
  public static void write(Lang syntax, OutputStream out, Consumer<StreamRDF> statements) {
    RdfWriter writer = RdfWriter.of(syntax, out);
    statements.accept(new StandaloneTerms(null, "").into(writer));
    writer.end();
  }

  @Override
  public String toString() {
    return label;
  }
}
