package dev.jenaurn.archive.sparql;

import static dev.jenaurn.archive.sparql.Queries.PREFIXES;
import static dev.jenaurn.archive.sparql.Queries.SITE;
import static dev.jenaurn.archive.sparql.Queries.query;
import static dev.jenaurn.archive.sparql.Queries.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.StubArchive;
import dev.jenaurn.name.Duri;
import dev.jenaurn.namespace.NamespaceDeclarations;
import dev.jenaurn.sparql.UrnSettings;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.util.Symbol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveSettingsTest {
  private static final String NAME = "SELECT ?v { SERVICE <@2012/a> { ?s :name ?v } }";

  @TempDir Path folder;

  private static Resolver saying(String name) {
    return new StubArchive()
        .add(SITE + "a", 2010, "text/turtle", PREFIXES + ":a :name '" + name + "'.")
        .resolver();
  }

  private Path warc(String name, int year) throws IOException {
    return new MadeUpWarc()
        .response(
            SITE + "a",
            year + "-01-01T00:00:00Z",
            "text/turtle",
            PREFIXES + ":a :name '" + name + "'.")
        .write(folder.resolve(name + ".warc.gz"));
  }

  private DatasetGraph assembled(String archives) throws IOException {
    String text =
        """
        PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#>
        <urn:example:dataset> a ja:MemoryDataset ; ja:context [ ja:cxtName "urn:archive" ; ja:cxtValue '''%s''' ] .
        """;
    Path file =
        Files.writeString(
            folder.resolve("dataset.ttl"), text.formatted(archives.replace("\\", "\\\\")));
    return DatasetFactory.assemble(file.toString(), "urn:example:dataset").asDatasetGraph();
  }

  @Test
  void eachDatasetHasItsOwnArchivesAndAQueryMayBringOthers() {
    DatasetGraph one = Queries.dataset(saying("one"), "");
    DatasetGraph two = Queries.dataset(saying("two"), "");

    assertThat(rows(one, NAME)).containsExactly("one");
    assertThat(rows(two, NAME)).containsExactly("two");
    assertThat(rows(query(one, NAME).set(ArchiveSettings.RESOLVER, saying("own"))))
        .containsExactly("own");
    assertThat(rows(one, NAME)).containsExactly("one");
  }

  @Test
  void theAssemblerNamesOneArchiveOnEachLine() throws IOException {
    Path early = warc("early", 2009);
    DatasetGraph one = assembled(early.toString());
    DatasetGraph both = assembled("\n  " + early + "\r\n  " + warc("late", 2011) + "\n");

    assertThat(rows(one, NAME)).containsExactly("early");
    assertThat(rows(both, NAME)).containsExactly("late");
  }

  @Test
  void anArchiveThatCannotBeOpenedFailsEachQueryUntilItCan() throws IOException {
    DatasetGraph dataset = assembled(folder.resolve("soon.warc.gz").toString());
    assertThatThrownBy(() -> rows(dataset, NAME))
        .isInstanceOf(ArchiveQueryException.class)
        .hasMessageContaining("soon.warc.gz");
    warc("soon", 2010);
    assertThat(rows(dataset, NAME)).containsExactly("soon");
  }

  @Test
  void aQueryMayHaveItsOwnLimitOnDocuments() {
    DatasetGraph dataset = Queries.dataset(saying("one"), "");
    assertThatThrownBy(() -> rows(query(dataset, NAME).set(ArchiveSettings.MAX_RDF_BYTES, 10)))
        .hasMessageContaining("limit of 10 bytes");
  }

  @Test
  void aDataUriNeedsNoArchive() {
    Duri name = Duri.of("data:text/turtle,[] <http://v.example/name> 'inline' .", Year.of(2020));
    assertThat(
            rows(
                DatasetGraphFactory.create(),
                "SELECT ?v { SERVICE <" + name + "> { ?s :name ?v } }"))
        .containsExactly("inline");
  }

  @Test
  void aDeclaredNamespaceLeadsToTheUrlThatIsLookedUp() {
    String declaration =
        "[] a urn:Namespace ; urn:namespaceId 'acme' ; urn:urlTemplate '" + SITE + "{nss}' .";
    DatasetGraph dataset = Queries.dataset(saying("one"), declaration);
    dataset
        .getContext()
        .set(UrnSettings.NAMESPACES, NamespaceDeclarations.read(dataset.getDefaultGraph()));
    assertThat(rows(dataset, "SELECT ?v { SERVICE <urn:duri:2012:urn:acme:a> { ?s :name ?v } }"))
        .containsExactly("one");
  }

  @Test
  void aBadSettingIsNamed() {
    DatasetGraph dataset = Queries.dataset(saying("one"), "");
    assertThatThrownBy(() -> rows(query(dataset, NAME).set(ArchiveSettings.MAX_LOOKUPS, "many")))
        .hasMessage("urn:maxLookups: 'many' is not a whole number of 0 or more");
    assertThatThrownBy(() -> rows(query(dataset, NAME).set(ArchiveSettings.MAX_LOOKUPS, "-1")))
        .hasMessageContaining("'-1' is not a whole number");
  }

  @Test
  void aContextTakesTheRuleAndItsAmountsAsTheFlagsDo() {
    DatasetGraph dataset = Queries.dataset(saying("one"), "");
    String early = NAME.replace("2012", "2010");
    dataset
        .getContext()
        .set(Symbol.create("urn:nearest"), "TRUE")
        .set(ArchiveSettings.MAX_RDF_BYTES, "10m");
    assertThat(Queries.rows(dataset, early)).containsExactly("one");
    dataset.getContext().set(Symbol.create("urn:maxDistance"), "10m");
    assertThatThrownBy(() -> Queries.rows(dataset, early))
        .isInstanceOf(ArchiveQueryException.class);
    dataset.getContext().set(Symbol.create("urn:maxDistance"), "soon");
    assertThatThrownBy(() -> Queries.rows(dataset, early))
        .hasMessageContaining("urn:maxDistance: 'soon' is not a length of time");
  }

  @Test
  void queriesThatShareTheirArchivesDoNotShareTheirOptions() throws IOException {
    DatasetGraph dataset = assembled(warc("one", 2010).toString());
    assertThatThrownBy(() -> rows(query(dataset, NAME).set(Symbol.create("urn:maxBodyBytes"), 10)))
        .isInstanceOf(ArchiveQueryException.class)
        .hasMessageContaining("10 bytes");
    assertThat(rows(dataset, NAME)).containsExactly("one");
  }

  @Test
  void aCredentialIsNeverSentToSeveralArchives() throws IOException {
    DatasetGraph dataset = assembled(warc("one", 2010) + "\n" + warc("two", 2011));
    dataset.getContext().set(Symbol.create("urn:authorization"), "Bearer made-up");
    assertThatThrownBy(() -> rows(dataset, NAME))
        .hasMessage("urn:authorization: it is for one archive, and urn:archive names several");
  }
}
