package dev.jenaurn.benchmarks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFWriter;

/**
 * Rewrites ten million triples in a 256 MB heap. Half hold a name, and half of those are not
 * normal.
 */
public final class RewriteBenchmark {
  private static final int TRIPLES = 10_000_000;
  private static final String HEAP = "256m";

  private RewriteBenchmark() {}

  static void run(Path scratch) throws Exception {
    String in = write(scratch.resolve("in.nt")).toString();
    Path out = scratch.resolve("out.nt");
    ProcessBuilder ours =
        new ProcessBuilder(
                Processes.JAVA, "-Xmx" + HEAP, "-jar", "cli/target/jena-urn-cli.jar", "rewrite", in)
            .redirectOutput(out.toFile());
    ProcessBuilder jena =
        Processes.java(HEAP, RewriteBenchmark.class, in).redirectOutput(out.toFile());
    double[] times = Timing.best(2, () -> Processes.output(jena), () -> Processes.output(ours));
    try (Stream<String> lines = Files.lines(out)) {
      Timing.expect(
          TRIPLES / 2, lines.filter(line -> line.contains("<urn:nbn:fi-")).count(), "normal names");
    }
    new Row("`urn rewrite` of 10,000,000 triples", times[1], "Jena's parse and write", times[0])
        .printWithin(1.3);
  }

  private static Path write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < TRIPLES; i++) {
        String object =
            switch (i % 4) {
              case 0 -> "<urn:nbn:fi-" + i + ">";
              case 1 -> "<urn:nbn:FI-" + i + ">";
              case 2 -> "\"Title " + i + "\"@en";
              default -> "<http://example.org/o" + i + ">";
            };
        out.write(
            "<http://example.org/s"
                + i / 4
                + "> <http://example.org/p"
                + i % 4
                + "> "
                + object
                + " .\n");
      }
    }
    return file;
  }

  /** Jena alone: copies the file that is the argument to standard output. */
  public static void main(String[] args) throws IOException {
    OutputStream out = new BufferedOutputStream(System.out, 1 << 16);
    RDFParser.source(args[0]).parse(StreamRDFWriter.getWriterStream(out, Lang.NTRIPLES));
    out.flush();
  }
}
