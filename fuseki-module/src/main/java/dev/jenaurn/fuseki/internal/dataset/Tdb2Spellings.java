package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.fuseki.internal.compat.Tdb2TermIndex;
import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.name.Namespaces;
import java.util.Collection;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.system.Txn;
import org.jspecify.annotations.Nullable;

/** The spellings in a TDB2 database: from its file of terms, or by scans if that is unreadable. */
final class Tdb2Spellings implements Spellings {
  private final DatasetGraph database;
  private final ScannedSpellings fallback;
  private volatile @Nullable Tdb2TermIndex index;

  Tdb2Spellings(DatasetGraph database, Namespaces namespaces) {
    this.database = database;
    fallback = new ScannedSpellings(database, namespaces);
    index = new Tdb2TermIndex(database, term -> Spellings.keyIfIrregular(term, namespaces));
    // Builds the index and checks the file's format now, rather than at the first request.
    read(spellings -> spellings.apply(""));
  }

  @Override
  public <T> T read(Function<Function<String, Collection<Node>>, T> reader) {
    return Txn.calculateRead(database, () -> reader.apply(this::withKey));
  }

  private Collection<Node> withKey(String key) {
    Tdb2TermIndex terms = index;
    if (terms != null) {
      try {
        return terms.withKey(key);
      } catch (LinkageError | RuntimeException e) {
        if (terms.isVerified() && e instanceof RuntimeException) {
          throw e;
        }
        index = null;
        VersionGuard.warn("each look-up of a name scans the whole TDB2 database", e);
      }
    }
    return fallback.withKey(key);
  }
}
