package dev.jenaurn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.rdf.internal.DocumentParser;
import dev.jenaurn.archive.rdf.internal.RdfDocument;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;

/** Reads the graphs of made-up news pages, which have data in all four forms. */
final class PageBenchmark {
  private static final int PAGES = 200;
  private static final int TRIPLES = 15;

  private static final String HEAD =
      """
      <!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>Made-up page #</title>
      <link rel="stylesheet" href="/site.css"><meta property="og:title" content="Page #">
      <meta property="og:type" content="article"><meta property="og:url" content="/#">
      <meta name="citation_title" content="Page #"><meta name="DC.date" content="2020-01-01">
      <script type="application/ld+json">{"@context": "https://schema.org", "@type": "NewsArticle",
      "headline": "Page #", "url": "/#", "author": {"@type": "Person", "name": "Writer #"}}</script>
      </head><body><main itemscope itemtype="https://schema.org/Article"><h1 itemprop="name">Page #</h1>
      <time itemprop="datePublished" datetime="2020-01-01">Today</time><a itemprop="url" href="/#">Here</a></main>
      """;

  private static final String TEASER =
      """
      <div class="teaser wide"><a class="title" href="/story/#"><img src="/#.jpg" alt=""><span>Story #</span></a>
      <p>Some <em>made-up</em> words on the café’s garden, and on what was sown there in week #.</p></div>
      """;

  private PageBenchmark() {}

  static void run() throws Exception {
    String teasers =
        IntStream.range(0, 500)
            .mapToObj(i -> TEASER.replace("#", Integer.toString(i)))
            .collect(Collectors.joining());
    List<byte[]> pages =
        IntStream.range(0, PAGES)
            .mapToObj(i -> (HEAD.replace("#", Integer.toString(i)) + teasers).getBytes(UTF_8))
            .toList();
    double[] times = Timing.best(30, () -> graphs(pages), () -> trees(pages));
    new Row("The graph of a page of 100 kB", times[0] / PAGES, "jsoup's parse", times[1] / PAGES)
        .printWithin(2);
  }

  private static void graphs(List<byte[]> pages) throws IOException {
    for (byte[] page : pages) {
      Payload payload =
          Payload.read(
              "http://news.example/",
              "text/html",
              new ByteArrayInputStream(page),
              RdfLimits.DEFAULT);
      RdfDocument read = DocumentParser.parse(payload, url -> Optional.empty());
      Timing.expect(TRIPLES, read.graph().size(), "triples");
    }
  }

  private static void trees(List<byte[]> pages) {
    for (byte[] page : pages) {
      Timing.expect(501, Jsoup.parse(new String(page, UTF_8)).body().childrenSize(), "elements");
    }
  }
}
