import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;

/** Calls the functions, the rewrite of = and the time scales, with no set-up. */
public class Main {
  public static void main(String[] args) {
    String query =
        """
        PREFIX urn: <https://w3id.org/jena-urn#>
        ASK {
          VALUES ?a { <urn:isbn:0-306-40615-2> }
          VALUES ?b { "urn:isbn:9780306406157" }
          FILTER (urn:equiv(?a, ?b) && urn:URN(?a) = urn:URN(?b))
          FILTER (YEAR(urn:dateTime(<urn:duri:2001:http://example.org/>)) = 2000)
        }
        """;
    boolean holds = QueryExec.dataset(DatasetGraphFactory.create()).query(query).ask();
    System.out.println(ARQ.VERSION + " " + holds);
  }
}
