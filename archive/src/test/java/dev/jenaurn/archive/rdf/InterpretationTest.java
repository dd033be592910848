package dev.jenaurn.archive.rdf;

import static dev.jenaurn.archive.rdf.Reading.URL;
import static dev.jenaurn.archive.rdf.Reading.assertSays;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.name.Tdb;
import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpretationTest {
  private static final Tdb THING = Tdb.parse("urn:tdb:2020:" + URL);
  private static final String PREFIXES =
      """
      PREFIX : <http://v.example/>
      PREFIX foaf: <http://xmlns.com/foaf/0.1/>
      PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
      PREFIX s: <http://schema.org/>
      PREFIX ss: <https://schema.org/>
      """;

  private static ArchivedRdf holding(String type, String body) {
    return Reading.holding(type, body.getBytes(UTF_8));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          primary topic        | <> foaf:primaryTopic :a ; s:about :b ; s:name 'Page' . :a foaf:name 'A' . | A    | http://v.example/a
          its inverse          | :a foaf:isPrimaryTopicOf <> .                                             |      | http://v.example/a
          main entity          | <> ss:mainEntity :a ; s:about :b ; s:name 'Page' .                        | Page | http://v.example/a
          its inverse          | :a s:mainEntityOfPage <> ; s:headline 'News' .                            | News | http://v.example/a
          about                | <HTTP://Site.example:80/dir/doc> s:about :a .                             |      | http://v.example/a
          page by its url      | <#page> s:url <> ; s:mainEntity 'http://v.example/a' .                    |      | http://v.example/a
          page without address | [] s:about :a .                                                           |      | http://v.example/a
          another page         | [] s:url <x> ; s:about :a . <y> foaf:primaryTopic :b .                    |      |
          several things       | <> s:about :a, :b ; s:name 'Page' .                                       | Page |
          thing without IRI    | <> s:mainEntity [ s:name 'A' ] .                                          | A    |
          English first        | <> rdfs:label 'Saat'@de, 'Seed'@en, 'Graine'@fr .                         | Seed |
          """)
  void findsWhatTheDocumentIsAbout(String how, String turtle, String label, String subject)
      throws IOException {
    assertThat(holding("text/turtle", PREFIXES + turtle).interpret(THING))
        .isEqualTo(new Interpretation(Optional.ofNullable(label), Optional.ofNullable(subject)));
  }

  @Test
  void aFragmentNamesTheThingAsTheDocumentSpellsIt() throws IOException {
    StubArchive archive =
        new StubArchive()
            .add(URL, 2010, 301, "", "http://new.example/".getBytes(UTF_8))
            .add(
                "http://new.example/",
                2010,
                "text/turtle",
                PREFIXES + "<> foaf:primaryTopic :a . <#é> rdfs:label 'E' .");
    assertThat(ArchivedRdf.of(archive.resolver()).interpret(Tdb.parse(THING + "%23%25C3%25A9")))
        .isEqualTo(new Interpretation(Optional.of("E"), Optional.of("http://new.example/#é")));
  }

  @Test
  void aPageWithoutRdfGivesItsTitle() throws IOException {
    assertThat(holding("text/html", "<title> Seeds &amp;\n soil</title>").interpret(THING))
        .isEqualTo(new Interpretation(Optional.of("Seeds & soil"), Optional.empty()));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          meta tags       | <meta name=citation_title content=Moss><meta name=citation_doi content=doi:10.5555/m> | Moss | https://doi.org/10.5555/m
          main entity     | <body itemscope itemtype=http://schema.org/WebPage><p itemprop=mainEntity itemscope itemid=#a><b itemprop=name>Moss</b> | Moss | http://site.example/dir/doc#a
          the one article | <p itemscope itemtype=https://schema.org/Article itemid=urn:example:a><b itemprop=name>Moss</b> | Moss | urn:example:a
          two articles    | <p itemscope itemtype=http://schema.org/Article><b itemprop=name>A</b><p itemscope itemtype=http://schema.org/Article> | Title |
          only an author  | <p itemscope itemtype=http://schema.org/Person><b itemprop=name>A</b> | Title |
          """)
  void usesAllThatAPageSays(String how, String html, String label, String subject)
      throws IOException {
    assertThat(holding("text/html", "<title>Title</title>" + html).interpret(THING))
        .isEqualTo(new Interpretation(Optional.of(label), Optional.ofNullable(subject)));
  }

  @Test
  void aPdfGivesNothing() throws IOException {
    assertThat(holding("application/pdf", "%PDF-1.4").interpret(THING))
        .isEqualTo(new Interpretation(Optional.empty(), Optional.empty()));
  }

  @Test
  void aNameBeforeTheFirstCaptureIsAnError() {
    assertThatThrownBy(
            () -> holding("text/html", "<p>").interpret(Tdb.parse("urn:tdb:2001:" + URL)))
        .isInstanceOfSatisfying(
            ArchivedRdfException.class,
            e -> assertThat(e.reason()).isEqualTo(ArchivedRdfException.Reason.NO_CAPTURE));
  }

  @Test
  void theGraphOfATdbLinksItToItsDuri() throws IOException {
    assertSays(
        holding("text/turtle", PREFIXES + ":a :p 1 .").read(THING),
        ":a :p 1 . <%s> <http://xmlns.com/foaf/0.1/primaryTopic> <%s> ."
            .formatted(THING.toDuri(), THING));
  }

  @Test
  void aRealWikipediaPageIsAboutItsWikidataItem() throws IOException {
    try (Resolver resolver = Resolver.of(Checkout.shared("data/commoncrawl").toString())) {
      assertThat(
              ArchivedRdf.of(resolver)
                  .interpret(Tdb.parse("urn:tdb:2025:https://an.wikipedia.org/wiki/Escopete")))
          .isEqualTo(
              new Interpretation(
                  Optional.of("Escopete"), Optional.of("http://www.wikidata.org/entity/Q1653851")));
    }
  }
}
