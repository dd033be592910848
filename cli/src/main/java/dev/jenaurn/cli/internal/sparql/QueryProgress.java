package dev.jenaurn.cli.internal.sparql;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.ResolverListener;
import dev.jenaurn.cli.internal.archives.Outcomes;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;

/** Shows how a query's look-ups go, and warns of answers that are in doubt. */
final class QueryProgress implements ResolverListener, AutoCloseable {
  private static final int MOST_WARNINGS = 20;
  private static final Pattern IN_QUERY = Pattern.compile("(?i)urn:(duri|tdb|pwid):\\d[^\\s>\"]*");

  private final Terminal terminal;
  private final ProgressBar bar;
  private final Set<String> done = ConcurrentHashMap.newKeySet();
  private final AtomicInteger inDoubt = new AtomicInteger();
  private volatile long expected;

  QueryProgress(Terminal terminal) {
    this.terminal = terminal;
    this.bar = new ProgressBar(terminal);
  }

  /**
   * Takes the dated names in the query and its data for those that will be looked up. A query that
   * mints its names has no such total, and shows only its count.
   */
  void expectNamesIn(Query query, DatasetGraph data) {
    Stream<String> inData =
        data.stream()
            .flatMap(quad -> Stream.of(quad.getSubject(), quad.getObject()))
            .flatMap(term -> Terms.text(term).stream());
    expected =
        Stream.concat(IN_QUERY.matcher(query.toString()).results().map(MatchResult::group), inData)
            .flatMap(text -> Urn.tryParse(text).flatMap(DatedName::from).stream())
            .map(name -> name.toDuri().toString())
            .distinct()
            .count();
  }

  @Override
  public void resolved(Resolution resolution, boolean cached) {
    if (!done.add(resolution.name().toDuri().toString())) {
      return;
    }
    if (Outcomes.isInDoubt(resolution) && inDoubt.incrementAndGet() <= MOST_WARNINGS) {
      terminal.warn(resolution.toString());
    }
    bar.update("Looking up names", done.size(), done.size() > expected ? 0 : expected);
  }

  @Override
  public void close() {
    bar.close();
    if (inDoubt.get() > MOST_WARNINGS) {
      terminal.warn("in all, " + Words.count(inDoubt.get(), "answer") + " are in doubt");
    }
  }
}
