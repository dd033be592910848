package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeIT {
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");

  @Test
  void theQueryGivesTheOutputThatIsShown(@TempDir Path folder) throws Exception {
    Matcher shown =
        Pattern.compile("(?s)'query=(.*?)'\n```\n\n```text\n(.*?)```")
            .matcher(Files.readString(Checkout.file("README.md")));
    assertThat(shown.find()).isTrue();
    try (Served demo = new Served(folder, "--demo")) {
      assertThat(
              demo.get("/ds?output=text&query=" + URLEncoder.encode(shown.group(1), UTF_8)).body())
          .asString(UTF_8)
          .isEqualTo(shown.group(2));
    }
  }

  @Test
  void everyLinkInTheManualLeadsSomewhere() throws IOException {
    List<Path> pages;
    try (Stream<Path> docs = Files.list(Checkout.file("docs"))) {
      pages =
          Stream.concat(docs, Stream.of("README.md", "examples/README.md").map(Checkout::file))
              .filter(file -> file.toString().endsWith(".md"))
              .toList();
    }
    for (Path page : pages) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (link.group(2) != null) {
          assertThat(target)
              .content(UTF_8)
              .containsPattern("(?im)^#+ " + link.group(2).replace("-", ",?[ -]") + "$");
        }
      }
    }
  }
}
