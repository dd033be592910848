package dev.jenaurn.fuseki;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.setting.Setting;
import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;

class ConfigVocabularyTest {
  /** The local names of all the properties that a configuration is asked for. */
  private static Set<String> terms() {
    Graph graph =
        RDFParser.fromString(
                Embedded.PREFIXES
                    + "<a:r> res:archive [ res:source 'memento:http://127.0.0.1:9/' ] ; res:dns [ res:authority 'a.example' ] .",
                Lang.TURTLE)
            .toGraph();
    ConfigResource resolver = new ConfigResource(graph, NodeFactory.createURI("a:r"));
    LoadedConfig.read(graph, resolver, ResolverConfig.defaults(), ArchiveOptions.defaults())
        .opened()
        .forEach(Archive::close);
    return resolver.asked().collect(Collectors.toSet());
  }

  @Test
  void theVocabularyDescribesExactlyTheTermsThatAreRead() {
    Model vocabulary = RDFParser.source("dev/jenaurn/fuseki/assembler.ttl").toModel();
    assertThat(vocabulary.listSubjectsWithProperty(RDF.type, RDF.Property).toList())
        .extracting(Resource::getURI)
        .containsExactlyInAnyOrderElementsOf(
            terms().stream().map(ConfigResource.NS::concat).toList());
    assertThat(vocabulary.listSubjects().toList())
        .allMatch(term -> term.hasProperty(RDFS.label) && term.hasProperty(RDFS.comment));
  }

  @Test
  void theTableOfSettingsHasEachTermInOneRowWithItsFlagAndSymbol() throws IOException {
    List<String> rows =
        Files.readString(Checkout.file("docs/settings.md"))
            .lines()
            .filter(line -> line.startsWith("|"))
            .toList();
    for (String term : terms()) {
      assertThat(rows).as(term).anyMatch(row -> row.contains("`res:" + term + "`"));
    }
    for (Setting setting : Setting.values()) {
      String symbol = setting == Setting.CACHE_TIME ? "" : "`urn:" + setting.localName() + "`";
      assertThat(rows)
          .filteredOn(row -> row.contains("`res:" + setting.localName() + "`"))
          .singleElement()
          .asString()
          .contains(setting.flag().split(" ", 2)[0], symbol);
    }
  }

  @Test
  void everyOptionOfTheJavaApiHasATerm() {
    Set<String> terms = terms();
    List<String> withoutTerm =
        Stream.of(Resolver.class, ArchiveOptions.class, ResolverConfig.class, DnsConfig.class)
            .flatMap(type -> Arrays.stream(type.getMethods()))
            .map(Method::getName)
            .filter(name -> name.startsWith("with"))
            .filter(name -> terms.stream().noneMatch(term -> sets(term, name)))
            .toList();
    assertThat(withoutTerm)
        .as("what only Java can give, and res:dataset and res:cacheFolder under other names")
        .containsOnly(
            "withListener",
            "withProgress",
            "withDamage",
            "withResolver",
            "withPatience",
            "withRefresh",
            "withWarnings",
            "withPublished",
            "withDiskCache");
  }

  private static boolean sets(String term, String method) {
    return method.replace("s", "").equalsIgnoreCase(("with" + term).replace("s", ""));
  }
}
