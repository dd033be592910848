package dev.jenaurn.cli;

import static dev.jenaurn.cli.Run.urn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The site and the archive here are made up. */
class LockCommandTest {
  private static final String IMPORTS = " <http://www.w3.org/2002/07/owl#imports> ";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Run ask(String query, Object... flags) {
    return new Run()
        .stdin(query)
        .run(Stream.concat(Stream.of("query", "-"), Stream.of(flags)).toArray());
  }

  @Test
  void locksVerifiesUpdatesAndReadsWithTheSiteGone() throws IOException {
    Map<String, String> pages =
        new ConcurrentHashMap<>(
            Map.of("/v", "<a:v> <a:p> 1 .", "/c", "{\"@context\": {\"name\": \"a:name\"}}"));
    Path lock = folder.resolve("lock");
    Path main;
    Path data;
    String base;
    try (Loopback site =
        Loopback.serve(
            exchange ->
                Loopback.reply(
                    exchange,
                    pages.containsKey(Loopback.target(exchange)) ? 200 : 404,
                    pages.getOrDefault(Loopback.target(exchange), "")))) {
      base = site.base();
      main = write("main.ttl", "<a:main>" + IMPORTS + "<" + base + "/v> .");
      data = write("data.jsonld", "{\"@context\": \"" + base + "/c\", \"name\": \"Moss\"}");
      Path dead = write("dead.ttl", "<urn:example:dead>" + IMPORTS + "<" + base + "/dead> .");

      Run partial = urn("lock", main, data, dead, "--into", lock);
      assertThat(partial.exit()).as("%s", partial).isEqualTo(1);
      assertThat(partial.err()).contains("/dead, needed by " + dead, "2 documents locked");
      assertThat(urn("lock", main, dead, "--into", lock, "--verify").exit()).isEqualTo(1);

      pages.putAll(
          Map.of(
              "/v",
              "<a:v> <a:p> 2 .",
              "/c",
              "{\"@context\": {\"name\": \"a:name\", \"age\": \"a:age\"}}"));
      assertThat(urn("lock", main, data, "--into", lock, "--update", base + "/c").out())
          .contains("1 term added (age)")
          .doesNotContain("statement");
      assertThat(urn("lock", "--update", main, data, "--into", lock).out())
          .contains("1 statement removed and 1 added");
      pages.put("/v", "<a:v> <a:p> 3 .");
      assertThat(urn("lock", main, data, "--into", lock, "--update").out())
          .contains("1 statement removed and 1 added");
      assertThat(urn("lock", main, "--into", lock, "--update", base + "/other").exit())
          .isEqualTo(2);
    }

    assertThat(urn("lock", main, data, "--into", lock, "--verify").exit()).isZero();
    assertThat(
            ask(
                    "ASK { <a:v> <a:p> 3 . [] <a:name> 'Moss' }",
                    "--data",
                    main,
                    "--data",
                    data,
                    "--imports",
                    "--lock",
                    lock)
                .out())
        .isEqualTo("yes\n");
    assertThat(ask("ASK FROM <" + base + "/v> { <a:v> <a:p> 3 }", "--lock", lock).out())
        .isEqualTo("yes\n");
    assertThat(urn("check", data, "--lock", lock).exit()).isZero();
    Run unlocked = ask("ASK FROM <" + base + "/other> {}", "--lock", lock);
    assertThat(unlocked.exit()).isEqualTo(3);
    assertThat(unlocked.err()).contains("/other>: it is not in the lock");
  }

  @Test
  void readsAsOfADateAndCopiesACapture() throws IOException {
    String url = "http://vocab.example/v";
    Path warc =
        new MadeUpWarc()
            .response(
                "http://vocab.example/c",
                "2010-01-01T00:00:00Z",
                "application/json",
                "{\"@context\": {\"id\": \"@id\"}}")
            .response(url, "2010-01-01T00:00:00Z", "text/turtle", "<a:v> <a:p> 1 .")
            .response(url, "2012-01-01T00:00:00Z", "text/html", "<html><p>Our terms")
            .response(url, "2015-01-01T00:00:00Z", "text/turtle", "<a:v> <a:p> 2 .")
            .write(folder.resolve("a.warc"));
    Path main = write("main.ttl", "<a:main>" + IMPORTS + "<" + url + "> .");

    Run then =
        ask("ASK { <a:v> <a:p> 1 }", "--data", main, "--imports", "--as-of", "2013", "-a", warc);
    assertThat(then.out()).as("%s", then).isEqualTo("yes\n");
    assertThat(then.err()).contains("the latest capture that is RDF");
    assertThat(ask("ASK { <a:v> <a:p> 2 }", "--data", main, "--imports", "-a", warc).exit())
        .isZero();
    assertThat(
            ask(
                    "ASK FROM NAMED <" + url + "> { GRAPH ?g { <a:v> <a:p> 1 } }",
                    "--as-of",
                    "2011-05",
                    "-a",
                    warc)
                .exit())
        .isZero();
    Path data =
        write(
            "data.jsonld",
            "{\"@context\": \"http://vocab.example/c\", \"id\": \"urn:isbn:0-395-36341-2\", \"a:p\": 1}");
    assertThat(urn("check", data, "--as-of", "2011", "-a", warc).out()).contains("check digit");
    assertThat(ask("ASK {}", "--data", main, "--imports").exit()).isEqualTo(2);
    assertThat(ask("ASK {}", "--as-of", "soon", "-a", warc).exit()).isEqualTo(2);

    assertThat(
            urn("capture", "urn:duri:2011:" + url, "-a", warc, "--into", folder.resolve("ours"))
                .out())
        .startsWith("urn:duri:2010");
    assertThat(urn("get", "urn:duri:2011:" + url, "-a", folder.resolve("ours")).out())
        .isEqualTo("<a:v> <a:p> 1 .");
  }

  @Test
  void takesMapsSkipsUrlsAndACatalogAndForgetsThem() throws IOException {
    Path lock = folder.resolve("lock");
    Path catalog = folder.resolve("catalog-v001.xml");
    Path netrc = write("netrc", "machine 127.0.0.1 login me password p");
    try (Loopback site =
        Loopback.serve(
            exchange ->
                Loopback.reply(
                    exchange,
                    exchange.getRequestHeaders().containsKey("Authorization") ? 200 : 401,
                    "<a:v> <a:p> '" + Loopback.target(exchange) + "' ."))) {
      String base = site.base();
      Path main =
          write(
              "main.ttl",
              "<a:main>" + IMPORTS + "<a:file>, <urn:example:dead>, <" + base + "/v?a=b> .");
      Path copy = write("copy.ttl", "<a:v> <a:p> 'file' .");
      assertThat(urn("lock", base + "/url", "--into", lock).err()).contains("401", "netrc");

      Run run =
          urn(
              "lock",
              main,
              "--into",
              lock,
              "--catalog",
              catalog,
              "--skip",
              "urn:example:dead",
              "--map",
              "a:file=" + copy,
              "--map",
              base + "/v?a=b=" + base + "/mirror?c=d",
              "--netrc-file",
              netrc);

      assertThat(run.exit()).as("%s", run).isZero();
      assertThat(urn("lock", main, "--into", lock, "--verify").err())
          .isEqualTo("3 documents verified\n");
      Run read =
          ask(
              "ASK { <a:v> <a:p> 'file', '/mirror?c=d' }",
              "--data",
              main,
              "--imports",
              "--lock",
              lock);
      assertThat(read.out()).isEqualTo("yes\n");
      assertThat(read.err()).contains("<urn:example:dead>: the lock skips it");
      assertThat(catalog).content().contains("name=\"a:file\" uri=\"lock/files/");

      Run back =
          urn("lock", main, "--into", lock, "--forget", catalog, "--forget", "urn:example:dead");
      assertThat(back.err()).contains("add --catalog " + catalog, "urn:example:dead, needed by");
      assertThat(catalog).content().doesNotContain("a:file");
      assertThat(urn("lock", main, "--into", lock, "--map", "a:b").exit()).isEqualTo(2);
      assertThat(urn("lock", main, "--into", lock, "--map", "a:b=http://me:p@127.0.0.1/").exit())
          .isEqualTo(2);
    }
  }
}
