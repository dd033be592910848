package dev.jenaurn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A query's evidence, kept in a folder. All data is made up. */
class QueryIntoTest {
  private static final String SITE = "http://moss.example/";

  @TempDir Path folder;

  private final MadeUpMemento archive =
      MadeUpMemento.start()
          .response(
              SITE + "a",
              "2010-01-01T00:00:00Z",
              "application/ld+json",
              "{\"@context\": \"context\", \"name\": \"first\"}")
          .response(SITE + "a", "2014-01-01T00:00:00Z", 404, "text/plain", "gone")
          .response(SITE + "a", "2020-01-01T00:00:00Z", "text/turtle", "[] <e:name> 'unread' .")
          .response(
              SITE + "context",
              "2009-01-01T00:00:00Z",
              "application/ld+json",
              "{\"@context\": {\"name\": \"e:name\"}}")
          .redirect(SITE + "moved", "2011-01-01T00:00:00Z", 301, SITE + "a")
          .response(
              SITE + "astray",
              "2009-01-01T00:00:00Z",
              "text/turtle",
              "[] <e:name> 'before it moved' .")
          .redirect(SITE + "astray", "2011-01-01T00:00:00Z", 301, SITE + "nowhere");

  @AfterEach
  void stop() {
    archive.close();
  }

  private Run query(String pattern, Object... options) throws IOException {
    String text =
        "PREFIX urn: <https://w3id.org/jena-urn#> SELECT ?n ?v { "
            + pattern.replaceAll("@(\\d{4})/", "urn:duri:$1:" + SITE)
            + " }";
    Path file = Files.writeString(folder.resolve("q.rq"), text);
    return Run.urn(
        Stream.concat(Stream.of("query", file, "--no-cache"), Stream.of(options)).toArray());
  }

  private Run keeping(String pattern) throws IOException {
    return query(pattern, "-a", archive.waybackSpec(), "--into", folder.resolve("kept"));
  }

  @Test
  void theFolderGivesTheSameRowsWithNoNetwork() throws IOException {
    String pattern =
        "VALUES ?n { <@2012/a> <@2015/a> <@2012/moved> <@2012/never> } OPTIONAL { ?n urn:capture (?at ?time ?match true) SERVICE ?n { ?s <e:name> ?v } }";
    Run first = keeping(pattern);
    archive.close();
    Run again = query(pattern, "-a", folder.resolve("kept"));
    assertThat(List.of(first.exit(), again.exit())).as("%s%n%s", first, again).containsOnly(0);
    assertThat(again.out()).isEqualTo(first.out());
    assertThat(again.out().lines().filter(line -> line.contains("first"))).hasSize(2);
  }

  @Test
  void aNameForWhichTheFolderWouldAnswerOtherwiseIsReported() throws IOException {
    Run run = keeping("VALUES ?n { <@2010/astray> <@2012/astray> } SERVICE SILENT ?n { ?s ?p ?v }");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out()).contains("before it moved");
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .contains("not kept: urn:duri:2012:" + SITE + "astray");
  }

  @Test
  void aHistoryThatWasOnlyListedIsReported() throws IOException {
    assertThat(keeping("<" + SITE + "a> urn:history (?n ?v)").err())
        .contains("not kept: " + SITE + "a: its history");
  }

  @Test
  void aCaptureThatWasNotVerifiedIsNotSoInTheFolderEither() throws IOException {
    String pattern = "<@2010/astray> urn:capture (?at ?n ?match ?v)";
    Run first = query(pattern, "-a", archive.spec(), "--into", folder.resolve("kept"));
    assertThat(query(pattern, "-a", folder.resolve("kept")).out())
        .isEqualTo(first.out())
        .contains("false");
  }
}
