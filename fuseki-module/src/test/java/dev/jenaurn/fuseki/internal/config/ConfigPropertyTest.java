package dev.jenaurn.fuseki.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.fuseki.DnsConfig;
import dev.jenaurn.fuseki.ResolverConfig;
import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;

class ConfigPropertyTest {
  @Test
  void theVocabularyDescribesExactlyTheTermsThatAreRead() {
    Model vocabulary = RDFParser.source("dev/jenaurn/fuseki/assembler.ttl").toModel();
    assertThat(vocabulary.listSubjectsWithProperty(RDF.type, RDF.Property).toList())
        .extracting(Resource::asNode)
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(ConfigProperty.values()).map(ConfigProperty::node).toList());
    assertThat(vocabulary.listSubjects().toList())
        .allMatch(term -> term.hasProperty(RDFS.label) && term.hasProperty(RDFS.comment));
  }

  @Test
  void theOperatorsPageListsEveryTerm() throws IOException {
    assertThat(Files.readString(Checkout.file("docs/fuseki.md")))
        .contains(Arrays.stream(ConfigProperty.values()).map(term -> "`" + term + "`").toList());
  }

  @Test
  void everyOptionOfTheJavaApiHasATerm() {
    List<String> withoutTerm =
        Stream.of(Resolver.class, ArchiveOptions.class, ResolverConfig.class, DnsConfig.class)
            .flatMap(type -> Arrays.stream(type.getMethods()))
            .map(Method::getName)
            .filter(name -> name.startsWith("with"))
            .filter(
                name -> Arrays.stream(ConfigProperty.values()).noneMatch(term -> sets(term, name)))
            .toList();
    assertThat(withoutTerm)
        .as("what only Java can give, and res:dataset and res:cacheFolder under other names")
        .containsOnly(
            "withListener",
            "withProgress",
            "withDamage",
            "withResolver",
            "withPatience",
            "withPublished",
            "withDiskCache");
  }

  private static boolean sets(ConfigProperty term, String method) {
    return method.replace("s", "").equalsIgnoreCase(("with" + term.localName()).replace("s", ""));
  }
}
