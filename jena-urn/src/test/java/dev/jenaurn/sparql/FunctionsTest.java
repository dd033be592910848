package dev.jenaurn.sparql;

import static dev.jenaurn.sparql.Sparql.eval;
import static dev.jenaurn.sparql.Sparql.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import java.util.List;
import org.apache.jena.query.QueryBuildException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FunctionsTest {
  @Test
  void givesThePublicCasesTheirResultsUnderBothPrefixes() throws IOException {
    List<List<String>> cases = Checkout.cases("expressions.tsv");
    assertThat(cases).isNotEmpty();
    for (List<String> row : cases) {
      String bare = row.get(0).replaceAll("\\b(urn:\\w+)\\(", "<$1>(");
      assertThat(eval(row.get(0))).as(row.get(0)).isEqualTo(row.get(1));
      assertThat(eval(bare)).as(bare).isEqualTo(row.get(1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          urn:normalize('URN:ISBN:0-451-45052-3') => urn:isbn:9780451450524
          urn:normalize(' <URN:Example:a%2f#F> ') => urn:example:a%2F#F
          DATATYPE(urn:normalize('URN:ex:a'^^xsd:anyURI)) => http://www.w3.org/2001/XMLSchema#anyURI
          DATATYPE(urn:normalize('URN:ex:a b'^^urn:URN)) => https://w3id.org/jena-urn#URN
          urn:normalize('urn:ex:a'@en) => error
          urn:normalize('urn:ex:a'^^:other) => error
          urn:normalize(BNODE()) => error
          urn:normalize(?unbound) => error
          urn:equiv('URN:ex:a'^^xsd:anyURI, 'urn:EX:a?=q'^^urn:URN) => true
          urn:equiv('urn:isbn:12-3', <URN:ISBN:123>) => false
          urn:equiv('urn:isbn:0-306-40615-3', <URN:ISBN:0306406153>) => true
          urn:equiv('duri:2001:http://a.example/', 'urn:duri:2001:http://a.example/') => false
          urn:equiv(1, 1) => error
          <urn:equiv>(<urn:ex:a>, 'URN:EX:a') => true
          urn:tdbDescribes('urn:tdb:2001:urn:isbn:0451450523', <urn:isbn:9780451450524>) => true
          urn:tdbDescribes('urn:tdb:2002:urn:tdb:2001:http://a.example/', 'urn:tdb:2001:http://a.example') => true
          urn:tdbDescribes('urn:tdb:2001:http://a.example/%23me', <http://a.example/>) => false
          urn:tdbDescribes('tdb:2001:http://a.example', 'duri:2001:http://A.example/') => true
          urn:tdbDescribes('tdb:2001:http://a.example/', 'urn:duri:2001:http://a.example/') => false
          urn:tdbDescribes('urn:tdb:200113:http://a.example/', 'urn:duri:200113:http://A.example') => true
          urn:tdbDescribes('urn:tdb:200113:http://a.example/', <http://a.example/>) => true
          urn:tdbDescribes('urn:duri:2001:http://a.example/', <http://a.example/>) => false
          urn:tdbDescribes(<http://a.example/>, <http://a.example/>) => false
          urn:tdbDescribes('urn:tdb:2001:http://a.example/', 'some words') => error
          urn:isValid(<urn:isbn:0451450523>) => true
          urn:isValid(<urn:isbn:0451450524>) => false
          urn:isValid('urn:ex:a'^^urn:FDC) => false
          urn:isValid(?unbound) => false
          urn:isValid(1 / 0) => false
          urn:isValid(<<(:a :b :c)>>) => false
          urn:problem(<urn:ex:a>) => error
          CONTAINS(urn:problem(<urn:isbn:0451450524>), 'check digit') => true
          CONTAINS(urn:problem('urn:ex:a'^^urn:FDC), 'urn:fdc:') => true
          CONTAINS(urn:problem('urn:swrl#e'), 'colon') => true
          CONTAINS(urn:problem(42), 'a name is an IRI') => true
          urn:nid('URN:ISSN:1050124x') => issn
          urn:nss('URN:ISSN:1050124x#p1') => 1050-124X
          urn:duri('http://a.example', '2020-03-04T05:06:07'^^xsd:dateTime) => urn:duri:20200304050644:http://a.example/
          urn:duri('http://a.example', '2020-03-04T05:06:07Z'^^xsd:dateTimeStamp) => urn:duri:20200304050644:http://a.example/
          urn:duri('http://a.example', '2020-03-03T24:00:00-01:00'^^xsd:dateTime) => urn:duri:20200304010037:http://a.example/
          urn:duri('http://a.example', '2019-12-31T23:59:23.000000000010Z'^^xsd:dateTime) => urn:duri:2020010100000000000000001:http://a.example/
          urn:duri('http://a.example', '1500-02-28T00:00:00.5Z'^^xsd:dateTime) => urn:duri:150002280000105:http://a.example/
          urn:duri('http://a.example', '2020-03-04+14:00'^^xsd:date) => urn:duri:20200304:http://a.example/
          urn:tdb('http://a.example', '2020-03'^^xsd:gYearMonth) => urn:tdb:202003:http://a.example/
          urn:tdb('http://a.example', '2020'^^xsd:gYear) => urn:tdb:2020:http://a.example/
          isIRI(urn:tdb('http://a.example', NOW())) => true
          urn:duri('http://a.example', '12020'^^xsd:gYear) => error
          urn:duri('http://a.example', '9999-12-31T23:59:59Z'^^xsd:dateTime) => error
          urn:duri('http://a.example', '2020-02-30'^^xsd:date) => error
          urn:duri('http://a.example', '--03'^^xsd:gMonth) => error
          urn:duri('http://a.example', 'yesterday') => error
          urn:duri('a/relative/path', NOW()) => error
          urn:fdc('A.Example', '2002', 'x y/z') => urn:fdc:a.example:2002:x%20y%2Fz
          urn:fdc('a.example', 2002, 17) => urn:fdc:a.example:2002:17
          urn:fdc('a.example', '2002-01-01'^^xsd:date, 'x') => urn:fdc:a.example:20020101:x
          urn:fdc('a.example', '2002-01'^^xsd:gYearMonth, 'x') => urn:fdc:a.example:200201:x
          urn:fdc('a.example', '2002'^^xsd:gYear, 'x') => urn:fdc:a.example:2002:x
          urn:fdc('localhost', '2002', 'x') => error
          urn:fdc('a.example', '2002', '') => error
          urn:toTdb('URN:DURI:200101:http://a.example') => urn:tdb:2001:http://a.example/
          urn:toDuri('tdb:2001:http://a.example/') => duri:2001:http://a.example/
          urn:toDuri('urn:pwid:archive.example:2020-03-04T05:06:07Z:page:http://a.example/') => urn:duri:20200304050644:http://a.example/
          isIRI(urn:toDuri('urn:tdb:2001:http://a.example/'^^urn:TDB)) => true
          urn:toDuri(<urn:ex:a>) => error
          urn:uri('urn:duri:2001:http://a.example/%3Fq=%2520') => http://a.example/?q=%20
          urn:uri(<urn:ex:a>) => error
          urn:dateTime('urn:duri:202003040506445:http://a.example/') = '2020-03-04T05:06:07.5Z'^^xsd:dateTime => true
          urn:dateTime('urn:duri:200113:http://a.example/') => error
          urn:fromUrl(<https://doi.org/10.1000/ABC>) = urn:normalize(<urn:doi:10.1000/abc>) => true
          urn:fromUrl(<http://a.example/>) => error
          urn:toUrl(<urn:doi:10.1000/1>) => https://doi.org/10.1000/1
          urn:toUrl(<urn:oid:1.2>) => error
          sameTerm(urn:URN(<URN:ex:a>), 'URN:ex:a'^^urn:URN) => true
          DATATYPE(<urn:TDB>('urn:tdb:2001:http://a.example/')) => https://w3id.org/jena-urn#TDB
          urn:FDC('urn:fdc:a.example:2002:x') => urn:fdc:a.example:2002:x
          urn:URN('urn:isbn:0451450524') => error
          """)
  void evaluates(String expression, String result) {
    assertThat(eval(expression)).isEqualTo(result);
  }

  @Test
  void refusesTheWrongNumberOfArguments() {
    assertThatThrownBy(() -> eval("urn:equiv(<urn:ex:a>)"))
        .isInstanceOf(QueryBuildException.class)
        .hasMessage("urn:equiv takes 2 arguments, not 1");
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void thePropertyFunctionGivesEitherSideFromTheOther(Store store) {
    DatasetGraph data =
        store.with(
            ":a :cites 'URN:DURI:200101:http://a.example', <urn:tdb:2002:http://b.example/>, <http://c.example/>, 1 .");
    assertThat(rows(data, "SELECT ?t { :a :cites ?d . ?d urn:tdbDescribes ?t }"))
        .containsExactly("urn:tdb:2001:http://a.example/");
    assertThat(rows(data, "SELECT ?d { :a :cites ?t . ?d <urn:tdbDescribes> ?t }"))
        .containsExactly("urn:duri:2002:http://b.example/");
    assertThat(
            rows(
                data,
                "SELECT ?d { :a :cites ?d . ?d urn:tdbDescribes 'urn:tdb:2001:http://c.example' }"))
        .containsExactly("http://c.example/");
    assertThat(rows(data, "SELECT ?t { :a :cites ?t . ?t urn:tdbDescribes <http://b.example/> }"))
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void thePropertyFunctionMatchesStoredTriplesOnce(Store store) {
    DatasetGraph data =
        store.with(
            """
            <urn:duri:2001:http://a.example/> urn:tdbDescribes <urn:tdb:2001:http://a.example/>, :thing .
            :g { :page urn:tdbDescribes :other }
            """);
    assertThat(rows(data, "SELECT ?t { <urn:duri:2001:http://a.example/> urn:tdbDescribes ?t }"))
        .containsExactlyInAnyOrder("urn:tdb:2001:http://a.example/", "thing");
    assertThat(rows(data, "SELECT * { ?d urn:tdbDescribes ?t }")).hasSize(2);
    assertThat(rows(data, "SELECT ?d ?t { GRAPH :g { ?d urn:tdbDescribes ?t } }"))
        .containsExactly("page other");
  }
}
