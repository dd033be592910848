package dev.jenaurn.links.drift;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.compare.Difference.Line;
import dev.jenaurn.archive.compare.Difference.Part;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Browser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

class ReportInBrowserTest {
  private static final String MARKUP = "\"><img src=x onerror=\"document.title='run'\">";

  @Test
  void theReportIsOneFileThatFitsAPhoneAndRunsNothing(@TempDir Path folder) throws IOException {
    Duri name = Duri.parse("urn:duri:2016:http://made-up.example/" + "long".repeat(50));
    Drift drift =
        new Drift(
            name,
            Drift.State.CHANGED,
            OptionalDouble.of(0.5),
            MARKUP,
            Optional.empty(),
            Optional.of(
                new Drift.Version(name.uri(), Instant.EPOCH, Optional.of("javascript:run()"))),
            List.of(new Line(true, List.of(new Part(MARKUP, true)))),
            0);
    Path file = folder.resolve("report.html");
    try (OutputStream out = Files.newOutputStream(file)) {
      new DriftReport(List.of(drift), Map.of(name, List.of(MARKUP)), Optional.empty())
          .writeHtml(out);
    }
    ChromeDriver browser = Browser.start();
    try {
      Browser.emulate(browser, 360, "light", true);
      browser.get(file.toUri().toString());
      assertThat(browser.getTitle()).startsWith("Drift report");
      assertThat(browser.findElement(By.tagName("mark")).getDomProperty("textContent"))
          .isEqualTo(MARKUP);
      assertThat(browser.findElements(By.cssSelector("img, script, a[href^=javascript]")))
          .isEmpty();
      assertThat(browser.findElement(By.cssSelector("#years .changed")).getSize().getWidth())
          .isGreaterThan(40);
      assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
          .isEqualTo(0L);
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(360);
    } finally {
      browser.quit();
    }
  }
}
