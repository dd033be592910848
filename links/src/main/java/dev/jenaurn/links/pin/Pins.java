package dev.jenaurn.links.pin;

import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.rdf.RdfSource;
import dev.jenaurn.links.internal.table.Numbering;
import java.io.OutputStream;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;

/**
 * The dated names for the links of some data, and the ways to write them into that data.
 *
 * <p>A name is written as {@code link urn:pinned name}. Where dates come from the data, a link may
 * have several names, and its owner also gets {@code dct:references name}. {@link
 * Pinner#withReplacing} puts names in the place of their links instead.
 */
public final class Pins {
  private final DatedLinks links;
  private final boolean replaces;
  private final Map<PassedOver, Long> passedOver;
  private final List<String> unusedProperties;

  Pins(DatedLinks links, LinkFinder found, boolean replaces) {
    this.links = links;
    this.replaces = replaces;
    this.passedOver = Collections.unmodifiableMap(found.passedOver);
    this.unusedProperties = found.unusedProperties();
  }

  /** One pin for each link and date, in the order of the data. The list cannot be changed. */
  public List<Pin> all() {
    return links.pins;
  }

  /** How many of {@link #all} have their date from each source, without the sources of none. */
  public Map<DateSource, Long> dateSources() {
    Map<DateSource, Long> counts = new EnumMap<>(DateSource.class);
    for (int i = 0; i < links.pins.size(); i++) {
      counts.merge(links.pins.source(i), 1L, Long::sum);
    }
    return counts;
  }

  /** The links that have no usable date, one for each statement. */
  public List<UndatedLink> undated() {
    return links.undated();
  }

  /** How many statements were passed over for each reason, without the reasons of none. */
  public Map<PassedOver, Long> passedOver() {
    return passedOver;
  }

  /** How many links got the date of {@link Pinner#withDate} although they have one in the data. */
  public int overriddenDates() {
    return links.overridden();
  }

  /**
   * How many links keep their place although replacing was asked for. The data describes them, so
   * replacing them would cut the graph. Their names are added beside them.
   */
  public int notReplaced() {
    return replaces ? links.nodesAmongLinks() : 0;
  }

  /** The chosen and excluded properties that no statement has, which are likely mistyped. */
  public List<String> unusedProperties() {
    return unusedProperties;
  }

  /** The distinct URLs that no archive holds, without fragments, ready to be captured. */
  public Stream<String> missingUrls() {
    Numbering seen = new Numbering();
    return all().stream()
        .filter(pin -> pin.holding() instanceof Holding.Missing)
        .map(pin -> UrlMatch.normalize(pin.cited().uri()))
        .filter(url -> seen.size() == seen.add(url));
  }

  /** Writes the names into the graph that was pinned. */
  public void applyTo(Graph graph) {
    applyTo(DatasetGraphFactory.wrap(graph));
  }

  /** Writes the names into the dataset that was pinned. Any transaction is the caller's. */
  public void applyTo(DatasetGraph dataset) {
    List<Quad> cited =
        Iter.iter(dataset.find()).filter(quad -> links.citation(quad).isPresent()).toList();
    StreamRDF pinned = into(StreamRDFLib.dataset(dataset));
    for (Quad statement : cited) {
      if (replaces) {
        dataset.delete(statement);
      }
      pinned.quad(statement);
    }
  }

  /**
   * A stream that passes the data that was pinned on to another, with the names. Blank nodes must
   * have the labels that they had then: parse text both times with {@code
   * LabelToNode.createIncremental()}, or use {@link #write}.
   */
  public StreamRDF into(StreamRDF destination) {
    PinEdit edit = new PinEdit(links, replaces);
    return new StreamRDFWrapper(destination) {
      @Override
      public void triple(Triple triple) {
        quad(Quad.create(Quad.defaultGraphIRI, triple));
      }

      @Override
      public void quad(Quad quad) {
        send(quad, Triple.create(quad.getSubject(), quad.getPredicate(), edit.object(quad)));
        edit.additions(quad).forEach(addition -> send(quad, addition));
      }

      private void send(Quad beside, Triple triple) {
        if (beside.isTriple() || beside.isDefaultGraph()) {
          destination.triple(triple);
        } else {
          destination.quad(Quad.create(beside.getGraph(), triple));
        }
      }
    };
  }

  /**
   * Writes the file that was pinned, with the names. Its text is edited in place, so that comments,
   * layout and all else stay. The stream is not closed.
   *
   * @throws RdfFileException if the file cannot be read, or a name cannot be put into its text
   */
  public void write(RdfFile file, OutputStream out) {
    try (RdfSource source = RdfSource.open(file)) {
      source.write(new PinEdit(links, replaces), source.syntax(), false, out);
    }
  }

  /**
   * Writes the statements of the file that was pinned anew, with the names, in any syntax.
   *
   * @throws RdfFileException if the file cannot be read, or the syntax cannot hold its statements
   */
  public void writeAnew(RdfFile file, Lang syntax, OutputStream out) {
    try (RdfSource source = RdfSource.open(file)) {
      source.write(new PinEdit(links, replaces), syntax, true, out);
    }
  }
}
