package dev.jenaurn.cli.demo;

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
 */
public final class Demo {
  private final Path archive;
  private final DatasetGraph dataset;
  private final String suggestions;

  private Demo(Path archive, DatasetGraph dataset, String suggestions) {
    this.archive = archive;
    this.dataset = dataset;
    this.suggestions = suggestions;
  }

  /** Writes the archive under a folder, which stays the caller's to delete. */
  public static Demo create(Path folder) throws IOException {
    Path archive = Files.createDirectories(folder.resolve("archive"));
    DemoWarc.write(archive.resolve("made-up.warc.gz"));
    DatasetGraph dataset = DatasetGraphFactory.createTxnMem();
    String reports = text("dataset.ttl");
    dataset.executeWrite(() -> RDFParser.fromString(reports, Lang.TURTLE).parse(dataset));
    String query = text("cited.rq").indent(4).replace("    \n", "").stripTrailing();
    return new Demo(archive, dataset, text("try.txt").replace("{query}", query));
  }

  /** The folder of WARC files. */
  public Path archive() {
    return archive;
  }

  /** The reports, in memory. No archives are set on it. */
  public DatasetGraph dataset() {
    return dataset;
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
    try (InputStream in = Demo.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8);
    }
  }
}
