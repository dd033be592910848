package dev.jenaurn.file.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.file.RdfFile;
import java.io.ByteArrayInputStream;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/**
 * Under both policies, our own readers give Jena's graph on documents that are made up from a seed.
 */
class BesideJenaTest {
  @Test
  void rdfXmlIsReadAsJenaReadsIt() {
    LongStream.range(0, 1000)
        .forEach(seed -> assertReadAlike(new RandomDocuments(seed).rdfXml(), Lang.RDFXML));
  }

  @Test
  void jsonLdIsReadAsJenaReadsIt() {
    LongStream.range(0, 1000)
        .forEach(seed -> assertReadAlike(new RandomDocuments(seed).jsonLd(), Lang.JSONLD));
  }

  private static void assertReadAlike(String text, Lang syntax) {
    DatasetGraph jenas =
        RDFParser.fromString(text, syntax).base(RandomDocuments.BASE).toDatasetGraph();
    DatasetGraph ours = DatasetGraphFactory.create();
    RdfSource.load(
        RdfFile.of("made-up", () -> new ByteArrayInputStream(text.getBytes(UTF_8)))
            .withBase(RandomDocuments.BASE),
        StreamRDFLib.dataset(ours));
    Statements.assertAlike(ours.stream().toList(), jenas.stream().toList(), text);
    DatasetGraph fetched = DatasetGraphFactory.create();
    new Payload(RandomDocuments.BASE, "", text.getBytes(UTF_8), RdfLimits.DEFAULT)
        .readRdf(url -> Optional.empty(), Assertions::fail, StreamRDFLib.dataset(fetched));
    Statements.assertAlike(fetched.stream().toList(), jenas.stream().toList(), text);
  }
}
