package dev.jenaurn.links.lock;

import static dev.jenaurn.links.lock.Site.ontology;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.ArchivedRdf;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.links.lock.LockReport.Item;
import dev.jenaurn.links.lock.LockReport.State;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.vocabulary.OWL2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All ontologies and contexts here are made up. */
class LockerTest extends LockFixture {

  @Test
  void followsRedirectsWrongLabelsAndCyclesAndResolvesAgainstTheLastAddress() throws IOException {
    site.redirect("/purl", 302, "$/w3id")
        .redirect("/w3id", 303, "$/v/a")
        .serve("/v/a", "text/plain", ontology("a", "$/b#"))
        .serve("/b", "text/html", ontology("$/b", "$/purl", "$/main"));

    LockReport report = locker().lock(importing("$/purl"));

    assertThat(report.problems()).isEmpty();
    assertThat(report.summary()).isEqualTo("2 documents locked: 2 added");
    assertThat(report.tree()).hasSize(5).last().isEqualTo(site.at("      $/purl  (see above)"));
    assertThat(report.tree().get(1)).contains("added, from the web at 20", site.at("($/v/a)"));
    assertThat(subjects(read("$/purl"))).containsOnly("$/v/a", "$/v/a#Thing");
    assertThat(Files.readString(lock().resolve("catalog-v001.xml")))
        .contains(site.at("name=\"$/b#\""));
    try (Resolver resolver = Resolver.of(lock().toString())) {
      assertThat(
              subjects(ArchivedRdf.of(resolver).read(report.items().get(0).name().orElseThrow())))
          .containsOnly("$/v/a", "$/v/a#Thing");
    }
  }

  @Test
  void whatIsLockedStaysByteForByteAndWhatIsNotNeededGoes() throws IOException {
    site.serveOntology("/a").serveOntology("/b");
    locker().lock(importing("$/a", "$/b"));
    String list = Files.readString(lock().resolve("lock.ttl"));
    int requests = site.server.requests().size();
    Path own = Files.writeString(lock().resolve("files/mine-0123456789ab.ttl"), "a user's file");

    locker().lock(importing("$/b", "$/a"));
    assertThat(lock().resolve("lock.ttl")).hasContent(list);
    assertThat(site.server.requests()).hasSize(requests);
    locker().withUpdate().lock(importing("$/a", "$/b"));
    assertThat(lock().resolve("lock.ttl")).hasContent(list);

    assertThat(locker().lock(importing("$/a")).items())
        .extracting(Item::state)
        .containsExactly(State.KEPT, State.UNNEEDED);
    assertThat(copies()).hasSize(2).contains(own);
  }

  @Test
  void listsWhatCannotBeHadWithWhoNeedsItAndLocksTheRest() throws IOException {
    site.serveOntology("/a", "$/dead", "$/page", "$/broken", "file:///made/up.ttl")
        .serve("/page", "text/html", "<html><p>For sale")
        .serve("/broken", "text/turtle", "@prefix a: <a:> .\n a:b a:c");

    LockReport report = locker().lock(importing("$/a"));

    assertThat(report.problems())
        .hasSize(4)
        .allMatch(line -> line.contains(site.at("needed by $/a: ")));
    assertThat(String.join("\n", report.problems()))
        .contains(
            "answered 404",
            "it is a web page",
            "Turtle or TriG at line 2",
            "not an http or https URL");
    assertThat(copies()).hasSize(1);
  }

  @Test
  void followsAlternatesAndMeetsADeadVersionIriByTheDocumentThatHasIt() throws IOException {
    site.serve(
            "/a",
            "text/html",
            "<html><link rel=alternate type=application/rss+xml href=feed><link rel=alternate type=text/turtle href=a.ttl>")
        .serve("/a.ttl", "text/turtle", ontology("$/a") + "<$/a> owl:versionIRI <$/a/1.0> .");

    LockReport report = locker().lock(importing("$/a", "$/a/1.0"));

    assertThat(report.problems()).isEmpty();
    assertThat(report.items().get(0).notes()).singleElement().asString().contains("alternate");
    assertThat(read("$/a/1.0").size()).isEqualTo(3);
    assertThat(copies()).hasSize(1);
    assertThat(locker().verify(importing("$/a", "$/a/1.0")).problems()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "OBO|format-version: 1.2~import: $/@2 ! why~ontology: $/@1~[Term]~import: $/no",
        "OWL/XML|<!DOCTYPE Ontology [<!ENTITY s '$/'>]><Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='$/' ontologyIRI='&s;@1'><!-- <Import>$/no</Import> --><Import> @2 </Import></Ontology>",
        "OWL functional syntax|Prefix(s:=<$/>)~Ontology(<$/x#> s:@1 # Import(<$/no>)~Annotation(s:p \"\\\" Import(<$/no>)\") Import( s:@2 ))",
        "Manchester syntax|Prefix: : <$/>~Ontology: <$/@1>~Import: <$/@2>~Class: Import Annotations: :p \"Import: <$/no>\""
      })
  void followsImportsInWhatJenaCannotRead(String syntax, String form) throws IOException {
    String text = form.replace("~", "\n");
    site.serve("/a", "text/plain", text.replace("@1", "a").replace("@2", "b"))
        .serveOntology("/b", "$/main");

    LockReport report =
        locker().lock(file("edit.owl", text.replace("@1", "main").replace("@2", "a")));

    assertThat(report.summary()).isEqualTo("2 documents locked: 2 added");
    assertThat(report.items().get(0).notes())
        .singleElement()
        .asString()
        .contains(syntax, "Jena cannot");
    assertThatThrownBy(() -> read("$/a")).hasMessageContaining(syntax);
  }

  @Test
  void locksContextsThatAreNestedScopedImportedOrGivenByALinkHeader() throws IOException {
    String json = "application/ld+json";
    site.serve(
            "/",
            "text/html",
            "<html>",
            "Link: </c/top>; rel=\"alternate\"; type=\"application/ld+json\"")
        .serve(
            "/c/top",
            json,
            "{\"@context\": [\"nested\", {\"@version\": 1.1, \"@import\": \"imported\", \"part\": {\"@id\": \"a:part\", \"@context\": \"scoped\"}}]}")
        .serve(
            "/c/nested",
            json,
            "{\"@context\": {\"imports\": {\"@id\": \"http://www.w3.org/2002/07/owl#imports\", \"@type\": \"@id\"}}}")
        .serve("/c/imported", json, "{\"@context\": {\"name\": \"a:name\"}}")
        .serve("/c/scoped", json, "{\"@context\": {\"size\": \"a:size\"}}")
        .serve("/c/linked", json, "{\"@context\": {\"colour\": \"a:colour\"}}")
        .serve(
            "/plain",
            "application/json",
            "{\"colour\": \"red\"}",
            "Link: </c/linked>; rel=\"http://www.w3.org/ns/json-ld#context\"");
    List<RdfFile> files =
        file(
            "d.jsonld",
            "{\"@context\": \"$/\", \"name\": \"n\", \"imports\": \"$/plain\", \"part\": {\"size\": 3}}");

    assertThat(locker().lock(files).summary()).isEqualTo("6 documents locked: 6 added");
    site.close();

    DocumentSource source = DocumentSource.lock(lock());
    Graph graph = source.addImports(source.parser(folder.resolve("d.jsonld").toString()).toGraph());
    assertThat(graph.stream().map(triple -> triple.getPredicate().getURI()))
        .containsOnly("a:name", "a:part", "a:size", "a:colour", OWL2.imports.getURI());
    assertThat(locker().verify(files).problems()).isEmpty();
  }

  @Test
  void oneAddressCanBeAContextAndAVocabulary() throws IOException {
    site.on(
            "/ns",
            exchange ->
                Loopback.reply(
                    exchange,
                    200,
                    site.at(
                        exchange.getRequestHeaders().getFirst("Accept").startsWith("text/turtle")
                            ? ontology("$/ns")
                            : "{\"@context\": {\"@vocab\": \"$/ns#\"}}")))
        .serveOntology("/slash/");
    List<RdfFile> files =
        file("d.jsonld", "{\"@context\": \"$/ns\", \"@type\": \"$/slash/Plant\", \"name\": \"n\"}");

    assertThat(locker().withVocabularies(true).lock(files).summary())
        .isEqualTo("3 documents locked: 3 added");
    assertThat(read("$/ns#").size()).isEqualTo(2);
    assertThat(read(folder.resolve("d.jsonld").toString()).size()).isEqualTo(2);
  }

  @Test
  void aMissingContextIsAProblemOfTheLockAndNotOfTheFile() throws IOException {
    assertThat(locker().lock(file("d.jsonld", "{\"@context\": \"$/gone\"}")).problems())
        .singleElement()
        .asString()
        .contains("d.jsonld", "404");
  }

  @Test
  void anUpdateTellsWhatChangedAndKeepsWhatHasDied() throws IOException {
    site.serveOntology("/a").serveOntology("/b").serveOntology("/c");
    List<RdfFile> files = importing("$/a", "$/b", "$/c");
    locker().lock(files);
    site.serve("/a", "text/turtle", ontology("$/a") + "<$/a#Moss> a owl:Class .")
        .serveOntology("/b", "$/c")
        .remove("/c");

    LockReport one = locker().withUpdate(List.of(site.at("$/a"))).lock(files);
    assertThat(one.items())
        .extracting(Item::state)
        .containsExactly(State.CHANGED, State.KEPT, State.KEPT);
    assertThat(one.items().get(0).notes().get(0)).startsWith("0 statements removed and 1 added; ");

    LockReport all = locker().withUpdate().lock(files);
    assertThat(all.items())
        .extracting(Item::state)
        .containsExactly(State.KEPT, State.CHANGED, State.KEPT);
    assertThat(all.problems()).singleElement().asString().contains("the locked copy stays");
    assertThat(copies()).hasSize(3);
  }

  @Test
  void worksAfterAMoveAndGitsLineEndingsButNotAfterAChange() throws IOException {
    site.serve("/a", "text/turtle", "<a:s> <a:p> \"\"\"two\nlines\"\"\" .\n");
    List<RdfFile> files = importing("$/a");
    Locker.into(folder.resolve("first")).lock(files);
    Files.move(folder.resolve("first"), lock());
    Path copy = copies().get(0);
    for (Path file :
        List.of(copy, lock().resolve("lock.ttl"), lock().resolve("catalog-v001.xml"))) {
      Files.writeString(file, Files.readString(file).replace("\n", "\r\n"));
    }
    assertThat(read("$/a").find().next().getObject().getLiteralLexicalForm())
        .isEqualTo("two\nlines");
    assertThat(locker().verify(files).problems()).isEmpty();

    Files.writeString(copy, "<a:s> <a:p> 1 .");
    assertThatThrownBy(() -> read("$/a")).hasMessageContaining(copy + " has been changed");
    assertThatThrownBy(() -> locker().lock(files)).hasMessageContaining(copy + " has been changed");
    assertThat(locker().verify(files).problems())
        .singleElement()
        .asString()
        .contains(copy.toString());
    assertThat(locker().verify(importing()).problems()).hasSize(1);
    assertThat(locker().withUpdate().lock(importing("$/a")).problems()).isEmpty();
    assertThat(read("$/a").size()).isEqualTo(1);
  }

  @Test
  void noAddressOrListLeadsOutOfTheFolder() throws IOException {
    site.serveOntology("/a?f=../../x&g=%2F..");
    locker().lock(importing("$/a?f=../../x&g=%2F.."));
    assertThat(copies()).hasSize(1);
    assertThat(read("$/a?f=../../x&g=%2F..").size()).isEqualTo(2);

    Path list = lock().resolve("lock.ttl");
    String text = Files.readString(list);
    Files.writeString(list, text.replace("\"files/", "\"files/../../"));
    assertThatThrownBy(() -> DocumentSource.lock(lock()))
        .hasMessageContaining("is not a file of the lock");
    Files.writeString(list, text.replace("lockVersion 2", "lockVersion 3"));
    assertThatThrownBy(() -> DocumentSource.lock(lock())).hasMessageContaining("format version 3");
  }

  @Test
  void aRunThatEndsEarlyLeavesTheOldLock() throws IOException {
    site.serveOntology("/a");
    List<RdfFile> files = importing("$/a");
    locker().lock(files);
    List<Path> before = copies();
    site.serveOntology("/a", "$/b").serveOntology("/b");
    Locker stopping =
        locker()
            .withUpdate()
            .withProgress(
                (task, done, total) -> {
                  if (done == 1) {
                    throw new UncheckedIOException(new IOException("No space left on device"));
                  }
                });

    assertThatThrownBy(() -> stopping.lock(files)).isInstanceOf(IOException.class);
    assertThat(copies()).isEqualTo(before);
    assertThat(locker().verify(files).problems()).isEmpty();
  }

  @Test
  void aWalkThatIsNotCompleteRemovesNothing() throws IOException {
    site.serveOntology("/a");
    String json = "\"" + OWL2.imports + "\": {\"@id\": \"$/a\"}}";
    List<RdfFile> files = file("d.jsonld", "{" + json);
    locker().lock(files);
    site.remove("/a");

    LockReport report = locker().lock(file("later.jsonld", "{\"@context\": \"$/gone\", " + json));

    assertThat(report.summary()).isEqualTo("1 document locked: 1 kept; 1 problem");
    assertThat(locker().verify(files).problems()).isEmpty();
  }

  @Test
  void aBrokenContextIsNamedAndReplacesNoSoundOne() throws IOException {
    String json = "application/ld+json";
    String broken = "{\"@context\": {\"@context\": {}}}";
    site.serve("/bad", json, broken).serve("/good", json, "{\"@context\": {\"p\": \"a:p\"}}");
    List<RdfFile> good = file("good.jsonld", "{\"@context\": \"$/good\", \"p\": 1}");
    List<RdfFile> bad = file("d.jsonld", "{\"@context\": \"$/bad\"}");

    assertThat(locker().lock(List.of(bad.get(0), good.get(0))).problems())
        .singleElement()
        .asString()
        .startsWith(site.at("$/bad, needed by"))
        .contains("no valid JSON-LD context");
    site.serve("/good", json, broken);
    assertThat(locker().withUpdate().lock(good).problems())
        .singleElement()
        .asString()
        .contains("the locked copy stays");
    assertThat(read(folder.resolve("good.jsonld").toString()).size()).isEqualTo(1);
    assertThatThrownBy(
            () -> locker().lock(file("d.jsonld", "{\"@context\": \"$/good\", \"@id\": 3}")))
        .hasMessageContaining("d.jsonld");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<a:s> <a:p> 1 .", "{\"@id\": \"a:s\", \"a:p\": 1}", "<other#s> <a:p> 1 ."})
  void aNewSignatureInARedirectIsNoChange(String text) throws IOException {
    for (String signature : List.of("/s?signature=1", "/s?signature=2")) {
      site.redirect("/a", 302, "$" + signature).serve(signature, "text/plain", text);
      LockReport report = locker().withUpdate().lock(importing("$/a"));
      assertThat(report.summary()).endsWith(signature.endsWith("1") ? "1 added" : "1 kept");
    }
    assertThat(lock().resolve("lock.ttl")).content().doesNotContain("signature");
  }

  @Test
  void theDeadTargetOfALivePurlIsTakenFromTheArchives() throws IOException {
    site.redirect("/purl", 302, "$/dead");
    Path warc =
        new MadeUpWarc()
            .response(site.at("$/dead"), "2015-01-01T00:00:00Z", "text/turtle", ontology("a:dead"))
            .write(folder.resolve("old.warc"));
    try (Resolver archives =
        Resolver.of(
            List.of(warc.toString()),
            ArchiveOptions.defaults().withIndexFolder(folder.resolve("index")))) {
      assertThat(locker().withFallback(archives).lock(importing("$/purl")).problems()).isEmpty();
    }
    assertThat(subjects(read("$/purl"))).contains("a:dead");
  }

  /** The lock is as commit d58751c wrote it, for the project beside it. */
  @Test
  void readsAndUpdatesALockOfVersion1() throws Exception {
    PathUtils.copyDirectory(Path.of(getClass().getResource("version-1").toURI()), folder);
    List<RdfFile> data = List.of(RdfFile.of(folder.resolve("data.jsonld")));
    List<RdfFile> all =
        Stream.of("main.ttl", "module.ttl", "data.jsonld")
            .map(folder::resolve)
            .map(RdfFile::of)
            .toList();
    List<Path> copies = copies();
    assertThat(read("http://127.0.0.1:9/a.ttl").size()).isEqualTo(3);
    assertThat(locker().verify(data).problems()).isEmpty();
    assertThat(locker().verify(all).problems())
        .hasSize(2)
        .allMatch(problem -> problem.endsWith("lock again"));

    assertThat(locker().lock(all).summary()).isEqualTo("3 documents locked: 3 kept");

    assertThat(copies()).isEqualTo(copies);
    assertThat(lock().resolve("lock.ttl")).content().contains("urn:lockVersion 2");
    assertThat(locker().verify(all).problems()).isEmpty();
    assertThat(read(folder.resolve("data.jsonld").toString()).size()).isEqualTo(1);
  }

  @Test
  void fetchesFromDifferentSitesSideBySide() throws IOException {
    CountDownLatch bothAsked = new CountDownLatch(2);
    Loopback.Handler meeting =
        exchange -> {
          bothAsked.countDown();
          Loopback.reply(
              exchange, bothAsked.await(20, TimeUnit.SECONDS) ? 200 : 500, ontology("a:b"));
        };
    try (Site other = new Site().on("/a", meeting)) {
      site.on("/a", meeting);
      assertThat(locker().lock(importing("$/a", other.at("$/a"))).problems()).isEmpty();
    }
  }

  @Test
  void takesFromArchivesWhatIsDeadOrAllAsOfADate() throws IOException {
    site.serveOntology("/alive");
    Path warc =
        new MadeUpWarc()
            .response(site.at("$/alive"), "2015-01-01T00:00:00Z", "text/turtle", ontology("a:then"))
            .response(site.at("$/dead"), "2015-01-01T00:00:00Z", "text/turtle", ontology("a:dead"))
            .response(site.at("$/dead"), "2018-01-01T00:00:00Z", 404, "text/html", "gone")
            .write(folder.resolve("old.warc"));
    List<RdfFile> files = importing("$/alive", "$/dead");
    try (Resolver archives =
        Resolver.of(
            List.of(warc.toString()),
            ArchiveOptions.defaults().withIndexFolder(folder.resolve("index")))) {
      LockReport report = locker().withFallback(archives).lock(files);
      assertThat(report.tree())
          .anyMatch(line -> line.endsWith("added, from old.warc at 2015-01-01T00:00:00Z"));
      assertThat(subjects(read("$/alive"))).contains("$/alive");
      assertThat(subjects(read("$/dead"))).contains("a:dead");

      int requests = site.server.requests().size();
      assertThat(locker().withDate(archives, Year.of(2016)).withUpdate().lock(files).problems())
          .isEmpty();
      assertThat(subjects(read("$/alive"))).contains("a:then");
      assertThat(site.server.requests()).hasSize(requests);
    }
  }

  @Test
  void pastItsLimitsALockListsWhatItLeavesOut() throws IOException {
    String body = site.at(ontology("$/a"));
    site.serve("/a", "text/turtle", body);
    ArchiveOptions options = ArchiveOptions.defaults();
    assertThat(
            locker()
                .withOptions(options.withMaxBodyBytes(body.length() - 1))
                .lock(importing("$/a"))
                .problems())
        .singleElement()
        .asString()
        .contains("is over");
    assertThat(
            locker()
                .withOptions(options.withMaxBodyBytes(body.length()))
                .lock(importing("$/a"))
                .problems())
        .isEmpty();

    String[] many =
        IntStream.rangeClosed(0, Closure.MOST_DOCUMENTS)
            .mapToObj(i -> "urn:example:" + i)
            .toArray(String[]::new);
    assertThat(locker().lock(importing(many)).problems())
        .filteredOn(problem -> problem.contains("past the limit of 5,000 documents"))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"8, 0", "9, 1"})
  void eightAlternatesAreTried(int place, int problems) throws IOException {
    String links =
        IntStream.rangeClosed(1, place)
            .mapToObj(i -> "<link rel=alternate href=v" + i + ".ttl>")
            .collect(Collectors.joining());
    site.serve("/v", "text/html", "<html>" + links).serveOntology("/v" + place + ".ttl");
    assertThat(locker().lock(importing("$/v")).problems()).hasSize(problems);
  }
}
