package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.name.Urn;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDFS;

class SyntaxPropertiesTest {
  private static final List<String> DATED =
      List.of(
          "URN:DURI:200101:http://a.example/",
          "urn:tdb:2001:https://é.example",
          "urn:duri:2001:x:",
          "urn:tdb:2002:urn:duri:2001:http://a.example/");
  private static final List<String> OTHERS =
      List.of(
          "URN:Example:a",
          "urn:fdc:A.example:2002:",
          "urn:dns:A.example:",
          "urn:nbn:DE:a-",
          "urn:doi:10.1/",
          "urn:lex:br:",
          "urn:lsid:A.example:a:",
          "urn:publicid:-",
          "urn:ietf:params:",
          "urn:uuid:0F8FAD5B-D9CB-469F-A165-70867728950E",
          "urn:isbn:0-306-40615-2",
          "urn:issn:1050124x",
          "urn:oid:1.",
          "urn:pwid:a.example:2016-01-22Z:part:http://a.example/");
  private static final List<String> PIECES =
      List.of(
          "a Z 7 / // . .. /./ /../ : ; @ ? ?+ ?= # % %2e %2f %25 %3F %7e & ' \" < > [ ] { } | \\ ^ ` ~ + = é 😀 \t \0"
              .split(" ", -1));

  /** Any name of the dated namespaces, and the valid ones of the rest. */
  @Provide
  Arbitrary<String> normalForms() {
    Arbitrary<String> tails =
        Arbitraries.of(PIECES).list().ofMaxSize(7).map(pieces -> String.join("", pieces));
    return Arbitraries.oneOf(
            Combinators.combine(Arbitraries.of(DATED), tails).as(SyntaxPropertiesTest::normalForm),
            Combinators.combine(Arbitraries.of(OTHERS), tails)
                .as(SyntaxPropertiesTest::normalForm)
                .filter(
                    name ->
                        name.isValid()
                            && !hasPathThatJenaShortens(name)
                            && !isUuidWithComponent(name)))
        .map(Urn::toString);
  }

  private static Urn normalForm(String start, String tail) {
    return Urn.parse(start + tail).normalize();
  }

  /**
   * Jena removes dot segments, and Jena 6 repeated closing slashes. RFC 8141 tells a character from
   * its escape, so most namespaces have no way to protect them.
   */
  private static boolean hasPathThatJenaShortens(Urn name) {
    return !name.nid().equals("doi")
        && Pattern.compile("/\\.\\.?(/|$)|//$").matcher(name.key()).find();
  }

  /** Jena 5 loads these, but may warn that the component is no part of a UUID. */
  private static boolean isUuidWithComponent(Urn name) {
    return name.nid().equals("uuid") && !name.key().equals(name.toString());
  }

  @Property(seed = "11", tries = 1_500)
  @Tag("slow")
  void normalFormsSurviveEachSyntaxWithoutAWarning(@ForAll("normalForms") String name) {
    Node iri = NodeFactory.createURI(name);
    Triple triple = Triple.create(iri, RDFS.Nodes.seeAlso, iri);
    Graph graph = GraphFactory.createDefaultGraph();
    graph.add(triple);
    for (Lang syntax : List.of(Lang.TURTLE, Lang.NTRIPLES, Lang.RDFXML, Lang.JSONLD)) {
      Graph read =
          RDFParser.fromString(RDFWriter.source(graph).lang(syntax).asString(), syntax)
              .base("http://base.example/a/b")
              .checking(true)
              .errorHandler(ErrorHandlerFactory.errorHandlerExceptions())
              .toGraph();
      assertThat(read.find().toList()).as("%s", syntax).containsExactly(triple);
    }
    assertThat(Sparql.eval("<" + name + ">")).isEqualTo(name);
  }
}
