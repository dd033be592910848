package dev.jenaurn.archive.rdf;

import static dev.jenaurn.archive.rdf.Reading.assertSays;
import static dev.jenaurn.archive.rdf.Reading.read;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RdfaTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          text                | <p property=v:p>a <b>b</b></p> | <> :p 'a b' .
          content             | <p property='v:p v:q' content=c>x</p> | <> :p 'c' ; :q 'c' .
          link                | <a property=v:p href=x>t</a> | <> :p <x> .
          link as text        | <a property=v:p datatype='' href=x>t</a> | <x> :p 't' .
          datatype            | <p property=v:p datatype=xsd:integer>3</p> | <> :p 3 .
          language            | <div lang=de><p property=v:p>a</p><p lang='' property=v:q>b</p></div> | <> :p 'a'@de ; :q 'b' .
          locale as language  | <p lang=en_GB property=v:p>a</p><p lang='{{x}}' property=v:q>b</p> | <> :p 'a'@en-GB ; :q 'b' .
          time                | <time property=v:p datetime=2012-03>x</time><time property=v:q>soon</time> | <> :p '2012-03'^^xsd:gYearMonth ; :q 'soon' .
          about and type      | <div about=#a typeof=v:T><i><b property=v:p>x</b></i></div> | <#a> a :T ; :p 'x' .
          typed value         | <div property=v:p typeof=v:T><b property=v:q>x</b></div> | <> :p [ a :T ; :q 'x' ] .
          both directions     | <a about=#a rel=v:p rev=v:q href=#b></a> | <#a> :p <#b> . <#b> :q <#a> .
          hanging relation    | <div rel=v:p><p><img src=a><img src=b></p></div> | <> :p <a>, <b> .
          hanging blank node  | <div rel=v:p><b property=v:q>1</b><b property=v:r>2</b></div> | <> :p [ :q '1' ; :r '2' ] .
          labelled blank node | <i about=[_:x] rel=v:p resource=_:x></i> | _:x :p _:x .
          unknown safe CURIE  | <i about=[no:x] property=v:p>x</i> | <> :p 'x' .
          list                | <b property=v:p inlist>a</b><a rel=v:p inlist href=b></a><i rel=v:q inlist></i> | <> :p ('a' <b>) ; :q () .
          list of an object   | <p rel=v:p resource=#a><b property=v:q inlist>1</b><b property=v:q inlist>2</b></p> | <> :p <#a> . <#a> :q ('1' '2') .
          vocabulary          | <p vocab=http://v.example/ property=p>x</p><p property=q>y</p> | <> <http://www.w3.org/ns/rdfa#usesVocabulary> : ; :p 'x' .
          initial context     | <p property=Schema:name>x</p><a rel='LICENSE nofollow' href=l></a> | <> schema:name 'x' ; <http://www.w3.org/1999/xhtml/vocab#license> <l> .
          xmlns               | <p xmlns:w=http://v.example/ property=w:p>x</p> | <> :p 'x' .
          HTML's link types   | <a rel=nofollow property=v:p href=x>t</a><link rel=stylesheet href=s> | <> :p <x> .
          careless address    | <a property=v:p href=' a b[1]%.png '></a> | <> :p <a%20b%5B1%5D%25.png> .
          markup              | <p property=v:p datatype=rdf:HTML>a<br>b</p> | <> :p 'a<br>b'^^rdf:HTML .
          copied pattern      | <p about=#a><link property=rdfa:copy href=#t></p><p resource=#t typeof=rdfa:Pattern><link property=rdfa:copy href=#t><b property=v:p>x</b></p> | <#a> :p 'x' .
          """)
  void readsHtml(String feature, String body, String expected) throws IOException {
    assertSays(
        read("text/html", "<!DOCTYPE html><body prefix='v: http://v.example/'>" + body), expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          resource before href     | <a rel=v:p resource=#r href=h src=s></a> | <> :p <#r> .
          link as subject          | <a href=h><i><b property=v:p>x</b></i></a> | <h> :p 'x' .
          chained objects          | <p about=#a rel=v:p resource=#b><a rel=v:q href=#c></a> | <#a> :p <#b> . <#b> :q <#c> .
          typed object             | <a rel=v:p typeof=v:T href=#b></a> | <> :p <#b> . <#b> a :T .
          typed subject            | <a about=#a rel=v:p typeof='v:T v:U' href=#b></a> | <#a> a :T, :U ; :p <#b> .
          empty type               | <p typeof=''><b property=v:p>x</b> | [ :p 'x' ] .
          hanging reverse          | <div rev=v:p><p><i about=#a></i><i typeof=v:T></i></div> | <#a> :p <> . [ a :T ; :p <> ] .
          nothing to complete      | <div rel=v:p><p>x</div><b property=v:q>y</b> | <> :q 'y' .
          relation beside property | <a rel=v:p property=v:q href=h>x</a> | <> :p <h> ; :q 'x' .
          content before datetime  | <time property=v:p content=c datetime=2012>x</time> | <> :p 'c' .
          datatype of a time       | <time property=v:p datatype=v:D datetime=2012>x</time> | <> :p '2012'^^:D .
          datatype before language | <p lang=de property=v:p datatype=v:D>x | <> :p 'x'^^:D .
          xml:lang before lang     | <p lang=de xml:lang=fr property=v:p>x | <> :p 'x'@fr .
          nearest prefix           | <p prefix='v: http://w.example/'><b property=v:p>x</b></p><b property=v:p>y</b> | <> <http://w.example/p> 'x' ; :p 'y' .
          prefix in any case       | <p prefix='W: http://v.example/' property=w:p>x | <> :p 'x' .
          empty prefix             | <a rel=:next href=n></a> | <> <http://www.w3.org/1999/xhtml/vocab#next> <n> .
          no blank property        | <p property='_:p v:p'>x | <> :p 'x' .
          vocabulary ended         | <p vocab=http://v.example/><b vocab='' property=p>x</b> | <> <http://www.w3.org/ns/rdfa#usesVocabulary> : .
          base                     | <base href=/b/#f><a rel=v:p href=h></a> | </b/> :p </b/h> .
          relative namespace       | <base href=/b/><p prefix='r: n#' property=r:p>x | </b/> <n#p> 'x' .
          XML with its prefixes    | <p property=v:p datatype=rdf:XMLLiteral><b>x</b></p> | <> :p '<b xmlns:v="http://v.example/">x</b>'^^rdf:XMLLiteral .
          """)
  void followsTheProcessingRules(String rule, String body, String expected) throws IOException {
    readsHtml(rule, body, expected);
  }

  @Test
  void xhtmlIsReadAsXmlWithItsOwnTerms() throws IOException {
    String page =
        """
        <?xml version="1.0"?>
        <!DOCTYPE html PUBLIC "-//W3C//DTD XHTML+RDFa 1.0//EN" "http://dtd.example/xhtml-rdfa-1.dtd">
        <html xmlns="http://www.w3.org/1999/xhtml" xmlns:v="http://v.example/" xml:lang="fr">
          <head typeof="v:Page"><link rel="next" href="2"/></head>
          <body><span about="#a"/><p property="v:p">caf&eacute;</p></body>
        </html>
        """;
    assertSays(
        read("application/xhtml+xml", page),
        "<> a :Page ; <http://www.w3.org/1999/xhtml/vocab#next> <2> ; :p 'café'@fr .");
  }

  @Test
  void svgHonoursXmlBase() throws IOException {
    String svg =
        "<svg xml:base='/art/'><desc about='a' property='http://v.example/p'>x</desc></svg>";
    assertSays(read("image/svg+xml", svg), "</art/a> :p 'x' .");
  }
}
