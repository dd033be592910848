package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/names.md. */
class NamesPageTest {
  private static List<MatchResult> find(String pattern) throws IOException {
    String page = Files.readString(Checkout.file("docs/names.md"));
    List<MatchResult> found = Pattern.compile(pattern).matcher(page).results().toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  @Test
  void theTablesHold() throws IOException {
    for (MatchResult row : find("\\| `(.*)` \\| (valid|flawed) \\| `(.*)` \\|")) {
      Urn name = Urn.parse(row.group(1));
      assertThat(name.normalize()).hasToString(row.group(3));
      assertThat(name.isValid()).as(row.group()).isEqualTo(row.group(2).equals("valid"));
    }
  }

  @Test
  void eachLineOfJavaGivesWhatItsCommentSays(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("acme.ttl"), find("(?s)```turtle\n(.*?)```").get(0).group(1));
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      shell.addToClasspath(System.getProperty("java.class.path"));
      for (String used : List.of("dev.jenaurn.name", "dev.jenaurn.namespace", "java.time")) {
        run(shell, "import " + used + ".*;");
      }
      run(
          shell,
          "var file = java.nio.file.Path.of(java.net.URI.create(\"" + file.toUri() + "\"));");
      for (MatchResult block : find("(?s)```java\n(.*?)```")) {
        for (String line : block.group(1).lines().toList()) {
          String[] parts = line.split(" +// ", 2);
          if (parts.length == 1) {
            run(shell, line);
          } else {
            assertThat(run(shell, "String.valueOf(" + parts[0] + ")"))
                .isEqualTo('"' + parts[1] + '"');
          }
        }
      }
    }
  }

  private static String run(JShell shell, String code) {
    SnippetEvent event = shell.eval(code).get(0);
    assertThat(event.status()).as(code).isEqualTo(Snippet.Status.VALID);
    assertThat(event.exception()).as(code).isNull();
    return event.value();
  }
}
