package dev.jenaurn.links.pin;

import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfSource;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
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
  private final PinOptions options;
  private final Map<PassedOver, Long> passedOver;
  private final List<String> unusedProperties;
  private final boolean isSealed;

  Pins(DatedLinks links, LinkFinder found, PinOptions options) {
    this.links = links;
    this.options = options;
    this.passedOver = Collections.unmodifiableMap(links.passedOver());
    this.unusedProperties = found.unusedProperties();
    this.isSealed = found.isSealed;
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

  /**
   * How many of {@link #all} have the date of a node that only leads to them, such as a dataset.
   */
  public int inheritedDates() {
    return links.inherited();
  }

  /**
   * What became of each distinct statement whose object is or holds a URL, in the order of the
   * data. They are the {@link #pinnedStatements}, the {@link #undated} and the {@link #passedOver}.
   */
  public List<Decision> decisions() {
    return links.decisions();
  }

  /** How many statements have a link that is pinned. */
  public int pinnedStatements() {
    return links.citations();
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
    return options.replaces ? links.nodesAmongLinks() : 0;
  }

  /** Whether names are to be written into signed data, such as a nanopublication. */
  public boolean breaksSignature() {
    return isSealed && links.citations() > 0;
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
    StreamRDF pinned = new PinEdit(links, options.replaces).before(StreamRDFLib.dataset(dataset));
    for (Quad statement : cited) {
      if (options.replaces) {
        dataset.delete(statement);
      }
      pinned.quad(statement);
    }
  }

  /**
   * Passes the data that was pinned on to a stream, with the names.
   *
   * @param data sends its statements a second time. Blank nodes must have the same labels as the
   *     first time, as they have from a parser with {@code LabelToNode.createIncremental()}.
   * @throws IllegalStateException at its end, if some of the links were not met again
   */
  public void write(Consumer<StreamRDF> data, StreamRDF out) {
    PinEdit edit = new PinEdit(links, options.replaces);
    data.accept(edit.before(out));
    edit.requireAllMet();
  }

  /**
   * Writes the file that was pinned, with the names. In its own syntax, a text keeps every other
   * byte. The output is flushed and not closed.
   *
   * @throws RdfFileException if the file cannot be read, or cannot be edited in place
   * @throws IllegalStateException if it has lost links since it was pinned
   * @throws UncheckedIOException if the output fails
   */
  public void write(RdfFile file, OutputStream out) {
    PinEdit edit = new PinEdit(links, options.replaces);
    try (RdfSource source = RdfSource.open(file)) {
      source.write(
          edit,
          Objects.requireNonNullElse(options.syntax, source.syntax()),
          options.reformats,
          out);
    }
    edit.requireAllMet();
  }
}
