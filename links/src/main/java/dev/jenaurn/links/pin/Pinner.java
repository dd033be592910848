package dev.jenaurn.links.pin;

import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.values.Copyable;
import java.io.UncheckedIOException;
import java.net.IDN;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFOps;
import org.apache.jena.sparql.core.DatasetGraph;

/**
 * Finds the links in RDF, and gives each a dated name.
 *
 * <pre>{@code
 * Pins pins = Pinner.standard().withResolver(resolver).pin(graph);
 * pins.applyTo(graph);
 * }</pre>
 *
 * <p>A link is an http or https object, as an IRI or a literal, that is neither one of the data's
 * own nodes nor a value from a code list. Its date is the access date of the node that owns it,
 * else that node's publication date, as Zotero, DCAT, schema.org, Dublin Core, BIBO, PROV and
 * Wikidata write them. Without either, it is that of the nearest dated node that leads to it. A
 * link into a web archive has its own page and date, and one that is pinned already keeps its name.
 *
 * <p>Instances are immutable. Each {@code with} method gives a changed copy, and throws {@link
 * IllegalArgumentException} for a value that makes no sense. A property is given as an IRI, as a
 * name with one of the data's prefixes or a well-known one, or as a local name alone.
 */
public final class Pinner {
  private final PinOptions options;

  private Pinner(PinOptions options) {
    this.options = options;
  }

  /** A pinner that adds statements and asks no archive. */
  public static Pinner standard() {
    return new Pinner(new PinOptions());
  }

  /**
   * Gives this date to every link, whatever dates the data has.
   *
   * @param date a {@link Year}, {@link YearMonth}, {@link LocalDate} or {@link Instant}
   */
  public Pinner withDate(Temporal date) {
    Temporal checked = checked(date);
    return with(o -> o.date = checked);
  }

  /**
   * Gives this date to the links whose owners have none, and are no part of a node that has.
   *
   * @param date a {@link Year}, {@link YearMonth}, {@link LocalDate} or {@link Instant}
   */
  public Pinner withFallbackDate(Temporal date) {
    Temporal checked = checked(date);
    return with(o -> o.fallbackDate = checked);
  }

  /** Takes dates from these properties alone. The first that a link's owner has wins. */
  public Pinner withDateProperties(List<String> properties) {
    return with(o -> o.dateProperties = List.copyOf(properties));
  }

  /** Pins the objects of these properties alone, whatever they are. An empty list chooses all. */
  public Pinner withProperties(List<String> properties) {
    return with(o -> o.properties = List.copyOf(properties));
  }

  /** Pins only links to these hosts and their subdomains. An empty list chooses all. */
  public Pinner withHosts(List<String> hosts) {
    return with(o -> o.hosts = hosts.stream().map(Pinner::host).toList());
  }

  /** Passes over the objects of these properties. */
  public Pinner withExcludedProperties(List<String> properties) {
    return with(o -> o.excludedProperties = List.copyOf(properties));
  }

  /** Passes over links to these hosts and their subdomains. */
  public Pinner withExcludedHosts(List<String> hosts) {
    return with(o -> o.excludedHosts = hosts.stream().map(Pinner::host).toList());
  }

  /** Has each name take the place of its link, unless that would cut the graph. */
  public Pinner withReplacing(boolean replacing) {
    return with(o -> o.replaces = replacing);
  }

  /** Has a file written in this syntax. In another than its own, only its statements are kept. */
  public Pinner withSyntax(Lang syntax) {
    return with(o -> o.syntax = syntax);
  }

  /** Has a file written anew from its statements, where it would be edited in place. */
  public Pinner withReformat(boolean reformat) {
    return with(o -> o.reformats = reformat);
  }

  /** Asks this resolver's archives for each name, four at a time. The caller closes it. */
  public Pinner withResolver(Resolver resolver) {
    return with(o -> o.resolver = resolver);
  }

  /** Takes the archives' answers from this file where it has them, and adds the new ones. */
  public Pinner withProgressFile(ProgressFile file) {
    return with(o -> o.progressFile = file);
  }

  /** Reports for how many names the archives have answered. */
  public Pinner withProgress(Progress progress) {
    return with(o -> o.progress = progress);
  }

  private Pinner with(Consumer<PinOptions> change) {
    return new Pinner(options.with(change));
  }

  private static Temporal checked(Temporal date) {
    Copyable.require(
        Stream.of(Year.class, YearMonth.class, LocalDate.class, Instant.class)
            .anyMatch(kind -> kind.isInstance(date)),
        "a date is a Year, a YearMonth, a LocalDate or an Instant");
    return date;
  }

  private static String host(String given) {
    String host = IDN.toASCII(given.strip()).toLowerCase(Locale.ROOT);
    Copyable.require(
        host.matches("[^/:]+|\\[.+]"), "'" + given + "': give the host alone, such as example.org");
    return host;
  }

  /** Pins the links of a graph, as {@link #pin(Consumer)} does. */
  public Pins pin(Graph graph) {
    return pin(out -> StreamRDFOps.graphToStream(graph, out));
  }

  /** Pins the links in all graphs of a dataset, as {@link #pin(Consumer)} does. */
  public Pins pin(DatasetGraph dataset) {
    return pin(out -> StreamRDFOps.datasetToStream(dataset, out));
  }

  /**
   * Pins the links of a file, as {@link #pin(Consumer)} does.
   *
   * @throws RdfFileException if it cannot be read
   */
  public Pins pin(RdfFile file) {
    try (RdfSource source = RdfSource.open(file)) {
      return pin(source::read);
    }
  }

  /**
   * Pins the links of a stream, such as {@code parser::parse}. The data itself is not changed: the
   * result does that. What an archive does is never an exception, but part of the result.
   *
   * @param data sends its statements to the stream that it is given, once
   * @throws IllegalArgumentException if no statement has one of the date properties. The message
   *     suggests the near ones.
   * @throws UncheckedIOException if the progress file cannot be written
   */
  public Pins pin(Consumer<StreamRDF> data) {
    LinkFinder found = new LinkFinder(options);
    data.accept(found);
    DatedLinks links = new DatedLinks(found, options);
    if (!options.resolver.archives().isEmpty()) {
      links.pins.ask(
          new ArchiveQuestions(options.resolver, options.progressFile), options.progress);
    }
    return new Pins(links, found, options);
  }
}
