import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.name.Duri;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;

/** Resolves a name in a made-up WARC file, in Java and through SERVICE. */
public class Main {
  private static final String WARC =
      """
      WARC/1.1
      WARC-Type: resource
      WARC-Record-ID: <urn:uuid:00112233-4455-6677-8899-aabbccddeeff>
      WARC-Target-URI: http://made-up.example/
      WARC-Date: 2010-06-01T00:00:00Z
      Content-Type: text/turtle
      Content-Length: 10

      <> a <#P>.

      """;

  public static void main(String[] args) throws Exception {
    Path file = Files.writeString(Path.of("made-up.warc"), WARC.replace("\n", "\r\n"));
    Duri name = Duri.parse("urn:duri:2011:http://made-up.example/");
    try (Resolver resolver = Resolver.of(file.toString())) {
      DatasetGraph data = DatasetGraphFactory.create();
      ArchiveSettings.set(data, resolver);
      String query = "ASK { SERVICE <" + name + "> { ?s a <http://made-up.example/#P> } }";
      boolean holds =
          resolver.resolve(name) instanceof Resolution.Found
              && QueryExec.dataset(data).query(query).ask();
      System.out.println(ARQ.VERSION + " " + holds);
    }
  }
}
