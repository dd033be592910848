package dev.jenaurn.links.lock;

import static dev.jenaurn.links.lock.Site.ontology;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.vocabulary.OWL2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.protege.xmlcatalog.owlapi.XMLCatalogIRIMapper;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.IRI;

/** Own files, maps, skips, URLs, catalogs and logins. All that is served here is made up. */
class ChoicesTest extends LockFixture {
  private static final String CATALOG =
      "<catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">%s</catalog>";

  private final List<String> notes = new ArrayList<>();

  private List<String> classes() throws IOException {
    DocumentSource source = DocumentSource.lock(lock()).withListener(notes::add);
    Graph graph = source.addImports(source.parser(folder.resolve("main.ttl").toString()).toGraph());
    return subjects(graph).stream().filter(subject -> subject.contains("#")).toList();
  }

  private List<RdfFile> with(List<RdfFile> files, String name, String text) throws IOException {
    return Stream.concat(files.stream(), file(name, text).stream()).toList();
  }

  @Test
  void anOwnFileStaysOwnUntilItIsTakenBack() throws IOException {
    site.serveOntology("/module");
    List<RdfFile> main = importing("$/module");
    List<RdfFile> both =
        with(main, "module.ttl", ontology("$/module") + "<a:b#Edited> a owl:Class .");
    locker().lock(main);
    assertThat(locker().verify(both).problems())
        .singleElement()
        .asString()
        .contains("../module.ttl");

    locker().lock(both);
    assertThat(locker().lock(main).tree()).anyMatch(line -> line.contains("own file "));
    assertThat(classes()).contains("a:b#Edited");
    assertThat(copies()).isEmpty();

    locker().without(site.at("$/module")).lock(main);
    assertThat(classes()).containsOnly("$/main#Thing", "$/module#Thing");
  }

  @Test
  void anOwnFileMayComeToImportAnotherButNotWhatIsNotLocked() throws IOException {
    List<RdfFile> files = with(importing(), "module.ttl", ontology("$/module"));
    locker().lock(files);
    importing("$/module");
    assertThat(locker().verify(files).problems()).isEmpty();
    file("module.ttl", ontology("$/module", "$/new"));
    assertThat(locker().verify(importing("$/module")).problems())
        .singleElement()
        .asString()
        .contains("/new");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<$/m> a owl:Ontology .|true",
        "<$/x> a owl:Ontology ; owl:versionIRI <$/m> .|true",
        "<$/m> <a:cites> <$/x> ; a owl:Ontology . <$/x> a owl:Ontology .|true",
        "<$/m> a owl:Ontology . <$/x> <a:cites> <$/m> ; a owl:Ontology .|false",
        "<$/m> a owl:Ontology . <$/x> a owl:Ontology ; owl:imports <$/main> .|false",
        "<$/m> a owl:Ontology . [] a owl:Ontology ; owl:imports <$/main> .|false",
        "<$/m> a owl:Ontology . <$/x> a owl:Ontology .|false",
        "<$/x> a owl:Ontology . <$/m> a owl:Ontology ; <a:replacedBy> <$/x> .|false",
        "<a:data> <a:conformsTo> <$/m> . <$/m> a owl:Ontology .|false",
        "<$/m#A> <a:in> <$/m> . <a:B> <a:/isDefinedBy> <$/m> . <$/m> a owl:Ontology .|true",
        "<$/x> a owl:Ontology ; <a:cites> <$/y> . <$/y> owl:versionIRI <$/m> .|false"
      })
  void onlyItsHeaderMakesAnIriAFilesOwn(String text, boolean isOwn) throws IOException {
    site.serveOntology("/m");
    locker().lock(with(importing("$/m"), "other.ttl", Site.PREFIXES + text));
    assertThat(copies()).hasSize(isOwn ? 0 : 1);
  }

  @Test
  void aMapSettlesWhichOfTwoFilesHasAnIri() throws IOException {
    List<RdfFile> files =
        with(
            with(importing("$/m"), "a.ttl", ontology("$/m")),
            "b.ttl",
            ontology("$/m") + "<a:b#B> a owl:Class .");
    assertThat(locker().lock(files).problems())
        .singleElement()
        .asString()
        .contains("both have this IRI");
    assertThat(locker().withMap(site.at("$/m"), folder.resolve("b.ttl")).lock(files).problems())
        .isEmpty();
    assertThat(classes()).contains("a:b#B");
    assertThat(copies()).isEmpty();
  }

  @Test
  void filesImportAndTakeContextsByRelativePaths() throws IOException {
    site.serveOntology("/a");
    file("one.ttl", ontology("a:one", "two.jsonld"));
    file(
        "two.jsonld",
        "{\"@context\": \"context.json\", \"@id\": \"a:two#\", \"imports\": {\"@id\": \"$/a\"}}");
    file("context.json", "{\"@context\": {\"imports\": \"" + OWL2.imports + "\"}}");
    assertThat(locker().lock(importing("one.ttl")).summary())
        .isEqualTo("1 document locked: 1 added");
    assertThat(classes()).containsOnly("$/main#Thing", "a:one#Thing", "a:two#", "$/a#Thing");
  }

  @Test
  void oneFileAtItsOntologyAndVersionIrisIsReadOnce() throws IOException {
    String text =
        "PREFIX owl: <http://www.w3.org/2002/07/owl#> <$/b> a owl:Ontology ; owl:versionIRI <$/b/1> . [] a <a:Once> .";
    site.serve("/b", "text/turtle", text).serve("/b/1", "text/turtle", text);
    List<RdfFile> files = importing("$/b", "$/b/1");
    locker().lock(files);
    DocumentSource source = DocumentSource.lock(lock());
    Graph all =
        source.addImports(source.parser(files.get(0).path().orElseThrow().toString()).toGraph());
    assertThat(all.find(null, null, NodeFactory.createURI("a:Once")).toList()).hasSize(1);
  }

  @Test
  void readingTellsOfOneOntologyInTwoDocuments() throws IOException {
    site.serveOntology("/a", "$/main.ttl").serve("/main.ttl", "text/turtle", ontology("$/main"));
    locker().lock(importing("$/a"));
    classes();
    assertThat(notes)
        .containsExactly(
            site.at("<$/main.ttl>: it is the ontology $/main, and so is the graph; both are read"));
  }

  @Test
  void readingTellsOfAnOwnFileThatLostItsIriUnlessItIsMapped() throws IOException {
    List<RdfFile> files = new ArrayList<>(importing("$/b"));
    files.addAll(file("b.ttl", ontology("$/b")));
    locker().lock(files);
    assertThat(classes()).contains("$/b#Thing");
    assertThat(notes).isEmpty();

    file("b.ttl", ontology("$/other"));
    assertThat(classes()).contains("$/other#Thing");
    assertThat(notes).singleElement().asString().contains("does not have this IRI");

    locker().withMap(site.at("$/b"), folder.resolve("b.ttl")).lock(files);
    notes.clear();
    assertThat(classes()).contains("$/other#Thing");
    assertThat(notes).isEmpty();
  }

  @Test
  void aMapIsRememberedUpdatedAndTakenBack() throws IOException {
    site.serve("/mirror", "text/turtle", "<#One> a <a:C> .");
    List<RdfFile> files = importing("$/a");
    Locker mapped = locker().withMirror(site.at("$/a"), site.at("$/mirror"));
    assertThat(mapped.lock(files).problems()).isEmpty();
    assertThat(mapped.verify(files).problems()).isEmpty();
    assertThat(classes()).contains("$/a#One");

    site.serve("/mirror", "text/turtle", "<#Two> a <a:C> .").serveOntology("/a");
    locker().withUpdate().lock(files);
    assertThat(classes()).contains("$/a#Two");

    locker().without(site.at("$/a")).lock(files);
    assertThat(classes()).contains("$/a#Thing");
    assertThat(mapped.verify(files).problems()).isNotEmpty();
    assertThatThrownBy(() -> locker().without(site.at("$/a")).lock(files))
        .hasMessageContaining("has no map");
  }

  @Test
  void aSkipIsRememberedAndTakenBack() throws IOException {
    List<RdfFile> files = importing("$/a#");
    locker().withSkip(site.at("$/a")).lock(files);
    assertThat(locker().lock(files).tree()).contains(site.at("  $/a  skipped"));
    assertThat(locker().verify(files).problems()).isEmpty();
    assertThat(site.server.requests()).isEmpty();
    assertThat(locker().lock(importing()).notes())
        .anyMatch(note -> note.contains("nothing needs it"));

    site.serveOntology("/a");
    locker().without(site.at("$/a")).lock(importing("$/a#"));
    assertThat(classes()).contains("$/a#Thing");
    assertThat(copies()).hasSize(1);
  }

  @Test
  void aUrlIsLockedAsWhateverItGives() throws IOException {
    site.serve("/c", "application/ld+json", "{\"@context\": {\"n\": \"a:n\"}}")
        .serveOntology("/v", "$/w")
        .serveOntology("/w");
    LockReport report = locker().withUrl(site.at("$/c")).withUrl(site.at("$/v")).lock(List.of());
    assertThat(report.items())
        .extracting(LockReport.Item::isContext)
        .containsExactly(true, false, false);
    int requests = site.server.requests().size();

    assertThat(locker().lock(List.of()).summary()).isEqualTo("3 documents locked: 3 kept");
    assertThat(locker().verify(List.of()).problems()).isEmpty();
    RDFParserBuilder later =
        RDFParser.fromString(site.at("{\"@context\": \"$/c\", \"n\": 1}"), Lang.JSONLD);
    assertThat(DocumentSource.lock(lock()).withContexts(later).toGraph().size()).isEqualTo(1);
    locker().without(site.at("$/v")).lock(List.of());
    assertThat(copies()).hasSize(1);
    assertThat(site.server.requests()).hasSize(requests);
    assertThat(locker().withUrl(site.at("$/gone")).lock(List.of()).problems()).hasSize(1);
  }

  @Test
  void addingAUrlWithoutTheFilesRemovesNothing() throws IOException {
    site.serveOntology("/a").serveOntology("/b");
    locker().lock(importing("$/a"));
    locker().withUrl(site.at("$/b")).lock(List.of());
    assertThat(locker().verify(importing("$/a")).summary()).isEqualTo("2 documents verified");
    assertThat(locker().verify(List.of()).problems())
        .singleElement()
        .asString()
        .contains("none is named");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTF-8|''|<uri name='$/m' uri='sub/m%20é.ttl'/>",
        "UTF-8|\uFEFF|<group xml:base=''><uri name='$/m' uri='./sub/m é.ttl'></uri></group>",
        "UTF-16LE|\uFEFF|<rewriteURI uriStartString='$/m' rewritePrefix='sub/m%20%C3%A9.ttl'/>",
        "ISO-8859-1|<?xml version='1.0' encoding='ISO-8859-1'?>|<!-- é --><nextCatalog catalog='sub/next.xml'/>"
      })
  void aCatalogIsFollowedAndLeftAsItWas(String charset, String start, String entry)
      throws IOException {
    site.serveOntology("/a");
    Files.createDirectory(folder.resolve("sub"));
    file("sub/m é.ttl", ontology("$/m", "$/a"));
    file(
        "sub/next.xml",
        CATALOG.formatted("<uri name='$/m' uri='m%20é.ttl'/><nextCatalog catalog='../c.xml'/>"));
    byte[] bytes = site.at(start + CATALOG.formatted("\r\n\t" + entry + "\r\n")).getBytes(charset);
    Path catalog = Files.write(folder.resolve("c.xml"), bytes);

    assertThat(locker().withCatalog(catalog).lock(importing("$/m")).problems()).isEmpty();
    assertThat(classes()).containsOnly("$/main#Thing", "$/m#Thing", "$/a#Thing");
    assertThat(new String(Files.readAllBytes(catalog), charset))
        .contains("\r\n    <uri id=\"urn lock\"");
    assertThat(locker().verify(importing("$/m")).problems()).isEmpty();

    locker().withoutCatalog(catalog).lock(importing("$/m"));
    assertThat(catalog).hasBinaryContent(bytes);
  }

  @Test
  void theLocksOwnFolderMayHaveTheUsersCatalog() throws IOException {
    site.serveOntology("/a");
    String entry = "<uri name=\"a:m\" uri=\"m.ttl\"/>";
    Path catalog = folder.resolve("catalog-v001.xml");
    List<RdfFile> files = importing("$/a");
    Files.writeString(catalog, CATALOG.formatted("").replace("></catalog>", "/>"));
    assertThat(locker().lock(files).notes())
        .singleElement()
        .asString()
        .contains("--catalog " + catalog);
    assertThat(Locker.into(folder).lock(files).problems()).isEmpty();

    Files.writeString(catalog, CATALOG.formatted(entry));
    assertThat(Locker.into(folder).verify(files).problems())
        .singleElement()
        .asString()
        .contains("does not agree");
    assertThat(Locker.into(folder).lock(files).notes()).isEmpty();
    assertThat(catalog).content().contains(entry, "uri=\"files/");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<project/>", "<catalog><uri name='a:b' uri='c'/>", "notes"})
  void whatIsNoCatalogIsRefusedAndLeftAlone(String text) throws IOException {
    Path catalog = Files.writeString(folder.resolve("c.xml"), text);
    assertThatThrownBy(() -> locker().withCatalog(catalog).lock(importing()))
        .hasMessageContaining("c.xml is no XML catalog");
    assertThat(catalog).hasContent(text);
    assertThat(lock()).doesNotExist();
  }

  @Test
  void twoCatalogsMustAgree() throws IOException {
    file("a.xml", CATALOG.formatted("<uri name='$/m' uri='a.ttl'/>"));
    file("b.xml", CATALOG.formatted("<uri name='$/m' uri='b.ttl'/>"));
    Locker both =
        locker().withCatalog(folder.resolve("a.xml")).withCatalog(folder.resolve("b.xml"));
    assertThat(both.lock(importing("$/m")).problems())
        .singleElement()
        .asString()
        .contains("both ../a.ttl and ../b.ttl");
  }

  @Test
  void aCatalogMayHaveABaseAndItsOwnEntryForACopy() throws Exception {
    site.serveOntology("/a");
    locker().lock(importing("$/a"));
    String alias =
        "<uri name=\"a:alias\" uri=\"../lock/files/" + copies().get(0).getFileName() + "\"/>";
    Path catalog =
        Files.writeString(
            folder.resolve("c.xml"),
            CATALOG.formatted(alias).replaceFirst(">", " xml:base='sub/'>"));

    assertThat(locker().withCatalog(catalog).lock(importing("$/a")).problems()).isEmpty();

    assertThat(catalog).content().contains(alias);
    IRI found =
        new XMLCatalogIRIMapper(catalog.toFile()).getDocumentIRI(IRI.create(site.at("$/a")));
    assertThat(Path.of(found.toURI())).isEqualTo(copies().get(0));
  }

  @Test
  void anOwnFileThatHasGoneIsNotTakenFromTheWeb() throws IOException {
    site.serveOntology("/m");
    locker().lock(with(importing("$/m"), "m.ttl", ontology("$/m")));
    Files.delete(folder.resolve("m.ttl"));
    assertThat(locker().lock(importing("$/m")).problems())
        .singleElement()
        .asString()
        .contains("m.ttl: no such file");
    assertThat(site.server.requests()).isEmpty();
  }

  @Test
  void relativeIrisInOwlXmlKeepTheirBaseThroughTheCatalog() throws Exception {
    site.serve(
        "/a",
        "text/xml",
        "<?xml version='1.0'?><Ontology xmlns='"
            + OWL2.NS
            + "'><Declaration><Class IRI='#A'/></Declaration></Ontology>");
    locker().lock(importing("$/a"));
    var manager = OWLManager.createOWLOntologyManager();
    manager
        .getIRIMappers()
        .add(new XMLCatalogIRIMapper(lock().resolve("catalog-v001.xml").toFile()));
    assertThat(
            manager
                .loadOntology(IRI.create(site.at("$/a")))
                .classesInSignature()
                .map(each -> each.getIRI().toString()))
        .containsExactly(site.at("$/a#A"));
  }

  @Test
  void aCatalogsMissingFileIsNotTakenFromTheWeb() throws IOException {
    site.serveOntology("/m");
    file("c.xml", CATALOG.formatted("<uri name='$/m' uri='gone.ttl'/>"));
    assertThat(locker().withCatalog(folder.resolve("c.xml")).lock(importing("$/m")).problems())
        .singleElement()
        .asString()
        .contains("gone.ttl: no such file");
    assertThat(site.server.requests()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "machine 127.0.0.1 login me password s#3|me:s#3",
        "# machine 127.0.0.1 login no~MACHINE 127.0.0.1~ password \"a \\\"b\"~ login me|me:a \"b",
        "macdef init~machine 127.0.0.1 login no~~machine 127.0.0.1 login me password p|me:p",
        "machine other.example login me password p default login me password p|"
      })
  void aLoginGoesToItsHostAlone(String text, String login) throws IOException {
    List<String> sent = new CopyOnWriteArrayList<>();
    Loopback.Handler noting =
        exchange -> {
          sent.add(exchange.getRequestHeaders().getFirst("Authorization"));
          String elsewhere = site.at("Location: $/b").replace("127.0.0.1", "localhost");
          Loopback.reply(exchange, sent.size() == 1 ? 302 : 200, ontology("a:b"), elsewhere);
        };
    site.on("/a", noting).on("/b", noting);
    Path netrc = Files.writeString(folder.resolve("netrc"), text.replace("~", "\r\n"));

    assertThat(locker().withNetrc(netrc).lock(importing("$/a")).problems()).isEmpty();
    assertThat(sent)
        .containsExactly(
            login == null
                ? null
                : "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)),
            null);
  }
}
