package dev.jenaurn.file.internal;

import dev.jenaurn.internal.values.References;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/**
 * Reads what an ontology calls itself and what it imports, in the syntaxes that Jena cannot read.
 * It gives the triples that OWL's mapping to RDF has for those, and passes over all else.
 */
final class OntologyHeader {
  private static final String OBO = "http://purl.obolibrary.org/obo/";

  /** An IRI, a string, a comment or a word, which are alike in functional and Manchester syntax. */
  private static final Pattern TOKEN =
      Pattern.compile("<[^<>\\s]*+>|\"(?:[^\"\\\\]++|\\\\.)*+\"|#.*+|[^\\s()<\"=]++");

  private static final Pattern OBO_TAG = Pattern.compile("\\s*([\\w-]+):\\s*(\\S+)");

  private final TextReading reading;
  private final List<String> names = new ArrayList<>();
  private final List<String> imports = new ArrayList<>();
  private String base;

  private OntologyHeader(TextReading reading) {
    this.reading = reading;
    this.base = Objects.requireNonNullElse(reading.base(), "");
  }

  static void read(Format format, String text, TextReading reading) {
    OntologyHeader header = new OntologyHeader(reading);
    switch (format) {
      case OWL_XML -> header.new Xml().parse();
      case OBO -> header.readObo(text);
      default -> header.readTokens(text, format == Format.MANCHESTER ? ":" : "");
    }
    header.send();
  }

  private void send() {
    Node ontology = names.isEmpty() ? NodeFactory.createBlankNode() : iri(names.get(0));
    reading.out().triple(Triple.create(ontology, RDF.Nodes.type, OWL2.Ontology.asNode()));
    if (names.size() > 1) {
      reading.out().triple(Triple.create(ontology, OWL2.versionIRI.asNode(), iri(names.get(1))));
    }
    imports.forEach(
        each -> reading.out().triple(Triple.create(ontology, OWL2.imports.asNode(), iri(each))));
  }

  private Node iri(String reference) {
    return NodeFactory.createURI(References.resolve(base, reference));
  }

  private void readTokens(String text, String keywordEnd) {
    Map<String, String> prefixes = new HashMap<>();
    String keyword = "";
    String previous = "";
    for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
      String token = tokens.group();
      if (token.startsWith("#")) {
        continue;
      }
      String iri = keyword.isEmpty() ? null : expand(token, prefixes);
      if (keyword.equals("Prefix")) {
        if (token.startsWith("<")) {
          prefixes.put(previous, iri);
          keyword = "";
        }
      } else if (iri != null) {
        (keyword.equals("Import") ? imports : names).add(iri);
      } else if (previous.equals("Import" + keywordEnd)) {
        throw TextReading.broken(
            SplicedText.placeIn(text, tokens.start()), "'" + token + "' is no IRI to import");
      } else {
        keyword =
            Stream.of("Prefix", "Ontology", "Import")
                .filter(word -> token.startsWith(word) && token.equals(word + keywordEnd))
                .findFirst()
                .orElse("");
      }
      previous = token;
    }
  }

  /** The IRI that a token stands for; null if it is neither in brackets nor a prefixed name. */
  private static @Nullable String expand(String token, Map<String, String> prefixes) {
    if (token.startsWith("<")) {
      return token.substring(1, token.length() - 1);
    }
    int local = token.indexOf(':') + 1;
    String namespace = prefixes.get(token.substring(0, local));
    return namespace == null ? null : namespace + token.substring(local);
  }

  /** OBO 1.4 §5.9 makes IRIs of an ontology's short name. */
  private void readObo(String text) {
    Map<String, String> tags = new HashMap<>();
    text.lines()
        .takeWhile(line -> !line.stripLeading().startsWith("["))
        .map(OBO_TAG::matcher)
        .filter(Matcher::lookingAt)
        .forEach(
            tag -> {
              String value = tag.group(2).replace("\\", "");
              tags.put(tag.group(1), value);
              if (tag.group(1).equals("import")) {
                imports.add(value.matches("[\\w-]+") ? OBO + value + ".owl" : value);
              }
            });
    String id = tags.get("ontology");
    if (id != null && References.hasScheme(id)) {
      names.add(id);
    } else if (id != null) {
      names.add(OBO + id + ".owl");
      if (tags.containsKey("data-version")) {
        names.add(OBO + id + "/" + tags.get("data-version") + "/" + id + ".owl");
      }
    }
  }

  private final class Xml extends XmlText {
    private int depth;

    Xml() {
      super(OntologyHeader.this.reading);
    }

    @Override
    void start(String namespace, String localName, String name, Attributes attributes, XmlTag tag) {
      if (depth++ == 0) {
        base = References.resolve(base, StringUtils.defaultString(attributes.getValue("xml:base")));
        Stream.of("ontologyIRI", "versionIRI")
            .map(attributes::getValue)
            .takeWhile(Objects::nonNull)
            .forEach(names::add);
      }
    }

    @Override
    void end(String name, XmlTag tag) {
      if (--depth == 1 && (name.equals("Import") || name.endsWith(":Import"))) {
        imports.add(content.toString().strip());
      }
    }
  }
}
