package dev.jenaurn.archive.sparql;

import static dev.jenaurn.archive.sparql.Queries.expand;
import static dev.jenaurn.archive.sparql.Queries.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.StubArchive;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.FreshClasses;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.stream.LocationMapper;
import org.apache.jena.riot.system.stream.Locator;
import org.apache.jena.riot.system.stream.StreamManager;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.UpdateExec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A program's own addresses and properties work as they do without our jar. */
class OthersAddressesTest {
  private static final String VALUES = "SELECT ?o { ?s ?p ?o }";

  static Stream<DatasetGraph> withAndWithoutArchives() {
    return Stream.of(DatasetGraphFactory.create(), Queries.dataset(Queries.site().resolver(), ""));
  }

  @ParameterizedTest
  @MethodSource("withAndWithoutArchives")
  void itsOwnLocatorIsAsked(DatasetGraph dataset) {
    Locator own =
        new Locator() {
          @Override
          public TypedInputStream open(String address) {
            InputStream turtle = new ByteArrayInputStream("<e:s> <e:p> 'own' .".getBytes(UTF_8));
            return address.equals("tdb:mygraph")
                ? new TypedInputStream(turtle, "text/turtle")
                : null;
          }

          @Override
          public String getName() {
            return "own";
          }
        };
    StreamManager.get().addLocator(own);
    try {
      UpdateExec.dataset(dataset).update("LOAD <tdb:mygraph>").execute();
      assertThat(rows(dataset, VALUES)).containsExactly("own");
      assertThat(RDFDataMgr.loadGraph("tdb:mygraph").size()).isOne();
    } finally {
      StreamManager.get().remove(own);
    }
  }

  @ParameterizedTest
  @MethodSource("withAndWithoutArchives")
  void itsOwnMappingOfADatedNameHolds(DatasetGraph dataset, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("a.ttl"), "<e:s> <e:p> 'mapped' .");
    LocationMapper usual = StreamManager.get().locationMapper();
    LocationMapper own = new LocationMapper();
    own.addAltEntry(expand("@2012/a"), file.toString());
    StreamManager.get().locationMapper(own);
    try {
      UpdateExec.dataset(dataset).update(expand("LOAD <@2012/a>")).execute();
      assertThat(rows(dataset, VALUES)).containsExactly("mapped");
    } finally {
      StreamManager.get().locationMapper(usual);
    }
  }

  static Stream<Arguments> bareWords() {
    return Stream.of("history", "capture", "tdbDescribes", "resolve", "equiv")
        .flatMap(word -> withAndWithoutArchives().map(dataset -> arguments(word, dataset)));
  }

  @ParameterizedTest
  @MethodSource("bareWords")
  void aBareWordOfOursIsStillAProperty(String word, DatasetGraph dataset) {
    String property = " <urn:" + word + "> ";
    RDFParser.fromString(
            "<urn:p1> P 'x' . <urn:p2> P ('a' 'b'), (1 2 3 4) . ('c') P 'y' ."
                .replace(" P ", property),
            Lang.TURTLE)
        .parse(dataset);
    Function<String, List<String>> match =
        pattern -> rows(dataset, "SELECT ?o { " + pattern.replace(" P ", property) + " }");
    assertThat(match.apply("?s P ?o FILTER(isLiteral(?o))")).containsExactlyInAnyOrder("x", "y");
    assertThat(match.apply("<urn:p2> P (?a ?o)")).containsExactly("b");
    assertThat(match.apply("?s P (?o 2 3 4)")).containsExactly("1");
    assertThat(match.apply("(?c) P ?o")).containsExactly("y");
    assertThat(rows(dataset, "SELECT ?o { <urn:p1>" + property + "+ ?o }")).containsExactly("x");
  }

  @Test
  void fromReadsADatedNameUnlessTheDatasetHasThatGraphOrNoArchive() {
    String query = "SELECT ?o FROM <@2012/a> { ?s :name ?o }";
    assertThat(rows(Queries.dataset(Queries.site().resolver(), ""), query)).containsExactly("old");
    assertThat(
            rows(Queries.dataset(Queries.site().resolver(), "<@2012/a> { :a :name 'own' }"), query))
        .containsExactly("own");
    assertThat(rows(DatasetGraphFactory.create(), query)).isEmpty();
    assertThatThrownBy(
            () ->
                rows(Queries.dataset(Queries.site().resolver(), ""), query.replace("2012", "2001")))
        .isInstanceOf(ArchiveQueryException.class)
        .hasMessageStartingWith("FROM ");
  }

  @Test
  @Timeout(60)
  void fromObeysTheQuerysTimeout() {
    StubArchive stalled = Queries.site().before(Queries.SITE + "a", new CountDownLatch(1)::await);
    assertThatThrownBy(
            () ->
                rows(
                    Queries.query(
                            Queries.dataset(stalled.resolver(), ""),
                            "SELECT * FROM <@2012/a> { ?s ?p ?o }")
                        .timeout(50, TimeUnit.MILLISECONDS)))
        .isInstanceOf(QueryCancelledException.class);
  }

  @Test
  void aMappingFileMayStartJenaBeforeItHasAStreamManager(@TempDir Path classes) throws Exception {
    Files.writeString(
        classes.resolve("location-mapping.ttl"),
        "PREFIX lm: <http://jena.hpl.hp.com/2004/08/location-mapping#> [] lm:mapping [ lm:name 'a:b' ; lm:altName 'a:c' ] .");
    assertThat(FreshClasses.run(StreamManager.class.getName(), FirstRead.class, classes))
        .isEqualTo("a:c 1");
  }

  public static final class FirstRead implements Supplier<String> {
    @Override
    public String get() {
      ArchiveSettings.set(ARQ.getContext(), Resolver.of(List.of()));
      Duri name = Duri.of("data:text/turtle,[] a [] .", Year.of(2020));
      return StreamManager.get().mapURI("a:b") + " " + RDFDataMgr.loadGraph(name.toString()).size();
    }
  }
}
