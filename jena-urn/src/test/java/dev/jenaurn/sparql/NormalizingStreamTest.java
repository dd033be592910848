package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.api.Test;

class NormalizingStreamTest {
  private final DatasetGraph result = DatasetGraphFactory.create();
  private final NormalizingStream stream =
      new NormalizingStream(StreamRDFLib.dataset(result), SettingsTest.acme());

  private static RDFParser trig(String text) {
    return RDFParser.fromString(Sparql.PREFIXES + text, Lang.TRIG).build();
  }

  @Test
  void rewritesNamesInEveryPosition() {
    String data =
        """
        <NAME> <NAME> <NAME>, 'NAME', 'NAME'^^xsd:anyURI, 'NAME'^^urn:URN, 'x'^^<NAME> .
        <NAME> { <NAME> <NAME> <<( <NAME> :p <<( :s :p 'NAME' )>> )>> }
        """;
    trig(data.replace("NAME", "URN:Acme:HR:1-2#F")).parse(stream);
    DatasetGraph expected = trig(data.replace("NAME", "urn:acme:hr:12#F")).toDatasetGraph();
    assertThat(result.stream().toList())
        .containsExactlyInAnyOrderElementsOf(expected.stream().toList());
    assertThat(stream.changed()).isEqualTo(20);
  }

  @Test
  void leavesAllElseAsItCame() {
    String data =
        """
        PREFIX book: <URN:ISBN:>
        <HTTP://Example.org/%7e> :p 'URN:EX:a'@en, 'URN:EX:a'@ar--rtl, 'URN:EX:a'^^:other, 01, '',
            'URN:EX:a is a name', 'URN:EX:a\\nURN:EX:b', 'URN:', <urn:ex:a> .
        :g { :s :p :o }
        """;
    trig(data).parse(stream);
    assertThat(result.stream().toList())
        .containsExactlyInAnyOrderElementsOf(trig(data).toDatasetGraph().stream().toList());
    assertThat(result.prefixes().get("book")).isEqualTo("URN:ISBN:");
    assertThat(stream.changed()).isZero();
  }

  @Test
  void repairsSpaceAroundAStringAndInsideAUri() {
    trig(":s :p ' <URN:EX:a>\\r\\n', 'urn:ex:b c'^^xsd:anyURI .").parse(stream);
    assertThat(result.stream().map(quad -> quad.getObject().getLiteralLexicalForm()))
        .containsExactlyInAnyOrder("urn:ex:a", "urn:ex:b%20c");
  }
}
