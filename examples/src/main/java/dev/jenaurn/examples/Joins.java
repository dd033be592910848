package dev.jenaurn.examples;

import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;

/**
 * Joins two lists that spell the same ISBNs differently. The jar on the class path is the set-up.
 */
public final class Joins {
  private static final String DATA =
      """
      PREFIX : <http://library.example/>

      <urn:isbn:978-1-234-56789-7> :title "Saving beans" .
      <URN:ISBN:0-12-345678-9>     :title "Cold frames" .

      :loan1 :book "urn:isbn:123456789X" ; :due "March" .
      :loan2 :book "urn:isbn:9780123456786" ; :due "May" .
      """;

  private static final String QUERY =
      """
      PREFIX :    <http://library.example/>
      PREFIX urn: <https://w3id.org/jena-urn#>

      SELECT ?title ?due {
        ?book :title ?title .
        ?loan :book ?isbn ; :due ?due .
        FILTER(urn:equiv(?book, ?isbn))
      }
      ORDER BY ?title
      """;

  private Joins() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Model model = RDFParser.fromString(DATA, Lang.TURTLE).checking(false).toModel();
    try (QueryExecution query = QueryExecution.create(QUERY, model)) {
      ResultSetFormatter.out(System.out, query.execSelect());
    }
  }
}
