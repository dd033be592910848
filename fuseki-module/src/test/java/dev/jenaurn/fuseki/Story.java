package dev.jenaurn.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The made-up archive and names that the tests' servers have. */
final class Story {
  static final String HOME = "http://harbour.example/";
  static final String DURI = "urn:duri:2012:" + HOME;
  static final String TDB = "urn:tdb:2012:" + HOME;
  static final String FDC = "urn:fdc:library.example:2002:A1";
  static final String ISBN = "urn:isbn:9780306406157";
  static final String DNS = "urn:dns:library.example:price-list";

  /** The capture that {@link #DURI} resolves to, by its own name: TAI was 34 s ahead. */
  static final String CAPTURE = "urn:duri:20110601120034:" + HOME;

  static final String LARGE = "0123456789".repeat(30_000);
  static final String MARKUP = "<img src=x onerror=\"document.title='run'\"><b id=injected>";

  /** Tries to make a dataset through Fuseki's admin route, which trusts this machine. */
  private static final String MEDDLING =
      """
      <title>untouched</title><p id=seen>An archived page</p>
      <script>
        document.title = "run";
        fetch("/$/datasets?dbName=meddled&dbType=mem", {method: "POST", mode: "no-cors"});
      </script>
      <form method=post action="/$/datasets?dbName=meddled&dbType=mem"><button id=send>Go</button></form>
      """;

  private Story() {}

  static String page(String name) {
    return """
        <title>%1$s</title>
        <script type="application/ld+json">
        {"@context": "https://schema.org", "@type": "WebPage", "@id": "", "mainEntity":
          {"@id": "#society", "@type": "Organization", "name": "%1$s", "foundingDate": "1987"}}
        </script>"""
        .formatted(name);
  }

  /** Writes the archive to {@code warcs} and the names to {@code names.trig} in a folder. */
  static Path write(Path folder) throws IOException {
    new MadeUpWarc()
        .response(HOME, "2009-03-12T08:00:00Z", "text/html", page("Harbour Club"))
        .response(
            HOME,
            "2011-06-01T12:00:00Z",
            200,
            page("Harbour Society").getBytes(UTF_8),
            "Content-Type: text/html; charset=utf-8",
            "Set-Cookie: visitor=1")
        .revisit(HOME, "2013-02-01T12:00:00Z")
        .response(HOME, "2016-09-30T12:00:00Z", "text/html", page("Harbour Trust"))
        .redirect(HOME + "old", "2011-06-01T12:00:05Z", 301, HOME)
        .response(HOME + "news", "2010-01-01T00:00:00Z", "text/plain", "news")
        .response(HOME + "news", "2011-01-01T00:00:00Z", 404, "text/plain", "no news")
        .response(HOME + "?a=1&b=%2F+c", "2010-01-01T00:00:00Z", "text/plain", "a query")
        .response(
            HOME + "zstd",
            "2010-01-01T00:00:00Z",
            200,
            Zstd.compress(LARGE.getBytes(UTF_8)),
            "Content-Encoding: zstd")
        .response(HOME + "large", "2010-01-01T00:00:00Z", "text/plain", LARGE)
        .response(HOME + "meddling", "2010-01-01T00:00:00Z", "text/html", MEDDLING)
        .response(
            HOME + "markup",
            "2010-01-01T00:00:00Z",
            "text/html",
            "<title>" + MARKUP.replace("<", "&lt;") + "</title>")
        .write(folder.resolve("warcs/harbour.warc.gz"));
    Files.writeString(folder.resolve("names.trig"), resource("names.trig"));
    return folder;
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Story.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
