package dev.jenaurn.examples;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.pin.Holding;
import dev.jenaurn.links.pin.Pin;
import dev.jenaurn.links.pin.Pinner;
import dev.jenaurn.links.pin.Pins;
import java.io.IOException;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;

/** Gives the links of a graph dated names, and tells which of them an archive holds. */
public final class Pinning {
  private static final String DATA =
      """
      PREFIX dct: <http://purl.org/dc/terms/>

      <http://reports.example/beans> dct:issued "2014-05-02" ;
          dct:source <http://seeds.example/>, <http://frost.example/> .
      """;

  private Pinning() {}

  /** Takes one archive: the folder that {@link WriteDemo} makes. */
  public static void main(String[] args) throws IOException {
    Graph graph = RDFParser.fromString(DATA, Lang.TURTLE).toGraph();
    try (Resolver resolver = Resolver.of(args[0])) {
      Pins pins = Pinner.standard().withResolver(resolver).pin(graph);
      pins.applyTo(graph);
      for (Pin pin : pins.all()) {
        System.out.println(pin.name() + " is held: " + (pin.holding() instanceof Holding.Held));
      }
    }
    System.out.println(graph.size() + " statements");
  }
}
