package dev.jenaurn.file.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.IsoMatcher;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** All data here is made up. */
class RdfSourceTest {
  private static final String ROOT = "<rdf:RDF xmlns:rdf='" + RDF.uri + "' xmlns:e='e:'";

  /**
   * Replaces the objects of {@code e:swap}, and adds to the statements of {@code e:note} and {@code
   * e:link}.
   */
  private static final RdfEdit EDIT =
      new RdfEdit() {
        @Override
        public Node object(Quad statement) {
          return statement.getPredicate().hasURI("e:swap")
              ? respelled(statement.getObject())
              : statement.getObject();
        }

        @Override
        public List<Triple> additions(Quad statement) {
          Node more = NodeFactory.createURI("e:more");
          return switch (statement.getPredicate().getURI()) {
            case "e:note" -> List.of(Triple.create(statement.getSubject(), more, more));
            case "e:link" -> List.of(Triple.create(statement.getObject(), more, more));
            default -> List.of();
          };
        }
      };

  private static Node respelled(Node term) {
    return term.isURI() ? NodeFactory.createURI("e:new") : NodeFactory.createLiteralString("e:new");
  }

  private static RdfFile file(String name, byte[] bytes) {
    return RdfFile.of(name, () -> new ByteArrayInputStream(bytes));
  }

  private static byte[] write(RdfFile file, RdfEdit edit) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (RdfSource source = RdfSource.open(file)) {
      source.write(edit, source.syntax(), false, out);
    }
    return out.toByteArray();
  }

  private static DatasetGraph read(String name, String text) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    RdfSource.load(file(name, text.getBytes(UTF_8)), StreamRDFLib.dataset(dataset));
    return dataset;
  }

  /** In these texts, {@code «a|b»} is written as {@code a} and must come out as {@code b}. */
  static Stream<Arguments> edits() {
    return Stream.of(
        Arguments.of(
            "a.trig",
            """
            PREFIX e: <e:> # é
            e:old e:swap «e:old|e:new», '''«x|e:new»'''@en ; e:keep e:old .
            e:g { [ e:note e:a, ( 1 ) «|; <e:more> <e:more> ; <e:more> <e:more> »; e:p 2 ] e:link e:b }
            [] e:note e:c«|; <e:more> <e:more> ».«|

            <e:g> {
              <e:b>
                  <e:more> <e:more> .
            }
            »"""),
        Arguments.of(
            "a.nq",
            """
            _:0 <e:note> <e:a> <e:g> .
            <e:a> <e:swap> «<e:a>|<e:new>» <e:a> . # no line end«|
            _:0 <e:more> <e:more> <e:g> .
            »"""),
        Arguments.of(
            "a.rdf",
            """
            <!DOCTYPE r [ <!ENTITY e "e:"> <!-- <a> ' --> ]>
            %s>
              <!-- <e:swap rdf:resource="e:old"/> é -->
              <e:Book about="&e;old" e:swap = '«a > b|e:new»'>
                <e:swap rdf:resource="«&e;old|e:new»"/><e:swap>«<![CDATA[<x>]]>|e:new»</e:swap>
                <e:swap><rdf:Description rdf:about="«e:old|e:new»"/></e:swap>
                <e:p rdf:parseType="Resource">
                  <e:note>x</e:note>
            «|        <e:more rdf:resource="e:more"/>
            »    </e:p>
                <e:p><e:Leaf e:note="x"«/>|><e:more rdf:resource="e:more"/></e:Leaf>»</e:p>
                <e:link rdf:resource="e:b"/>
              </e:Book>
            «|    <rdf:Description rdf:about="e:b">
                    <e:more rdf:resource="e:more"/>
                </rdf:Description>
            »</rdf:RDF>
            """
                .formatted(ROOT)),
        Arguments.of(
            "a.jsonld",
            """
            {
              "@context": {"@vocab": "e:", "id": "@id", "x": "e:", "swap": {"@type": "@id"}, "shelf": null},
              "id": "e:old", "shelf": "é", "keep": {"id": "e:old"}, "swap": "«x:old|e:new»",
              "p": {"note": {"@value": "y"}, "e:more": «1|[1, {"@id": "e:more"}]»},
              "link": {"id": "e:b"}«|,
              "@included": [{"@id": "e:b", "e:more": [{"@id": "e:more"}]}]»
            }
            """),
        Arguments.of(
            "b.jsonld",
            """
            {"@id": "e:g", "@graph": [
              {"e:note": "x", "e:link": {"@id": "e:b"}«|, "e:more": [{"@id": "e:more"}]»}«|,
              {"@id": "e:b", "e:more": [{"@id": "e:more"}]}»
            ]}
            """),
        Arguments.of(
            "a.rj",
            """
            { "_:a": { "e:swap": [{"type": "literal", "value": "«é|e:new»"}],
              "e:note": [{"type": "uri", "value": "e:old"}]«|,
              "e:more": [{"type": "uri", "value": "e:more"}]» } }
            """),
        Arguments.of(
            "a.trix",
            """
            <TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph> <!-- é -->
                <triple><uri>e:old</uri><uri>e:swap</uri><uri>«e:old|e:new»</uri></triple>
                <triple><id>a</id><uri>e:note</uri><plainLiteral/></triple>«|
                <triple><id>a</id><uri>e:more</uri><uri>e:more</uri></triple>»
            </graph></TriX>
            """));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void anEditKeepsEveryOtherByteHoweverTheFileWasSaved(String name, String table) {
    String choice = "«([^|]*)\\|([^»]*)»";
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-32BE")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        for (String mark : List.of("", "\uFEFF")) {
          Charset charset = Charset.forName(encoding);
          String saved = mark + table.replace("\n", lineEnd);
          byte[] before = saved.replaceAll(choice, "$1").getBytes(charset);
          assertThat(write(file(name, before), RdfEdit.NONE)).isEqualTo(before);
          assertThat(write(file(name, before), EDIT))
              .as(encoding + saved)
              .isEqualTo(saved.replaceAll(choice, "$2").getBytes(charset));
        }
      }
    }
  }

  @Test
  void keepsTheEncodingThatXmlDeclares() {
    String xml =
        "\n<?xml version='1.0' encoding='ISO-8859-1'?>" + ROOT + "><e:Café e:swap='%s'/></rdf:RDF>";
    assertThat(write(file("a.rdf", xml.formatted("é").getBytes(ISO_8859_1)), EDIT))
        .isEqualTo(xml.formatted("e:new").getBytes(ISO_8859_1));
  }

  @Test
  void editsXmlAcrossItsBuffers() {
    String item =
        "<e:Book><e:p>"
            + "é".repeat(77)
            + "</e:p><e:link rdf:resource='e:b'/><e:swap>x</e:swap></e:Book>\n";
    String xml = ROOT + ">\n" + item.repeat(15_000) + "</rdf:RDF>";
    String edited = new String(write(file("a.rdf", xml.getBytes(UTF_8)), EDIT), UTF_8);
    assertThat(edited.startsWith(xml.replace(">x<", ">e:new<").replace("</rdf:RDF>", ""))).isTrue();
    assertThat(edited.lines().filter(line -> line.contains("<e:more"))).hasSize(15_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a.rdf    | ROOT><e:A><e:swap><e:B rdf:about='e:b'/></e:swap></e:A></rdf:RDF> | also the subject
      a.rdf    | ROOT><e:A><e:swap>a<!-- b --></e:swap></e:A></rdf:RDF>            | a comment
      a.rdf    | ROOT><e:A><e:p e:note='x'/></e:A></rdf:RDF>                       | no element
      a.rdf    | <!DOCTYPE r [<!ENTITY x '<e:swap>a</e:swap>'>]>ROOT><e:A>&x;</e:A></rdf:RDF> | the DTD
      a.jsonld | {"e:swap": {"@id": "e:b", "e:p": 1}}                              | would not
      a.trig   | [] { <e:a> <e:link> <e:b> }                                       | graph without a label
      a.ttl    | <e:a> <e:swap> () .                                               | not written as a term
      a.rdf    | ROOT><e:A><e:swap rdf:parseType='Collection'/></e:A></rdf:RDF>    | not written as a term
          a.ttl    | <a> <e:note> 1 . BASE <e:/>                                       | a later base
      """)
  void refusesAnEditThatWouldLoseOrChangeSomethingElse(String name, String text, String cause) {
    assertThatThrownBy(() -> write(file(name, text.replace("ROOT", ROOT).getBytes(UTF_8)), EDIT))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            RdfFileException.class,
            e -> assertThat(e.reason()).isEqualTo(RdfFileException.Reason.NOT_EDITABLE));
  }

  @Test
  void readsRdfXmlAsJenaDoes() {
    String xml =
        ROOT
            + """
         xml:base='http://e.example/d/f' xml:lang='en'>
          <rdf:Bag rdf:ID='a' e:p='b'><rdf:li>1</rdf:li><rdf:li xml:lang='' rdf:ID='r'>2</rdf:li>
            <e:p rdf:datatype='e:t'>3</e:p><e:p/><e:p rdf:nodeID='n' e:q='4'/><e:p e:q='5'/>
            <e:p rdf:parseType='Collection'><e:A rdf:about='../b'/><e:A rdf:nodeID='n'/></e:p>
            <e:p rdf:parseType='Collection'/><e:p rdf:parseType='Resource'><e:p>6</e:p></e:p>
            <e:p rdf:parseType='Literal'>a &amp; <e:b z='"' e:y='1'><e:c/><!--d--><f/></e:b></e:p>
            <e:p xml:base='/g/'><e:A rdf:about='h' rdf:type='T'/></e:p>
          </rdf:Bag></rdf:RDF>
        """;
    assertThat(
            IsoMatcher.isomorphic(
                read("a.rdf", xml), RDFParser.fromString(xml, Lang.RDFXML).toDatasetGraph()))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <rdf:Description about='e:a'><e:p resource='e:b'/></rdf:Description>            | <e:a> <e:p> <e:b> .
      <rdf:Description><rdf:resource rdf:resource='e:b'/></rdf:Description>           | [] <RDFresource> <e:b> .
      <rdf:Description xml:lang='en_GB' e:p='x'/>                                     | [] <e:p> 'x'@en-GB .
      <rdf:Description rdf:version='1.2' xmlns:i='http://www.w3.org/2005/11/its' i:dir='rtl' xml:lang='ar' e:p='x'/> | [] <e:p> 'x'@ar--rtl .
      <rdf:Description rdf:type='e:T' e:p='x'/>                                       | [] a <e:T> ; <e:p> 'x' .
      <rdf:Description rdf:version='1.2'><e:p rdf:annotation='e:r'>x</e:p></rdf:Description> | [] <e:p> 'x' ~ <e:r> .
      """)
  void readsTheRdfXmlThatJenaMisreads(String xml, String turtle) {
    DatasetGraph expected =
        RDFParser.fromString(turtle.replace("RDF", RDF.uri), Lang.TURTLE).toDatasetGraph();
    assertThat(IsoMatcher.isomorphic(read("a.rdf", ROOT + ">" + xml + "</rdf:RDF>"), expected))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a.ttl    | <e:a> <e:p> 1 .~<e:a> <e:p> 2 ;                               | a.ttl:2:15: the last statement
      a.trig   | <e:a> <e:p> <e:b>                                             | cut off
      a.ttl    | <e:a> <e:p> 1 .~~<e:a> <e:p> .                                | a.ttl:3:13:
      a.jsonld | {"e:p":~~ [1,]}                                               | a.jsonld:3:
      a.jsonld | {"@context": ["e:one", "e:two"], "p": {"@context": "e:three"}, "e:q": {"@context": "e:four"}} | e:one e:two e:four
      a.rdf    | ROOT>~<e:A><e:p rdf:parseType='Triple'/></e:A></rdf:RDF>      | a.rdf:2:6: the triple terms of RDF 1.2
      a.rdf    | <!DOCTYPE r SYSTEM 'r.dtd'>ROOT><e:A rdf:about='&far;a'/></rdf:RDF> | external entity &far;
          a.owl    | Prefix(:=<e:>)~Ontology()                                     | OWL functional syntax
          a.rdf    | ROOT><e:A>text</e:A></rdf:RDF>                                | the text 'text'
      a.rdf    | ROOT><e:A><e:p><e:B/><e:B/></e:p></e:A></rdf:RDF>             | has its value already
      """)
  void namesTheCauseAndPlaceOfBadInputWithBareCarriageReturns(
      String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text.replace("ROOT", ROOT).replace('~', '\r')))
        .isInstanceOf(RdfFileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsManyUsesOfAnEntityButNoEntityThatExplodes() {
    String many =
        "<!DOCTYPE r [<!ENTITY e 'e:'>]>"
            + ROOT
            + ">"
            + "<e:A rdf:about='&e;a'/>".repeat(70_000)
            + "</rdf:RDF>";
    assertThat(read("a.rdf", many).stream()).hasSize(1);
    String entities =
        IntStream.range(0, 40)
            .mapToObj(i -> "<!ENTITY e%d '&e%d;&e%2$d;'>".formatted(i, i + 1))
            .collect(Collectors.joining());
    assertThatThrownBy(
            () ->
                read(
                    "a.rdf",
                    "<!DOCTYPE r [" + entities + "]>" + ROOT + "><e:A e:p='&e0;'/></rdf:RDF>"))
        .hasMessageContaining("limit of 65,536");
  }

  @Test
  void theContentOutranksAMisleadingExtension() {
    assertThat(read("a.nt", "<e:a> <http://xmlns.com/foaf/0.1/name> \"a xmlns=\" .").stream())
        .hasSize(1);
    assertThat(read("stdin", "<e:a> <http://xmlns.com/foaf/0.1/name> 1 .").stream()).hasSize(1);
    assertThat(read("a.rdf", "@prefix e: <e:>\ne:a e:p 1 .").stream()).hasSize(1);
    assertThat(read("a.ttl", ROOT + "><e:A/></rdf:RDF>").stream()).hasSize(1);
  }

  @Test
  void aRelativePrefixIsNotResolvedAgainstALaterBase() {
    byte[] turtle = "PREFIX : <#> BASE <http://e.example/> :a <e:p> 'x'^^:t .".getBytes(UTF_8);
    assertThat(write(file("a.ttl", turtle), RdfEdit.NONE)).isEqualTo(turtle);
    assertThat(read("a.ttl", new String(turtle, UTF_8)).find().next().getSubject().getURI())
        .isEqualTo("#a");
  }
}
