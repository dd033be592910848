package dev.jenaurn.cli.demo;

import dev.jenaurn.cli.internal.serve.DemoData;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.jena.sparql.core.DatasetGraph;

/**
 * The made-up archive and dataset of {@code urn serve --demo}.
 *
 * @deprecated The demo belongs to the command, and its content may change. Run {@code urn serve
 *     --demo} instead.
 */
@Deprecated
public final class Demo {
  private final DemoData data;

  private Demo(DemoData data) {
    this.data = data;
  }

  /** Writes the archive under a folder, which stays the caller's to delete. */
  public static Demo create(Path folder) throws IOException {
    return new Demo(DemoData.create(folder));
  }

  /** The folder of WARC files. */
  public Path archive() {
    return data.archive();
  }

  /** The reports, in memory. No archives are set on it. */
  public DatasetGraph dataset() {
    return data.dataset();
  }

  /** Commands to paste into a shell, for a server at this base with the dataset at {@code /ds}. */
  public String thingsToTry(String base) {
    return data.thingsToTry(base);
  }
}
