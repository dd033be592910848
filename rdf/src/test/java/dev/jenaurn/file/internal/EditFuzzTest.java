package dev.jenaurn.file.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.testing.Fuzzing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An edit in place gives the graph that was asked for, or it is refused. All data is made up. */
public class EditFuzzTest {
  private static final Node MORE = NodeFactory.createURI("e:more");

  /** The changes that rewrite makes. */
  private static final RdfEdit RESPELL =
      new RdfEdit() {
        @Override
        public Node map(Node term, Node property) {
          return term.hasURI("e:old") ? NodeFactory.createURI("e:mapped?a&b='c'") : term;
        }

        @Override
        public String namespace(String iri, Supplier<Place> place) {
          return iri.equals("http://x.example/") ? "http://y.example/" : iri;
        }
      };

  /** The changes that pin makes. */
  private static final RdfEdit PIN =
      new RdfEdit() {

        @Override
        public Node object(Quad statement) {
          Node object = statement.getObject();
          if (!statement.getPredicate().hasURI("e:swap")) {
            return object;
          } else if (object.isURI()) {
            return NodeFactory.createURI("e:new");
          }
          return object.isLiteral() && object.getLiteralDatatype().equals(XSDDatatype.XSDstring)
              ? NodeFactory.createLiteralString("e:new \\ \"'<&")
              : object;
        }

        @Override
        public List<Triple> additions(Quad statement) {
          if (statement.getPredicate().hasURI("e:note")) {
            return List.of(Triple.create(statement.getSubject(), MORE, MORE));
          }
          return statement.getPredicate().hasURI("e:link")
              ? List.of(Triple.create(MORE, MORE, MORE))
              : List.of();
        }
      };

  public static void fuzzerTestOneInput(byte[] input) {
    var unused = isEdited(input);
  }

  private static boolean isEdited(byte[] input) {
    List<Quad> before;
    try {
      before = read(input);
    } catch (RdfFileException broken) {
      return false;
    }
    String text = new String(input, UTF_8);
    try {
      assertThat(write(input, RdfEdit.NONE)).as(text).isEqualTo(input);
      for (RdfEdit edit : List.of(RESPELL, PIN)) {
        byte[] output = write(input, edit);
        Statements.assertAlike(
            unreified(readAs(output, input)),
            unreified(expected(before, edit)),
            text + "\nbecame\n" + new String(output, UTF_8));
      }
      return true;
    } catch (RdfFileException refused) {
      assertThat(refused.reason())
          .as("%s in %s", refused, text)
          .isEqualTo(RdfFileException.Reason.NOT_EDITABLE);
      return false;
    }
  }

  private static List<Quad> expected(List<Quad> before, RdfEdit edit) {
    List<Quad> after = new ArrayList<>();
    for (Quad statement : before) {
      Quad mapped = edit.mapTerms(statement);
      Node object = edit.object(statement);
      after.add(
          object.equals(statement.getObject())
              ? mapped
              : Quad.create(mapped.getGraph(), mapped.getSubject(), mapped.getPredicate(), object));
      edit.additions(statement).forEach(added -> after.add(Quad.create(mapped.getGraph(), added)));
    }
    return after;
  }

  /** What an annotation or an rdf:ID says of a statement follows it when its object is replaced. */
  private static List<Quad> unreified(List<Quad> statements) {
    Set<Node> reifiers =
        statements.stream()
            .filter(
                each ->
                    each.getPredicate().equals(RDF.Nodes.predicate)
                        && each.getObject().hasURI("e:swap"))
            .map(Quad::getSubject)
            .collect(Collectors.toSet());
    return statements.stream()
        .filter(
            each ->
                !(each.getPredicate().equals(RDF.Nodes.object)
                    && reifiers.contains(each.getSubject())))
        .filter(
            each ->
                !(each.getPredicate().equals(RDF.Nodes.reifies)
                    && each.getObject().isTripleTerm()
                    && each.getObject().getTriple().getPredicate().hasURI("e:swap")))
        .toList();
  }

  private static RdfFile file(byte[] bytes) {
    return RdfFile.of("made-up", () -> new ByteArrayInputStream(bytes));
  }

  private static List<Quad> read(byte[] bytes) {
    return readAs(bytes, bytes);
  }

  /** Reads bytes in the syntax of the file that they were made from. */
  private static List<Quad> readAs(byte[] bytes, byte[] original) {
    List<Quad> statements = new ArrayList<>();
    try (RdfSource model = RdfSource.open(file(original));
        RdfSource source = RdfSource.open(file(bytes).withSyntax(model.syntax()))) {
      source.read(
          new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
              quad(Quad.create(Quad.defaultGraphIRI, triple));
            }

            @Override
            public void quad(Quad quad) {
              statements.add(quad);
            }
          });
    }
    return statements;
  }

  private static byte[] write(byte[] bytes, RdfEdit edit) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (RdfSource source = RdfSource.open(file(bytes))) {
      source.write(edit, source.syntax(), false, out);
    }
    return out.toByteArray();
  }

  @Test
  void mostGeneratedRdfXmlIsEdited() {
    assertThat(countEdited(RandomDocuments::rdfXml)).isGreaterThan(300);
  }

  @Test
  void mostGeneratedJsonLdIsEdited() {
    assertThat(countEdited(RandomDocuments::jsonLd)).isGreaterThan(300);
  }

  private static long countEdited(Function<RandomDocuments, String> syntax) {
    return LongStream.range(0, 600)
        .filter(seed -> isEdited(syntax.apply(new RandomDocuments(seed)).getBytes(UTF_8)))
        .count();
  }

  @Test
  @Tag("slow")
  void survivesFuzzing(@TempDir Path folder) throws Exception {
    Fuzzing.run(
        EditFuzzTest.class,
        folder,
        List.of(
            """
            @prefix e: <e:> . BASE <http://x.example/>
            e:old e:swap e:old, '''x''', "y" ; e:note <a> ; a e:old .
            [ e:note ( 1 e:old ) ; e:link [] ] e:p 'z'^^e:old, 'w'@en {| e:note 2 |} .
            """,
            "PREFIX e: <e:> e:old { <a> e:link <<( e:old e:swap 'x' )>> ; e:note true } { _:b e:swap <e:old> }",
            "_:0 <e:note> <e:old> <e:g> .\n<e:old> <e:swap> \"x\" . # no line end",
            "<!DOCTYPE r [<!ENTITY e 'e:'>]><r:RDF xmlns:r='"
                + RDF.uri
                + "' xmlns:e='e:'>\n<e:A r:about='&e;old' e:swap='x'>"
                + "<e:swap r:resource='a'/><e:swap>y</e:swap><e:link><e:B e:note='1'/></e:link></e:A></r:RDF>",
            "{\"@context\": {\"@vocab\": \"e:\", \"x\": \"http://x.example/\", \"swap\": {\"@type\": \"@id\"}},"
                + " \"@id\": \"e:old\", \"swap\": \"x:a\", \"link\": [{\"note\": 1}]}",
            "{\"e:old\": {\"e:swap\": [{\"type\": \"literal\", \"value\": \"x\"}]},"
                + " \"_:a\": {\"e:note\": [{\"type\": \"uri\", \"value\": \"e:old\"}]}}",
            "<TriX><graph><uri>e:old</uri><triple><id>a</id><uri>e:note</uri><uri>e:old</uri></triple>"
                + "<triple><uri>e:a</uri><uri>e:swap</uri><plainLiteral>x</plainLiteral></triple></graph></TriX>"));
  }
}
