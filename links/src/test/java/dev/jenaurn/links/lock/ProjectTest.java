package dev.jenaurn.links.lock;

import static dev.jenaurn.links.lock.Site.ontology;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.xml.catalog.CatalogFeatures;
import javax.xml.catalog.CatalogManager;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.ontapi.OntModelFactory;
import org.apache.jena.ontapi.OntSpecification;
import org.apache.jena.ontology.OntDocumentManager;
import org.apache.jena.ontology.OntModelSpec;
import org.apache.jena.query.ARQ;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.obolibrary.robot.CatalogXmlIRIMapper;
import org.protege.xmlcatalog.owlapi.XMLCatalogIRIMapper;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLOntologyIRIMapper;
import org.semanticweb.owlapi.model.parameters.Imports;

/**
 * A lock that verifies is enough. The project is made up, and has each trait that has kept a real
 * one from loading. After it is locked, its site stays up only to show that nothing asks it.
 */
@SuppressWarnings("removal") // Jena's older ontology API is under test.
class ProjectTest {
  private static final String RDF_XML =
      """
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">
        <owl:Ontology rdf:about="$/signed">
          <owl:versionIRI rdf:resource="$/1.0/signed"/>
          <owl:imports rdf:resource="$/described"/><owl:imports rdf:resource="$/relative"/>
        </owl:Ontology>
        <owl:Class rdf:about="$/signed#Thing"/>
      </rdf:RDF>""";

  private static final String JSON_LD =
      """
      {"@context": "$/context", "@graph": [
        {"@id": "$/json", "@type": "owl:Ontology", "raw": {"@context": "$/only-text"}},
        {"@id": "$/json#Thing", "@type": "owl:Class"}]}""";

  private static final String CONTEXT =
      """
      {"@context": {"owl": "http://www.w3.org/2002/07/owl#",
        "raw": {"@id": "http://www.w3.org/2000/01/rdf-schema#comment", "@type": "@json"}}}""";

  private static final String CATALOG =
      """
      <?xml version="1.0" encoding="UTF-8" standalone="no"?>
      <catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
          <!-- Kept by hand. -->
          <uri name="$/mirrored" uri="$/mirror"/>
          <group id="parts" xml:base="parts/"><uri name="$/listed" uri="listed.ttl"/></group>
      </catalog>
      """;

  @TempDir static Path project;
  private static final Site site = new Site();

  /** What Jena's own parser makes of each document, as the live site gives it. */
  private static final Graph expected = GraphFactory.createDefaultGraph();

  private static int requestsOfLocking;

  private static String expect(String text, String base, Lang syntax) {
    RDFParser.fromString(site.at(text), syntax).base(site.at(base)).parse(expected);
    return text;
  }

  private static String expect(String turtle) {
    return expect(turtle, "$/", Lang.TURTLE);
  }

  private static RdfFile write(String name, String text) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    return RdfFile.of(site.write(project.resolve(name), text));
  }

  private static void serve() {
    expect(RDF_XML, "$/", Lang.RDFXML);
    expect(
        JSON_LD.replace("\"$/context\"", CONTEXT.substring(12, CONTEXT.length() - 1)),
        "$/",
        Lang.JSONLD);
    String relative =
        expect(
            ontology("")
                + "<#Zoë> a owl:Class ; owl:equivalentClass [ a owl:Class ; owl:complementOf <#Thing> ] .",
            "$/v/relative",
            Lang.TURTLE);
    String secret = expect(ontology("$/private"));
    site.redirect("/signed", 302, "$/store?signature=made-up")
        .serve("/store?signature=made-up", "application/octet-stream", RDF_XML)
        .serve("/described", "text/turtle", expect(ontology("$/described", "$/main", "$/module#")))
        .redirect("/relative", 303, "$/v/relative")
        .on(
            "/v/relative",
            exchange -> {
              exchange.getResponseHeaders().add("Content-Type", "text/turtle; charset=iso-8859-1");
              exchange.sendResponseHeaders(200, 0);
              exchange.getResponseBody().write(relative.getBytes(ISO_8859_1));
              exchange.close();
            })
        .serve("/json", "application/ld+json", JSON_LD)
        .on("/context", exchange -> replyIf(exchange, "Accept", "json-ld#context", CONTEXT))
        .on(
            "/private",
            exchange -> replyIf(exchange, "Authorization", "Basic bWU6bWFkZSB1cA==", secret))
        .serve("/mirror", "text/turtle", expect(ontology("$/mirrored")))
        .serve("/module", "text/turtle", ontology("$/module") + "<$/module#Old> a owl:Class .");
  }

  private static void replyIf(HttpExchange exchange, String header, String part, String body)
      throws IOException {
    boolean isRight = String.valueOf(exchange.getRequestHeaders().getFirst(header)).contains(part);
    Loopback.reply(exchange, isRight ? 200 : 401, site.at(body));
  }

  @BeforeAll
  static void lockAndVerify() throws IOException {
    serve();
    String main =
        ontology(
            "$/main",
            "$/signed",
            "$/module",
            "$/json",
            "$/dead",
            "$/moved",
            "$/mirrored",
            "$/listed",
            "$/private");
    String module =
        ontology("$/module", "urn:example:part")
            + "<$/described> a owl:Ontology . <$/module> <http://purl.org/dc/terms/references> <$/described> .";
    List<RdfFile> files =
        List.of(
            write("main.ttl", expect(main)),
            write("module.ttl", module),
            write("parts/größe.ttl", expect(ontology("urn:example:part"))));
    write("parts/listed.ttl", expect(ontology("$/listed")));
    write("catalog-v001.xml", CATALOG);
    Path moved = write("download.ttl", expect(ontology("$/moved"))).path().orElseThrow();
    Path netrc =
        write("netrc", "machine 127.0.0.1 login me password \"made up\"").path().orElseThrow();
    LockReport report =
        Locker.into(project.resolve("lock"))
            .withCatalog(project.resolve("catalog-v001.xml"))
            .withSkip(site.at("$/dead"))
            .withMap(site.at("$/moved"), moved)
            .withNetrc(netrc)
            .lock(files);
    assertThat(report.problems()).isEmpty();
    requestsOfLocking = site.server.requests().size();

    Files.delete(moved);
    write("module.ttl", expect(module + "<$/module#Edited> a owl:Class ."));
    assertThat(Locker.into(project.resolve("lock")).verify(files).problems()).isEmpty();
  }

  @AfterEach
  void theSiteWasNotAsked() {
    ARQ.getContext().remove(DocumentSource.LOCK);
    assertThat(site.server.requests()).hasSize(requestsOfLocking);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  static Stream<Named<BiFunction<DocumentSource, String, Graph>>> jenasWays() {
    return Stream.of(
        Named.of(
            "query --imports",
            (lock, file) -> {
              Graph graph = GraphFactory.createDefaultGraph();
              lock.readWithImports(List.of(RdfFile.of(Path.of(file))), StreamRDFLib.graph(graph));
              return graph;
            }),
        Named.of("a plain graph", (lock, file) -> lock.addImports(lock.parser(file).toGraph())),
        Named.of(
            "jena-ontapi",
            (lock, file) ->
                OntModelFactory.createModel(
                        lock.parser(file).toGraph(),
                        OntSpecification.OWL2_DL_MEM,
                        OntologyRepository.of(lock))
                    .getGraph()),
        Named.of(
            "OntModels",
            (lock, file) -> OntModels.read(lock, file, OntModelSpec.OWL_MEM).getGraph()),
        Named.of(
            "a stock OntModel",
            (lock, file) -> {
              lock.setIn(ARQ.getContext());
              OntModelSpec spec = new OntModelSpec(OntModelSpec.OWL_MEM);
              spec.setDocumentManager(new OntDocumentManager());
              return ModelFactory.createOntologyModel(spec).read(file).getGraph();
            }),
        Named.of(
            "SHACL",
            (lock, file) -> {
              lock.setIn(ARQ.getContext());
              return Shapes.parse(file, true).getGraph();
            }));
  }

  @ParameterizedTest
  @MethodSource("jenasWays")
  void jenaReadsTheLiveGraph(BiFunction<DocumentSource, String, Graph> way) throws IOException {
    Graph graph = GraphFactory.createDefaultGraph();
    DocumentSource lock = DocumentSource.lock(project.resolve("lock"));
    GraphUtil.addInto(graph, way.apply(lock, project.resolve("main.ttl").toString()));

    assertThat(graph.stream().filter(ProjectTest::isGround))
        .containsExactlyInAnyOrderElementsOf(
            expected.stream().filter(ProjectTest::isGround).toList());
    assertThat(graph.isIsomorphicWith(expected)).isTrue();
  }

  private static boolean isGround(Triple triple) {
    return !triple.getSubject().isBlank() && !triple.getObject().isBlank();
  }

  @ParameterizedTest
  @CsvSource({
    "Protégé, catalog-v001.xml",
    "ROBOT, catalog-v001.xml",
    "ROBOT, lock/catalog-v001.xml",
    "the JDK, lock/catalog-v001.xml"
  })
  void theOwlApiReadsTheSameClassesThroughACatalog(String tool, String catalog) throws Exception {
    var manager = OWLManager.createOWLOntologyManager();
    manager.getIRIMappers().add(mapper(tool, project.resolve(catalog)));

    var ontology = manager.loadOntologyFromOntologyDocument(project.resolve("main.ttl").toFile());

    assertThat(ontology.classesInSignature(Imports.INCLUDED).map(each -> each.getIRI().toString()))
        .containsExactlyInAnyOrderElementsOf(
            expected.stream(Node.ANY, RDF.Nodes.type, OWL2.Class.asNode())
                .filter(ProjectTest::isGround)
                .map(triple -> triple.getSubject().getURI())
                .toList());
  }

  private static OWLOntologyIRIMapper mapper(String tool, Path file) throws IOException {
    if (!tool.equals("the JDK")) {
      return tool.equals("ROBOT")
          ? new CatalogXmlIRIMapper(file.toFile())
          : new XMLCatalogIRIMapper(file.toFile());
    }
    var catalog = CatalogManager.catalog(CatalogFeatures.defaults(), file.toUri());
    return iri ->
        Optional.ofNullable(catalog.matchURI(iri.toString())).map(IRI::create).orElse(null);
  }

  @Test
  void readingTellsOfTheSkippedImport() throws IOException {
    List<String> notes = new ArrayList<>();
    DocumentSource lock = DocumentSource.lock(project.resolve("lock")).withListener(notes::add);
    lock.addImports(lock.parser(project.resolve("main.ttl").toString()).toGraph());
    assertThat(notes).containsExactly(site.at("<$/dead>: the lock skips it, so it is left out"));
  }

  @Test
  void theListHoldsNoSecretAndNoPathOfThisMachine() {
    assertThat(project.resolve("lock/lock.ttl"))
        .content(UTF_8)
        .contains("\"../module.ttl\"")
        .doesNotContain("signature", "made up", "bWU6", project.toString());
  }

  @Test
  void theUsersCatalogKeepsEveryLine() throws IOException {
    assertThat(Files.readAllLines(project.resolve("catalog-v001.xml")))
        .filteredOn(line -> !line.contains("id=\"urn lock\""))
        .isEqualTo(site.at(CATALOG).lines().toList());
  }
}
