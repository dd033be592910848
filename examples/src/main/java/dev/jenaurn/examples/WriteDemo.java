package dev.jenaurn.examples;

import dev.jenaurn.cli.internal.serve.DemoData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;

/** Writes the made-up archive and dataset of {@code urn serve --demo}, for the other examples. */
public final class WriteDemo {
  private WriteDemo() {}

  /** Takes a folder, and writes {@code archive/} and {@code reports.ttl} in it. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    DemoData demo = DemoData.create(folder);
    try (OutputStream out = Files.newOutputStream(folder.resolve("reports.ttl"))) {
      RDFDataMgr.write(out, demo.dataset().getDefaultGraph(), Lang.TURTLE);
    }
  }
}
