package dev.jenaurn.file.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.vocabulary.RDF;

/**
 * Makes up valid RDF/XML and JSON-LD that use the features of their grammars in any mix. It leaves
 * out what Jena misreads: a relative rdf:datatype, a relative xml:base on the root, the rdf:ID of a
 * collection, rdf:li under parseType="Resource", and an rdf:type attribute beside others.
 */
final class RandomDocuments {
  static final String BASE = "http://base.example/dir/doc";

  private static final List<String> IRIS =
      List.of(
          "e:old", "e:b", "http://e.example/a#b", "", "#f", "x", "../y", "/z?q=1", "//h.example/p");
  private static final List<String> PROPERTIES = List.of("p", "q", "swap", "note", "link");

  private final Random random;
  private int identifiers;

  RandomDocuments(long seed) {
    random = new Random(seed);
  }

  private String oneOf(String... choices) {
    return oneOf(List.of(choices));
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String sometimes(String text) {
    return random.nextInt(4) == 0 ? text : "";
  }

  private String several(int most, String separator, Supplier<String> item) {
    return Stream.generate(item)
        .limit(random.nextInt(most + 1))
        .collect(Collectors.joining(separator));
  }

  String rdfXml() {
    return sometimes("<?xml version='1.0'?>\n")
        + "<!DOCTYPE r [<!ENTITY e 'e:'>]>\n<rdf:RDF xmlns:rdf='"
        + RDF.uri
        + "' xmlns:e='e:'"
        + scope().replace("'d/e'", "'/d/e'")
        + ">"
        + several(3, "\n", () -> nodeElement(3))
        + "</rdf:RDF>";
  }

  private String scope() {
    return sometimes(" xml:lang='" + oneOf("en", "de-CH", "") + "'")
        + sometimes(" xml:base='" + oneOf("http://o.example/a/b", "/c/", "d/e") + "'");
  }

  private String identifier(String attribute) {
    return oneOf(
        " rdf:" + attribute + "='" + oneOf(IRIS) + "'",
        " rdf:" + attribute + " = \"&e;old\"",
        " rdf:nodeID='n" + random.nextInt(3) + "'");
  }

  private String nodeElement(int depth) {
    String name = oneOf("rdf:Description", "e:Book", "rdf:Seq");
    String attributes =
        oneOf(identifier("about"), " rdf:ID='i" + identifiers++ + "'", "")
            + scope()
            + sometimes(" e:" + oneOf(PROPERTIES) + "='a &lt; b'");
    return element(
        name,
        attributes,
        several(depth, oneOf("", "\n  ", "<!-- <e:p> -->"), () -> propertyElement(depth - 1)));
  }

  private String propertyElement(int depth) {
    String name = random.nextInt(6) == 0 ? "rdf:li" : "e:" + oneOf(PROPERTIES);
    String shared = scope() + sometimes(" rdf:ID='i" + identifiers++ + "'");
    String text = oneOf("", " é ", "a&amp;b", "<![CDATA[<x>]]>", "&e;", "two\nlines", "&#x1F331;");
    return switch (random.nextInt(8)) {
      case 0 -> element(name, shared + " rdf:datatype='e:t'", text);
      case 1 -> element(name, shared + identifier("resource") + sometimes(" e:q='1'"), "");
      case 2 -> element(name, shared + " e:p='2'", "");
      case 3 -> element(name, shared, nodeElement(depth));
      case 4 ->
          element(
              name,
              shared + " rdf:parseType='Resource'",
              several(depth, "", () -> propertyElement(depth - 1)).replace("rdf:li", "e:li"));
      case 5 ->
          element(
              name,
              scope() + " rdf:parseType='Collection'",
              several(depth, " ", () -> nodeElement(depth - 1)));
      case 6 ->
          element(
              name,
              shared + " rdf:parseType='Literal'",
              oneOf("a", "<b>c</b>", "<e:b e:c='1'>&lt;</e:b>"));
      default -> element(name, shared, text);
    };
  }

  private String element(String name, String attributes, String content) {
    return content.isEmpty() && random.nextBoolean()
        ? "<" + name + attributes + "/>"
        : "<" + name + attributes + ">" + content + "</" + name + ">";
  }

  String jsonLd() {
    String context =
        "'@context': {'@vocab': 'e:', 'id': '@id', 'x': 'http://x.example/', 'gone': null,"
            + " 'link': {'@type': '@id'}, 'term': {'@type': '@vocab'}, 'typed': {'@type': 'x:T'},"
            + " 'list': {'@container': '@list'}, 'back': {'@reverse': 'e:p'},"
            + " 'json': {'@type': '@json'}, 'byLanguage': {'@container': '@language'},"
            + " 'byId': {'@container': '@id'}, 'Scoped': {'@context': {'p': 'x:scoped'}}"
            + sometimes(", '@language': 'fr'")
            + sometimes(", '@base': 'http://o.example/a/b'")
            + "}";
    String body =
        random.nextBoolean() ? members(3) : "'@graph': [" + several(3, ",\n", () -> node(2)) + "]";
    return ("{" + context + ",\n" + body + "}").replace('\'', '"');
  }

  private String node(int depth) {
    return "{"
        + sometimes(
            "'@context': {" + oneOf("'@base': 'c/'", "'q': 'x:q'", "'@language': null") + "}, ")
        + members(depth)
        + "}";
  }

  private String members(int depth) {
    Map<String, String> members = new LinkedHashMap<>(Map.of("q", "1"));
    for (int i = random.nextInt(2 * depth + 2); i > 0; i--) {
      addMember(members, depth);
    }
    String id = "'" + oneOf("@id", "id") + "': " + reference() + ", ";
    return oneOf(id, id, "")
        + members.entrySet().stream()
            .map(each -> "'" + each.getKey() + "': " + each.getValue())
            .collect(Collectors.joining(", "));
  }

  private void addMember(Map<String, String> members, int depth) {
    switch (random.nextInt(depth == 0 ? 6 : 12)) {
      case 0 -> members.put("@type", oneOf("'Book'", "['x:A', 'Scoped']", "'_:t'"));
      case 1 ->
          members.putAll(
              random.nextBoolean()
                  ? Map.of("link", reference())
                  : Map.of("term", oneOf("'Book'", "'x:a'")));
      case 2 -> members.put(oneOf("typed", "gone", "x:r", "swap", "note"), scalar());
      case 3 -> members.put("json", "{'b c': [1.0, null], 'a%20': " + scalar() + "}");
      case 4 -> members.put("byLanguage", "{'en': 'a b', 'de-CH': ['c'], '@none': 'd'}");
      case 5 -> members.put("@language", "'en'");
      case 6 -> members.put("list", "[" + several(3, ", ", () -> value(depth - 1)) + "]");
      case 7 -> members.put(oneOf("back", "@included"), node(depth - 1));
      case 8 -> members.put("@graph", "[" + node(depth - 1) + "]");
      case 9 -> members.put("byId", "{" + reference() + ": {'q': 2}}");
      default ->
          members.put(
              oneOf("p", "swap", "note"),
              oneOf(value(depth - 1), "[" + several(3, ", ", () -> value(depth - 1)) + "]"));
    }
  }

  private String reference() {
    return "'" + oneOf(oneOf(IRIS), oneOf(IRIS), "x:a", "_:n" + random.nextInt(3)) + "'";
  }

  private String scalar() {
    return oneOf("'é 100%'", "''", "'e:old'", "true", "null", "7", "2.50", "1e21");
  }

  private String value(int depth) {
    return switch (random.nextInt(5)) {
      case 0 -> node(depth);
      case 1 -> "{'@id': " + reference() + "}";
      case 2 ->
          "{'@value': 'v', "
              + oneOf("'@language': 'en-GB'", "'@type': 'x:T'", "'@index': 'i'")
              + "}";
      default -> scalar();
    };
  }
}
