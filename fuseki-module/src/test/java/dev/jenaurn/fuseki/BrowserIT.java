package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.FDC;
import static dev.jenaurn.fuseki.Story.HOME;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Browser;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

class BrowserIT {
  private static ChromeDriver browser;
  private Client client;

  /** Not before all tests, where a skip would go unreported. */
  @BeforeEach
  void open() throws Exception {
    if (browser == null) {
      browser = Browser.start();
      browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
    }
    Browser.emulate(browser, 1200, "light", true);
    client = StockServer.shared(Stock.FUSEKI_5, Setup.OPEN).client();
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @ParameterizedTest
  @EnumSource(Stock.class)
  void anArchivedPageCannotReachTheAdminRoutes(Stock stock) throws Exception {
    Client own = StockServer.shared(stock, Setup.OPEN).client();
    browser.get(own.base() + "N2R?" + DURI + "meddling");
    assertThat(browser.findElement(By.id("seen")).getText()).isEqualTo("An archived page");
    browser.findElement(By.id("send")).click();

    assertThat(browser.getTitle()).isEqualTo("untouched");
    assertThat(browser.executeScript("return window.origin")).isEqualTo("null");
    assertThat(own.send("GET", "$/datasets", null).text())
        .contains("/ds")
        .doesNotContain("meddled");

    // The same call does get through from a page that is not confined.
    browser.get(own.root() + "$/ping");
    browser.executeAsyncScript(
        "fetch('/$/datasets?dbName=control&dbType=mem', {method: 'POST', mode: 'no-cors'})"
            + ".then(() => arguments[0]())");
    assertThat(own.send("GET", "$/datasets", null).text()).contains("/control");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DURI + "markup",
        "urn:example:%s",
        DURI + "%s",
        HOME + "%s",
        "\">%s",
        "</title>%s"
      })
  void markupInANameOrTitleStaysText(String text) {
    browser.get(client.base() + "?q=" + URLEncoder.encode(text.formatted(Story.MARKUP), UTF_8));
    assertThat(browser.executeScript("return document.querySelectorAll('img, #injected').length"))
        .isEqualTo(0L);
    String shown =
        browser.findElement(By.name("q")).getDomProperty("value")
            + browser.findElement(By.tagName("main")).getText();
    assertThat(shown).contains(Story.MARKUP);
  }

  @Test
  void worksByKeyboardAndWithoutScripts() {
    Browser.emulate(browser, 1200, "light", false);
    browser.get(client.base());
    press(Keys.TAB, Keys.TAB, "harbour.example", Keys.TAB, "1 January 2012", Keys.ENTER);
    assertThat(browser.findElement(By.cssSelector(".found h2")).getText())
        .isEqualTo("Harbour Society");
    assertThat(browser.findElement(By.cssSelector("[data-copy]")).isDisplayed()).isFalse();

    tabTo("List the captures");
    press(Keys.ENTER);
    tabTo("30 Sep 2016");
    press(Keys.ENTER);
    assertThat(browser.findElement(By.xpath("//h2[. = 'Harbour Trust']")).isDisplayed()).isTrue();
  }

  @Test
  void copiesTheCitation() {
    browser.get(client.base() + "?q=" + DURI);
    browser.setPermission("clipboard-read", "granted");
    browser.findElement(By.cssSelector("[data-copy=citation]")).click();
    browser.findElement(By.xpath("//button[. = 'Copied']"));
    assertThat(browser.executeAsyncScript("navigator.clipboard.readText().then(arguments[0])"))
        .isEqualTo(browser.findElement(By.id("citation")).getText());
  }

  @Test
  void theQueryThatItOffersRuns() {
    for (String text : List.of(DURI, FDC, HOME)) {
      browser.get(client.base() + "?q=" + text);
      Reply results = client.query("ds", browser.findElement(By.id("query")).getText());
      assertThat(results.status()).isEqualTo(200);
      assertThat(results.uris()).hasSizeGreaterThan(2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "?q=" + DURI,
        "?q=" + FDC,
        "?q=" + HOME,
        "?q=urn:duri:2001:" + HOME,
        "ontology"
      })
  void fitsAPhoneAndLoadsNothingFromElsewhere(String route) {
    Browser.emulate(browser, 340, "light", true);
    browser.get(client.base() + route);
    assertThat(
            browser.executeScript(
                "const page = document.documentElement; return page.scrollWidth - page.clientWidth"))
        .isEqualTo(0L);
    assertThat(
            (List<?>)
                browser.executeScript(
                    "return performance.getEntriesByType('resource').map(entry => entry.name)"))
        .isNotEmpty()
        .allMatch(url -> url.toString().startsWith(client.base()));
  }

  @ParameterizedTest
  @CsvSource({"light, true", "dark, false"})
  void followsTheReadersColours(String scheme, boolean darkOnLight) {
    Browser.emulate(browser, 1200, scheme, true);
    browser.get(client.base());
    assertThat(brightness("color") < 100).isEqualTo(darkOnLight);
    assertThat(brightness("background-color") > 150).isEqualTo(darkOnLight);
  }

  private static int brightness(String property) {
    String colour = browser.findElement(By.tagName("body")).getCssValue(property);
    return Integer.parseInt(colour.split(", ", -1)[1]);
  }

  private static void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  private static void tabTo(String text) {
    for (int i = 0; !browser.switchTo().activeElement().getText().equals(text); i++) {
      assertThat(i).as("tabs to reach " + text).isLessThan(20);
      press(Keys.TAB);
    }
  }
}
