package dev.jenaurn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the sessions in the manual. In their output, an ellipsis stands for any text. */
class GuideIT {
  private static final Pattern FILE = Pattern.compile("(?s)`([\\w.]+)`:\n\n```\\w+\n(.*?)```");
  private static final Pattern SESSION = Pattern.compile("(?s)```console\n(.*?)```");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*)\n");

  @TempDir Path folder;

  @Test
  void theGuideGoesFromRottingLinksToAQueryableBibliography() throws Exception {
    try (Loopback site =
            Loopback.serve(
                x -> {
                  int status = Loopback.target(x).equals("/gauge") ? 200 : 404;
                  Loopback.reply(x, status, page("River gauge"), "Content-Type: text/html");
                });
        MadeUpMemento archive = MadeUpMemento.start()) {
      archive
          .response(
              site.base() + "/mill", "2015-02-20T00:00:00Z", "text/html", page("The working mill"))
          .response(
              site.base() + "/mill",
              "2019-09-01T12:00:00Z",
              "text/html",
              page("The mill is closed"))
          .response(
              site.base() + "/floods.pdf", "2019-09-01T12:00:00Z", "application/pdf", "%PDF-1.4\n");
      play(
          Files.readString(Checkout.file("docs/guide.md"))
              .replace("http://museum.example", site.base())
              .replace("wayback", archive.waybackSpec()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/command.md", "docs/check.md"})
  void theReferenceShowsRealOutput(String file) throws Exception {
    String page = Files.readString(Checkout.file(file));
    assertThat(SESSION.matcher(page).results()).noneMatch(s -> s.group().contains("wayback"));
    play(page);
  }

  @Test
  void thePageOnLinksShowsRealOutput() throws Exception {
    play(Files.readString(Checkout.file("docs/links.md")));
  }

  private static String page(String name) {
    return "<script type='application/ld+json'>{\"@context\": \"https://schema.org\", \"name\": \""
        + name
        + "\"}</script><p>The museum tells of the river, its mills and its floods, and of the people who lived by them.";
  }

  private void play(String page) throws Exception {
    for (Matcher file = FILE.matcher(page); file.find(); ) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    StringBuilder script = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (Matcher session = SESSION.matcher(page); session.find(); ) {
      COMMAND.matcher(session.group(1)).results().forEach(c -> script.append(c.group(1) + "\n"));
      expected.append(COMMAND.matcher(session.group(1)).replaceAll(""));
    }
    assertThat(expected).isNotEmpty();
    Shell.Result result = new Shell(folder).run("exec 2>&1\n" + script);
    assertThat(result.out().replace("\r\n", "\n"))
        .matches("\\Q" + expected.toString().replace("…", "\\E.*\\Q") + "\\E");
  }
}
