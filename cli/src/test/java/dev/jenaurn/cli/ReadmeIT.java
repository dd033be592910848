package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeIT {
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");

  private static List<MatchResult> find(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(Checkout.file("README.md")).replace("bin/urn", "urn"))
        .results()
        .toList();
  }

  @Test
  void theQueriesGiveTheOutputThatIsShown(@TempDir Path folder) throws Exception {
    assertThat(find("(?m)^urn serve --demo ")).hasSize(1);
    List<MatchResult> examples = find("```sh\n([^`]*)```\n\n```text\n([^`]*)```");
    assertThat(examples).hasSize(2);
    try (Served demo = new Served(folder, "--demo")) {
      for (MatchResult example : examples) {
        String script = example.group(1).replace("http://localhost:3030", demo.base);
        assertThat(new Shell(folder).run(script).out()).isEqualTo(example.group(2));
      }
    }
  }

  @Test
  void theLockServesTheQueryOnceTheSiteIsGone(@TempDir Path folder) throws Exception {
    MatchResult lines = find("```sh\n(urn lock .*)\n(.*)\n```").get(0);
    Files.writeString(folder.resolve("classes.rq"), "SELECT ?class { ?class a <e:Class> }");
    try (Loopback site = Loopback.serve(x -> Loopback.reply(x, 200, "<e:Cheese> a <e:Class> ."))) {
      Files.writeString(
          folder.resolve("pizza.owl"),
          "PREFIX owl: <http://www.w3.org/2002/07/owl#> <e:pizza> owl:imports <"
              + site.base()
              + "/toppings> .");
      assertThat(new Shell(folder).run(lines.group(1)).exit()).isZero();
    }
    assertThat(new Shell(folder).run(lines.group(2)).out()).contains("<e:Cheese>");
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
