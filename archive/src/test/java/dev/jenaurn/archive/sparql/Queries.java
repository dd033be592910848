package dev.jenaurn.archive.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.StubArchive;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecBuilder;
import org.apache.jena.sparql.exec.RowSet;

/** A made-up site in an archive, and short ways to query it. */
final class Queries {
  static final String PREFIXES =
      """
      PREFIX : <http://v.example/>
      PREFIX urn: <https://w3id.org/jena-urn#>
      PREFIX foaf: <http://xmlns.com/foaf/0.1/>
      PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
      """;
  static final String SITE = "http://site.example/";

  private Queries() {}

  /** {@code a} changes in 2015; {@code b} is gone by then; the others give no RDF. */
  static StubArchive site() {
    return new StubArchive()
        .add(SITE + "a", 2010, "text/turtle", PREFIXES + ":a :name 'old' ; :list (1 2) .")
        .add(SITE + "a", 2015, "text/turtle", PREFIXES + ":a :name 'new' ; :size 3 .")
        .add(SITE + "b", 2010, "application/trig", PREFIXES + ":g { :b :name 'bee' }")
        .add(SITE + "b", 2015, 410, "text/plain", "gone".getBytes(UTF_8))
        .add(SITE + "broken", 2010, "text/turtle", PREFIXES + ":a :b")
        .failing(SITE + "down", ArchiveException.Reason.FAILED)
        .failing(SITE + "blocked", ArchiveException.Reason.BLOCKED);
  }

  /** Pages {@code 0} to {@code count - 1}, each of which has its number. */
  static StubArchive pages(int count) {
    StubArchive archive = new StubArchive();
    IntStream.range(0, count)
        .forEach(
            i -> archive.add(SITE + i, 2010, "text/turtle", PREFIXES + "<> :number " + i + " ."));
    return archive;
  }

  /** Data in which {@code :doc} cites each of those pages. */
  static String citations(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> ":doc :cites <@2020/" + i + "> .")
        .collect(Collectors.joining("\n"));
  }

  /** Spells out {@code @2020/a}, which stands for the duri of the site's page in that year. */
  static String expand(String text) {
    return text.replaceAll("@(\\d{4,})/", "urn:duri:$1:" + SITE);
  }

  static DatasetGraph dataset(Resolver resolver, String turtle) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    RDFParser.fromString(PREFIXES + expand(turtle), Lang.TRIG).parse(dataset);
    ArchiveSettings.set(dataset, resolver);
    return dataset;
  }

  static QueryExecBuilder query(DatasetGraph dataset, String query) {
    return QueryExec.dataset(dataset).query(PREFIXES + expand(query));
  }

  static List<String> rows(DatasetGraph dataset, String query) {
    return rows(query(dataset, query));
  }

  /** Each row as its values, with {@code -} for an unbound one. */
  static List<String> rows(QueryExecBuilder query) {
    try (QueryExec execution = query.build()) {
      RowSet rows = execution.select();
      return rows.stream()
          .map(
              row ->
                  rows.getResultVars().stream()
                      .map(var -> text(row.get(var)))
                      .collect(Collectors.joining(" ")))
          .toList();
    }
  }

  private static String text(Node node) {
    if (node == null) {
      return "-";
    }
    return node.isLiteral()
        ? node.getLiteralLexicalForm()
        : node.toString().replace("http://v.example/", ":");
  }
}
