package dev.jenaurn.sparql;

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
import org.apache.jena.query.Dataset;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.assembler.AssemblerUtils;
import org.apache.jena.sparql.core.assembler.DatasetAssemblerVocab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the examples of docs/sparql.md. */
class SparqlPageTest {
  private static List<MatchResult> find(String pattern) throws IOException {
    String page = Files.readString(Checkout.file("docs/sparql.md"));
    List<MatchResult> found = Pattern.compile(pattern).matcher(page).results().toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  private static String turtle(int index) throws IOException {
    return find("(?s)```turtle\n(.*?)```").get(index).group(1);
  }

  @Test
  void eachExpressionGivesWhatItsRowSays() throws IOException {
    for (MatchResult row : find("(?m)\\| `([^`]*)` \\| `([^`]*)` \\|$")) {
      assertThat(Sparql.eval(row.group(1))).as(row.group(1)).isEqualTo(row.group(2));
    }
  }

  @Test
  void everyFunctionOfTheOntologyIsOnThePage() throws IOException {
    assertThat(Files.readString(Checkout.file("docs/sparql.md")))
        .contains(VocabularyTest.functions().stream().map(name -> "urn:" + name).toList());
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void eachQueryGivesTheRowsBelowIt(Store store) throws IOException {
    DatasetGraph data = store.with(turtle(0));
    for (MatchResult example : find("(?s)```sparql\n(.*?)```\n```text\n(.*?)```")) {
      assertThat(Sparql.rows(data, example.group(1))).isEqualTo(example.group(2).lines().toList());
    }
  }

  @Test
  void theAssemblerGivesADatasetItsNamespaces(@TempDir Path folder) throws IOException {
    Path declarations = Files.writeString(folder.resolve("acme.ttl"), SettingsTest.ACME);
    String assembler = turtle(1).replace("acme.ttl", declarations.toUri().toString());
    Dataset dataset =
        (Dataset)
            AssemblerUtils.build(
                Files.writeString(folder.resolve("config.ttl"), assembler).toString(),
                DatasetAssemblerVocab.tMemoryDataset);
    assertThat(
            Sparql.rows(dataset.asDatasetGraph(), "SELECT (urn:key('urn:acme:HR:1-2') AS ?k) {}"))
        .containsExactly("urn:acme:hr:12");
  }

  @Test
  void theJavaLoadsNormalFormsAndReportsTheOneFlawedName(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("data.ttl"), turtle(0));
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      shell.addToClasspath(System.getProperty("java.class.path"));
      for (String used : List.of("graph", "riot", "riot.system", "shacl", "sparql.graph")) {
        run(shell, "import org.apache.jena." + used + ".*;");
      }
      run(shell, "import dev.jenaurn.sparql.*;");
      run(shell, "import dev.jenaurn.vocab.*;");
      run(shell, "var file = \"" + file.toUri() + "\";");
      for (MatchResult block : find("(?s)```java\n(.*?)```")) {
        block.group(1).lines().forEach(line -> run(shell, line));
      }
      assertThat(run(shell, "report.getEntries().stream().map(e -> e.focusNode()).toList()"))
          .isEqualTo("[\"urn:isbn:0-306-40615-3\"]");
    }
  }

  private static String run(JShell shell, String code) {
    SnippetEvent event = shell.eval(code).get(0);
    assertThat(event.status()).as(code).isEqualTo(Snippet.Status.VALID);
    assertThat(event.exception()).as(code).isNull();
    return event.value();
  }
}
