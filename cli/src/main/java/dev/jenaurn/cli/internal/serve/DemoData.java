package dev.jenaurn.cli.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;

/**
 * A made-up story to try things on: an archive of a seed library's page and vocabulary over twelve
 * years, and a dataset of reports that cite them.
 *
 * @param archive the folder of WARC files
 * @param dataset the reports, in memory, with no archives set on them
 */
public record DemoData(Path archive, DatasetGraph dataset, String suggestions) {
  /** Writes the archive under a folder, which stays the caller's to delete. */
  public static DemoData create(Path folder) throws IOException {
    Path archive = Files.createDirectories(folder.resolve("archive"));
    DemoWarc.write(archive.resolve("made-up.warc.gz"));
    DatasetGraph dataset = DatasetGraphFactory.createTxnMem();
    String reports = text("dataset.ttl");
    dataset.executeWrite(() -> RDFParser.fromString(reports, Lang.TURTLE).parse(dataset));
    String query = text("cited.rq").indent(4).replace("    \n", "").stripTrailing();
    return new DemoData(archive, dataset, text("try.txt").replace("{query}", query));
  }

  /**
   * The story in two lines, and commands to paste into a shell.
   *
   * @param base the root of a server that has the dataset at {@code /ds}
   */
  public String thingsToTry(String base) {
    return suggestions.replace("{base}", base.replaceFirst("/$", ""));
  }

  static String text(String resource) throws IOException {
    try (InputStream in = DemoData.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8);
    }
  }
}
