package dev.jenaurn.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.vocab.URN;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.apache.jena.fuseki.main.JettySecurityLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.tdb2.DatabaseMgr;
import org.eclipse.jetty.security.SecurityHandler;
import org.junit.jupiter.api.Test;

/** Runs on made-up versions of Jena, Jetty and Shiro that lack what each feature depends on. */
class UnknownJenaTest {
  private static final String JENA = "org.apache.jena.";
  private static final String NAME = "urn:isbn:9780306406157";
  private static final String INSERT =
      "INSERT DATA { <URN:ISBN:0-306-40615-2> <"
          + URN.NS
          + "location> <https://library.example/atlas> }";

  @Test
  void namesAreStillFoundWithoutThePrivatePartsOfTheStores() throws Exception {
    assertThat(
            warningsOf(
                FindsNames.class,
                Map.of("generation", JENA, "baseNodeTable", JENA, "newHttpStream", "org.eclipse.")))
        .satisfiesExactlyInAnyOrder(
            line -> assertThat(line).contains("scans the whole in-memory dataset", "generation"),
            line -> assertThat(line).contains("scans the whole TDB2 database", "baseNodeTable"),
            line -> assertThat(line).contains("the urn:dns port stays closed", "newHttpStream"));
  }

  @Test
  void datasetsAreClosedWhenJettysRulesCannotBeRead() throws Exception {
    assertThat(warningsOf(HidesNames.class, Map.of("getConstraintMappings", "org.")))
        .singleElement()
        .asString()
        .contains("Jetty's login rules", "closed");
  }

  @Test
  void datasetsAreClosedWhenShirosRulesCannotBeRead() throws Exception {
    assertThat(warningsOf(HidesNames.class, Map.of("getWebEnvironment", "org.apache.")))
        .singleElement()
        .asString()
        .contains("Shiro's rules", "closed");
  }

  @Test
  void jenaStartsAndRunsQueriesWithoutTheHooksThatItLacks() throws Exception {
    Map<String, String> renamed =
        Map.of(
            "minimalOptimizationFactory",
            JENA,
            "setGlobal",
            JENA,
            "getUpdateSink",
            JENA,
            "getHavingExprs",
            JENA);
    assertThat(warningsOf(RunsQueries.class, renamed))
        .satisfiesExactly(
            line -> assertThat(line).contains("RDFDataMgr and RDFParser cannot open"),
            line -> assertThat(line).contains("joins on names are nested loops"),
            line -> assertThat(line).contains("LOAD does not read dated names"),
            line -> assertThat(line).contains("live under a lock"),
            line -> assertThat(line).contains("one at a time"));
  }

  @Test
  void aQueryKeepsJenasPlanWhereOurRewriteCannotRun() throws Exception {
    assertThat(warningsOf(RunsQueries.class, Map.of("getGroupVars", JENA)))
        .singleElement()
        .asString()
        .contains("in some queries");
  }

  public static final class FindsNames implements Runnable {
    @Override
    public void run() {
      Map<String, DatasetGraph> stores =
          Map.of(
              "/memory",
              DatasetGraphFactory.createTxnMem(),
              "/tdb",
              DatabaseMgr.createDatasetGraph());
      ResolverConfig config =
          ResolverConfig.defaults()
              .withPublished("/memory")
              .withPublished("/tdb")
              .withDns(DnsConfig.of("library.example").withPort(0));
      try (Embedded server = Embedded.start(config, builder -> stores.forEach(builder::add))) {
        assertThat(UrnModule.dnsPort(server.server())).isEmpty();
        for (DatasetGraph store : stores.values()) {
          assertThat(server.client().get("N2L?" + NAME).status()).isEqualTo(404);
          store.executeWrite(() -> UpdateExec.dataset(store).update(INSERT).execute());
          assertThat(server.client().get("N2L?" + NAME).header("Location"))
              .isEqualTo("https://library.example/atlas");
          store.executeWrite(store::clear);
        }
      }
    }
  }

  public static final class HidesNames implements Runnable {
    @Override
    public void run() {
      DatasetGraph store = DatasetGraphFactory.createTxnMem();
      UpdateExec.dataset(store).update(INSERT).execute();
      SecurityHandler logins =
          JettySecurityLib.makeSecurityHandler(
              "made up", JettySecurityLib.makeUserStore("alice", "made-up"));
      try (Embedded server =
          Embedded.start(
              ResolverConfig.defaults().withPublished("/ds"),
              builder -> builder.add("/ds", store).securityHandler(logins))) {
        assertThat(server.client().get("N2L?" + NAME).status()).isIn(401, 404);
        assertThat(server.client().query("ds", "ASK { ?s ?p ?o }").status()).isEqualTo(200);
      }
    }
  }

  public static final class RunsQueries implements Runnable {
    @Override
    public void run() {
      DatasetGraph store = DatasetGraphFactory.createTxnMem();
      UpdateExec.dataset(store).update(INSERT).execute();
      String query =
          "ASK { SELECT ?s { ?s ?p ?o FILTER(<urn:equiv>(?s, <" + NAME + ">)) } GROUP BY ?s }";
      assertThat(QueryExec.dataset(store).query(query).ask()).isTrue();
      assertThat(QueryExec.dataset(store).query(query.replace("?s, <", "?o, <")).ask()).isFalse();
    }
  }

  private static List<String> warningsOf(
      Class<? extends Runnable> scenario, Map<String, String> renamed) throws Exception {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    PrintStream err = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    try (RenamingLoader loader = new RenamingLoader(renamed)) {
      Thread.currentThread().setContextClassLoader(loader);
      System.setErr(new PrintStream(log, true, UTF_8));
      ((Runnable) loader.loadClass(scenario.getName()).getConstructor().newInstance()).run();
    } finally {
      System.setErr(err);
      Thread.currentThread().setContextClassLoader(usual);
    }
    return log.toString(UTF_8).lines().filter(line -> line.contains("does not fit")).toList();
  }
}
