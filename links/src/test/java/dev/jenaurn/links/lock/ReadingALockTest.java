package dev.jenaurn.links.lock;

import static dev.jenaurn.links.lock.Site.ontology;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.file.RdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.ontapi.OntModelFactory;
import org.apache.jena.ontapi.OntSpecification;
import org.apache.jena.ontology.OntDocumentManager;
import org.apache.jena.ontology.OntModel;
import org.apache.jena.ontology.OntModelSpec;
import org.apache.jena.query.ARQ;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.riot.system.stream.LocationMapper;
import org.apache.jena.riot.system.stream.StreamManager;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.UpdateExec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A made-up site is locked and shut down before each test. */
@SuppressWarnings("removal") // Jena's older ontology API is under test.
class ReadingALockTest {
  @TempDir Path folder;
  private final Site site = new Site();
  private DocumentSource source;
  private String main;
  private String data;

  @BeforeEach
  void lockTheSiteAndShutItDown() throws IOException {
    site.redirect("/a", 303, "$/v/a.owl")
        .serve(
            "/v/a.owl",
            "application/octet-stream",
            """
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">
              <owl:Ontology rdf:about="$/a"><owl:imports rdf:resource="$/b/1.0"/></owl:Ontology>
              <owl:Class rdf:about="$/a#Thing"/>
            </rdf:RDF>""")
        .serve(
            "/b/1.0",
            "text/turtle",
            ontology("$/b", "$/a", "$/main") + "<$/b> owl:versionIRI <$/b/1.0> .")
        .serve("/context", "application/ld+json", "{\"@context\": {\"name\": \"a:name\"}}");
    main = site.write(folder.resolve("main.ttl"), ontology("$/main", "$/a")).toString();
    data =
        site.write(
                folder.resolve("data.jsonld"), "{\"@context\": \"$/context\", \"name\": \"Moss\"}")
            .toString();
    Locker.into(folder.resolve("lock"))
        .lock(List.of(RdfFile.of(Path.of(main)), RdfFile.of(Path.of(data))));
    site.close();
    source = DocumentSource.lock(folder.resolve("lock"));
  }

  @AfterEach
  void unset() {
    ARQ.getContext().remove(DocumentSource.LOCK);
  }

  private String[] allClasses() {
    return new String[] {site.at("$/main#Thing"), site.at("$/a#Thing"), site.at("$/b#Thing")};
  }

  private String importingWhatIsNotLocked() throws IOException {
    return site.write(folder.resolve("other.ttl"), ontology("$/other", "$/unlocked")).toString();
  }

  @Test
  void theGlobalSettingServesRdfDataMgr() {
    ARQ.getContext().set(DocumentSource.LOCK, folder.resolve("lock").toString());

    assertThat(RDFDataMgr.loadGraph(site.at("$/a")).size()).isEqualTo(3);
    assertThat(RDFDataMgr.loadGraph(site.at("$/b/1.0")).size()).isEqualTo(5);
    assertThat(RDFDataMgr.loadGraph(data).size()).isEqualTo(1);
    assertThat(QueryExec.newBuilder().query(site.at("ASK FROM <$/a> { <$/a#Thing> ?p ?o }")).ask())
        .isTrue();
    assertThatThrownBy(() -> RDFDataMgr.loadGraph(site.at("$/unlocked")))
        .isInstanceOf(RiotNotFoundException.class)
        .hasMessageContaining("not in the lock");
    assertThatThrownBy(
            () ->
                RDFParser.fromString(site.at("{\"@context\": \"$/unlocked\"}"), Lang.JSONLD)
                    .toGraph())
        .hasMessageContaining("not in the lock");
  }

  @Test
  void withNoSettingJenaReadsTheLiveWeb() {
    try (Site live = new Site()) {
      live.serve("/context", "application/ld+json", "{\"@context\": {\"@vocab\": \"a:\"}}")
          .serve("/d", "application/ld+json", "{\"@context\": \"$/context\", \"n\": 1}");
      assertThat(RDFDataMgr.loadGraph(live.at("$/d")).size()).isEqualTo(1);
      assertThat(live.server.requests()).hasSize(2);
    }
  }

  @Test
  void aDatasetsSettingServesFromAndLoad() {
    DatasetGraph dataset = DatasetGraphFactory.createTxnMem();
    source.setIn(dataset.getContext());
    UpdateExec.dataset(dataset)
        .update(
            site.at(
                "LOAD <$/a> INTO GRAPH <$/own>; LOAD SILENT <$/unlocked>; LOAD <"
                    + Path.of(data).toUri()
                    + ">"))
        .execute();

    assertThat(dataset.stream()).hasSize(4);
    assertThat(
            QueryExec.dataset(dataset)
                .query(
                    site.at(
                        "ASK FROM <$/own> FROM <$/b/1.0> FROM NAMED <$/a> { <$/a#Thing> a ?c . <$/b#Thing> a ?c GRAPH <$/a> { ?s a ?c } }"))
                .ask())
        .isTrue();
    assertThat(
            QueryExec.dataset(dataset)
                .query(site.at("DESCRIBE <$/b#Thing> FROM <$/b/1.0>"))
                .describe()
                .size())
        .isEqualTo(1);
    assertThat(dataset.stream()).hasSize(4);
    assertThatThrownBy(
            () -> QueryExec.dataset(dataset).query(site.at("ASK FROM <$/unlocked> {}")).ask())
        .hasMessageContaining("not in the lock");
    assertThatThrownBy(
            () -> UpdateExec.dataset(dataset).update(site.at("LOAD <$/unlocked>")).execute())
        .hasMessageContaining("not in the lock");
  }

  @Test
  void servesOntapi() throws IOException {
    var model =
        OntModelFactory.createModel(
            source.parser(main).toGraph(),
            OntSpecification.OWL2_DL_MEM,
            OntologyRepository.of(source));
    assertThat(model.classes().map(each -> each.getURI())).containsOnly(allClasses());

    Graph other = source.parser(importingWhatIsNotLocked()).toGraph();
    assertThatThrownBy(
            () ->
                OntModelFactory.createModel(
                    other, OntSpecification.OWL2_DL_MEM, OntologyRepository.of(source)))
        .hasMessageContaining("not in the lock");
  }

  @Test
  void servesTheOlderOntologyApi() throws IOException {
    assertThat(
            OntModels.read(source, main, OntModelSpec.OWL_MEM)
                .listClasses()
                .mapWith(Object::toString)
                .toList())
        .containsOnly(allClasses());

    String other = importingWhatIsNotLocked();
    assertThatThrownBy(() -> OntModels.read(source, other, OntModelSpec.OWL_MEM))
        .hasMessageContaining("not in the lock");
  }

  /** Both work on a copy of Jena's stream manager, and SHACL gives its copy another mapper. */
  @Test
  void theGlobalSettingSurvivesJenasCopies() {
    source.setIn(ARQ.getContext());
    StreamManager copy = StreamManager.get().clone().locationMapper(new LocationMapper());
    assertThat(RDFParser.source(site.at("$/a")).streamManager(copy).toGraph().size()).isEqualTo(3);
    OntModelSpec spec = new OntModelSpec(OntModelSpec.OWL_MEM);
    spec.setDocumentManager(new OntDocumentManager());
    OntModel model = ModelFactory.createOntologyModel(spec);
    model.read(site.at("$/b/1.0"));
    assertThat(model.listClasses().mapWith(Object::toString).toList())
        .contains(site.at("$/a#Thing"), site.at("$/b#Thing"));
  }

  @Test
  void aParserMayInsistOnTheDocumentsOwnSyntax() {
    source.setIn(ARQ.getContext());
    assertThat(RDFParser.source(site.at("$/a")).forceLang(Lang.RDFXML).toGraph().size())
        .isEqualTo(3);
  }
}
