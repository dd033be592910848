package dev.jenaurn.cli;

import dev.jenaurn.cli.internal.serve.DemoData;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFLanguages;

/** Runs the usual commands on the demo, so that {@code bin/urn} learns which classes they load. */
final class Rehearsal {
  private static final String CALLS =
      """
      normalize NAME
      mint http://seeds.example/ 2014-03-10
      explain NAME
      check DATA.ttl DATA.rdf DATA.jsonld
      rewrite DATA.ttl -o DATA.ttl
      pin DATA.ttl
      pin DATA.rdf
      query --data DATA.ttl DATA.rq
      get NAME -a ARCHIVE
      resolve NAME -a ARCHIVE
      resolve NAME -a ARCHIVE --json
      """;

  private Rehearsal() {}

  /** Takes a folder to work in. It fails if one of the calls does. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    DemoData demo = DemoData.create(folder);
    for (String extension : List.of("ttl", "rdf", "jsonld")) {
      try (OutputStream out = Files.newOutputStream(folder.resolve("data." + extension))) {
        RDFDataMgr.write(
            out, demo.dataset().getDefaultGraph(), RDFLanguages.fileExtToLang(extension));
      }
    }
    Files.writeString(
        folder.resolve("data.rq"),
        "SELECT DISTINCT * { ?s ?p ?o FILTER(<https://w3id.org/jena-urn#equiv>(?s, ?o) || isIRI(?o)) } ORDER BY ?o");
    for (String call : CALLS.lines().toList()) {
      List<String> words =
          Stream.of(call.split(" ", -1))
              .map(word -> word.replace("NAME", "urn:duri:2014:http://seeds.example/"))
              .map(
                  word ->
                      word.startsWith("DATA")
                          ? folder.resolve(word.toLowerCase(Locale.ROOT)).toString()
                          : word)
              .map(word -> word.equals("ARCHIVE") ? demo.archive().toString() : word)
              .toList();
      if (Main.run(Terminal.ofProcess(), words) > Exit.FINDING) {
        throw new IllegalStateException(call);
      }
    }
  }
}
