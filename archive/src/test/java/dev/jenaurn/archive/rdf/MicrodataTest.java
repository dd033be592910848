package dev.jenaurn.archive.rdf;

import static dev.jenaurn.archive.rdf.Reading.assertSays;
import static dev.jenaurn.archive.rdf.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MicrodataTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          type and text         | <p itemscope itemtype=V/T><b itemprop='p q'>a <i>b</i></b> | [ a :T ; :p 'a b' ; :q 'a b' ] .
          several types         | <p itemscope itemtype='V/T http://w.example/U nonsense'><b itemprop=p>a</b> | [ a :T, <http://w.example/U> ; :p 'a' ] .
          hash vocabulary       | <p itemscope itemtype=V/n#T><b itemprop=p>a</b> | [ a <V/n#T> ; <V/n#p> 'a' ] .
          no type               | <p itemscope><b itemprop='p V/q'>a</b> | [ <#p> 'a' ; :q 'a' ] .
          identifier            | <p itemscope itemtype=V/T itemid=#a> | <#a> a :T .
          links                 | <p itemscope itemtype=V/T><a itemprop=p href='a b'>x</a><img itemprop=p src=b><object itemprop=p data=c></object><a itemprop=q>x</a> | [ a :T ; :p <a%20b>, <b>, <c> ] .
          content               | <p itemscope itemtype=V/T lang=de><meta itemprop=p content=a><b itemprop=q lang='' content=b>x</b> | [ a :T ; :p 'a'@de ; :q 'b' ] .
          numbers               | <p itemscope itemtype=V/T><data itemprop=p value=3></data><meter itemprop=p value=1.5></meter><data itemprop=p value=x></data> | [ a :T ; :p 3, '1.5'^^xsd:double, 'x' ] .
          times                 | <p itemscope itemtype=V/T><time itemprop=p datetime=2011-06-28>x</time><time itemprop=p>PT1H</time><time itemprop=p>soon</time> | [ a :T ; :p '2011-06-28'^^xsd:date, 'PT1H'^^xsd:duration, 'soon' ] .
          nested item           | <p itemscope itemtype=V/T><b itemprop=p itemscope><i itemprop=q>a</i></b> | [ a :T ; :p [ :q 'a' ] ] .
          item inside an item   | <p itemscope itemtype=V/T><b itemscope itemtype=V/U><i itemprop=q>a</i></b> | [ a :T ] . [ a :U ; :q 'a' ] .
          shared reference      | <b id=x itemprop=p itemscope><i itemprop=q>a</i></b><p itemscope itemtype=V/T itemref=x><p itemscope itemtype=V/U itemref='x x'> | [ a :T ; :p _:x ] . [ a :U ; :p _:x ] . _:x :q 'a' .
          circle of references  | <p id=a itemprop=p itemscope itemtype=V/T itemref=b><p id=b itemprop=q itemscope itemref=a> | _:a a :T ; :q [ :p _:a ] .
          reverse               | <p itemscope itemtype=V/T><a itemprop-reverse=p href=a></a><b itemprop-reverse=p>x</b> | <a> :p [ a :T ] .
          property of nothing   | <b itemprop=p>x</b><p itemprop=p itemscope itemtype=V/T> | [ a :T ] .
          additional type       | <p itemscope itemtype=http://schema.org/Book><link itemprop=additionalType href=V/T> | [ a schema:Book, :T ; schema:additionalType :T ] .
          schema.org with https | <p itemscope itemtype=https://www.schema.org/Offer><link itemprop=availability href=https://schema.org/InStock> | [ a schema:Offer ; schema:availability schema:InStock ] .
          Dublin Core           | <meta name=DC.Title lang=de content=a><meta name=dc.date.Issued content=2001><meta name=DC.Creator.PersonalName content=b><meta name=dcterms.ispartof content=c><meta name=DC.nonsense content=d><link rel=DC.source href=s><link rel=schema.DC href=x> | <> dct:title 'a'@de ; dct:issued '2001' ; dct:creator 'b' ; dct:isPartOf 'c' ; dct:source <s> .
          citation tags         | <base href=/b/><meta name=citation_title content=a><meta name=citation_author content=b><meta name=citation_author content=c><meta name=citation_pdf_url content=p.pdf><meta name=citation_doi content=''> | <> dct:title 'a' ; dct:creator 'b', 'c' ; dct:hasFormat </b/p.pdf> .
          """)
  void readsMicrodataAndMetaTags(String feature, String body, String expected) throws IOException {
    assertSays(
        read("text/html", "<!DOCTYPE html>" + body.replace("V/", "http://v.example/")),
        "PREFIX dct: <http://purl.org/dc/terms/> " + expected.replace("V/", "http://v.example/"));
  }

  @Test
  void aLongChainOfReferencesNeedsNoDeepStack() throws IOException {
    String chain =
        IntStream.range(0, 20_000)
            .mapToObj(
                i -> "<p id=i%d itemprop=p itemscope itemref=i%d>".formatted(i, (i + 1) % 20_000))
            .collect(Collectors.joining());
    assertThat(read("text/html", chain).size()).isEqualTo(20_000);
  }

  @Test
  void aTemplateSaysNothing() throws IOException {
    String page =
        "<html><template><p itemscope><b itemprop=http://v.example/p>a</b><i property=http://v.example/p>b</i>"
            + "<script type=application/ld+json>{\"e:p\": 1}</script></template><p property=http://v.example/p>c";
    Reading.assertSays(Reading.read("text/html", page), "<> :p 'c' .");
  }
}
