package dev.jenaurn.fuseki;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.Browser;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** A made-up site, as Chromium shows it through {@code view}. */
class ViewIT {
  private static final String SITE = "http://moss.example/";
  private static final String NAME = "urn:duri:2021:" + SITE;
  private static final String THEN = "2020-01-01T00:00:00Z";
  private static final String LATER = "2020-01-01T00:05:00Z";
  private static final String SVG = "image/svg+xml";

  private static final String HOME =
      """
      <!DOCTYPE html><meta charset=windows-1251><link rel=stylesheet href=a.css integrity=sha256-AAAA>
      <h1 class=мох>Мох</h1><img id=plain src=10.svg><img src=lost.png>
      <picture><source srcset='lost-large.png 1x'><img id=set srcset='20.svg 1x'></picture>
      <img id=lazy src='data:,' data-src=30.svg><a href=next>Next</a>
      """;

  private static final String COVERED =
      """
      <!DOCTYPE html><style>body { visibility: hidden } h2 { display: none; background: url(unused.png) }</style>
      <script></script><h1>Moss</h1><h2>Late</h2><object id=figure data=10.svg></object><div role=dialog>Cookies</div>
      """;

  private static final String HOSTILE =
      """
      <!DOCTYPE html><title>still</title><meta http-equiv=refresh content='0;url=OUT/refresh'><base href=OUT/>
      <link rel=stylesheet href=OUT/css><link rel=prefetch href=OUT/prefetch><script src=OUT/js></script>
      <style>@import 'OUT/import'; body { background: u\\72l(OUT/escaped) } p { background: u\\72l(/$/ping) }</style>
      <body onload="document.title='ran'"><script>document.title = 'ran'</script><p>Text
      <img src=OUT/img onerror="document.title='ran'"><iframe src=OUT/frame></iframe><object data=OUT/object></object>
      <video src=OUT/video poster=OUT/poster autoplay></video><svg><image href=OUT/svg /></svg>
      <form action=OUT/form method=post><button>Send</button></form><a id=run href="javascript:document.title='ran'">Run</a>
      <a id=out href=OUT/link ping=OUT/ping>Out</a>
      """;

  @TempDir Path folder;
  private final Loopback outside =
      Loopback.serve(exchange -> Loopback.reply(exchange, 200, "live"));
  private Embedded server;
  private ChromeDriver browser;

  private static String square(int size) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'/>".formatted(size, size);
  }

  @BeforeEach
  void start() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    new MadeUpWarc()
        .response(SITE, THEN, 200, HOME.getBytes(cyrillic), "Content-Type: text/html")
        .response(SITE + "a.css", "2015-01-01T00:00:00Z", "text/css", "h1 { color: red }")
        .response(SITE + "a.css", LATER, "text/css", "@import 'old/b.css';")
        .response(SITE + "a.css", "2020-12-31T00:00:00Z", "text/css", "h1 { color: blue }")
        .redirect(SITE + "old/b.css", LATER, 301, "/new/b.css")
        .response(
            SITE + "new/b.css",
            LATER,
            200,
            ".мох { color: green; background: url(c.svg) }".getBytes(cyrillic),
            "Content-Type: text/plain")
        .response(SITE + "new/c.svg", LATER, SVG, square(5))
        .response(SITE + "10.svg", LATER, SVG, square(10))
        .response(SITE + "20.svg", LATER, SVG, square(20))
        .response(SITE + "30.svg", LATER, SVG, square(30))
        .response(SITE + "next", "2020-06-01T00:00:00Z", "text/turtle", "<b> <is> <text> .")
        .response(SITE + "next", "2022-01-01T00:00:00Z", "text/plain", "too late")
        .response(
            SITE + "broken",
            THEN,
            "text/html",
            "<meta name=DC.title content=Moss><script type=application/ld+json>{</script>")
        .response(SITE + "covered", THEN, "text/html", COVERED)
        .response(
            SITE + "stub", THEN, "text/html", "<meta http-equiv=refresh content='0;url=covered'>")
        .response(SITE + "pdf", THEN, "text/html", "%PDF-1.4 <script>")
        .response(
            SITE + "hostile",
            THEN,
            "text/html",
            HOSTILE.replace("OUT", "http://localhost:" + outside.address().getPort()))
        .write(folder.resolve("a.warc"));
    server =
        Embedded.start(
            ResolverConfig.defaults(), folder, "[] a res:Resolver ; res:archive <a.warc> .");
  }

  @AfterEach
  void stop() {
    if (browser != null) {
      browser.quit();
    }
    server.close();
    outside.close();
  }

  private void open(String route) {
    if (browser == null) {
      browser = Browser.start();
      browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
      Browser.emulate(browser, 360, "light", true);
    }
    browser.get(server.client().base() + route);
  }

  private void follow(By link, String route) {
    browser.findElement(link).click();
    browser.switchTo().defaultContent();
    Await.until(
        "the browser is at " + route,
        () -> browser.getCurrentUrl().startsWith(server.client().base() + route));
  }

  private String widthOf(By image) {
    return browser.findElement(image).getDomProperty("naturalWidth");
  }

  @Test
  void whatAScriptWasToUncoverCanBeRead() {
    open("view?" + NAME + "stub");
    follow(By.partialLinkText("/covered"), "view?urn:duri:");
    assertThat(browser.findElement(By.partialLinkText("Without styles")).isDisplayed()).isTrue();
    assertThat(browser.findElement(By.tagName("header")).getText())
        .contains("Removed: 1 overlay, 1 script", "1 part, none missing", "1 file of its styles");
    browser.switchTo().frame(0);
    assertThat(browser.findElement(By.tagName("body")).getText()).isEqualTo("Moss");
    assertThat(widthOf(By.id("figure"))).isEqualTo("10");

    browser.switchTo().defaultContent().findElement(By.linkText("Without styles")).click();
    browser.switchTo().frame(0);
    Await.until("all is shown", () -> browser.getPageSource().contains("max-height:20em"));
    assertThat(browser.findElement(By.tagName("body")).getText()).contains("Moss", "Late");
  }

  @Test
  void aPageHasTheStylesAndImagesOfItsTimeAndItsLinksKeepTheDate() {
    open("?q=" + NAME);
    follow(By.linkText("Open the capture"), "view?" + NAME);
    open("view?" + NAME);
    assertThat(browser.findElement(By.tagName("header")).getText())
        .contains(SITE, "1 January 2020", "a.warc", "2 of 8 parts not archived");
    assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
        .isEqualTo(360L);

    browser.switchTo().frame(0);
    assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo("Мох");
    assertThat(browser.findElement(By.tagName("h1")).getCssValue("color")).contains("0, 128, 0");
    assertThat(Stream.of("plain", "set", "lazy").map(By::id).map(this::widthOf))
        .containsExactly("10", "20", "30");

    follow(By.linkText("Next"), "view?" + NAME + "next");
    browser.switchTo().frame(0);
    assertThat(browser.findElement(By.tagName("pre")).getText()).isEqualTo("<b> <is> <text> .");

    open("view?" + NAME + "30.svg");
    assertThat(widthOf(By.tagName("img"))).isEqualTo("30");
  }

  @Test
  void aHostilePageRunsNothingAndAsksNobody() {
    open("view?" + NAME + "hostile");
    browser.switchTo().frame(0);
    browser.findElement(By.tagName("button")).click();
    browser.findElement(By.id("run")).click();
    assertThat(browser.findElement(By.tagName("title")).getDomProperty("text")).isEqualTo("still");
    follow(By.id("out"), "view?urn:duri:2021:http://localhost");
    assertThat(outside.requests()).isEmpty();

    // The same host is reached by a page that is not confined.
    browser.get("http://localhost:" + outside.address().getPort() + "/control");
    assertThat(outside.requests()).isNotEmpty();
  }

  @Test
  void aRemoteCaptureOpensInItsOwnArchive() throws IOException {
    try (MadeUpMemento archive = MadeUpMemento.start()) {
      archive.response(SITE, THEN, "text/html", "<p>Moss");
      try (Embedded remote =
          Embedded.start(
              ResolverConfig.defaults(),
              folder,
              "[] a res:Resolver ; res:archive '" + archive.spec() + "' .")) {
        Client client = remote.client();
        assertThat(client.get("?q=" + NAME).html().select(".found .button").attr("href"))
            .endsWith("N2L?" + NAME);
        assertThat(client.get("view?" + NAME).html().select("nav a").attr("href"))
            .isEqualTo(client.get("N2L?" + NAME).location());
      }
    }
  }

  @Test
  void thePageTellsOfABrokenPart() {
    Document page = server.client().get("?q=" + NAME + "broken").html();
    assertThat(page.select("#rdf .broken").text()).contains("the script at line 1 is left out");
    assertThat(page.select("#rdf .statements").text()).contains("Moss");
  }

  @Test
  void eachRouteSaysWhatItCannotShow() {
    Client client = server.client();
    assertThat(client.get("view-page?" + NAME + "pdf").type()).isEqualTo("application/pdf");
    assertThat(client.get("view-page?" + NAME).header("Content-Security-Policy"))
        .contains("sandbox", "img-src data: " + client.base() + "view-part;")
        .doesNotContain("allow-scripts");
    assertThat(client.get("view?urn:duri:2001:" + SITE).status()).isEqualTo(404);
    assertThat(client.get("view-page?urn:isbn:9780141036144").status()).isEqualTo(400);
    assertThat(client.get("view-part?FILE/a/b/c/" + SITE).status()).isEqualTo(400);
  }
}
