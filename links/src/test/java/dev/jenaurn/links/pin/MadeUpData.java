package dev.jenaurn.links.pin;

import dev.jenaurn.vocab.URN;
import java.util.stream.Collectors;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;

/**
 * Reads TriG with the well-known prefixes, {@code :} for its own nodes and {@code m:} for links.
 */
final class MadeUpData {
  private MadeUpData() {}

  static DatasetGraph read(String trig) {
    StringBuilder text =
        new StringBuilder(
            "PREFIX : <http://own.example/> PREFIX m: <http://m.example/> PREFIX urn: <"
                + URN.NS
                + ">\n");
    Vocabularies.PREFIXES.forEach(
        (prefix, iri) -> text.append("PREFIX " + prefix + ": <" + iri + ">\n"));
    return RDFParser.fromString(text + trig, Lang.TRIG).checking(false).toDatasetGraph();
  }

  /** The names that are written, sorted, without what they all have in common. */
  static String names(Pins pins) {
    return pins.all().stream()
        .map(pin -> pin.name().toString().replace("urn:duri:", "").replace("http://m.example/", ""))
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
