package dev.jenaurn.internal.compat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names in one storage of TDB2 by their keys. Reading what was appended to its
 * {@linkplain StoredTerms terms} since the last look-up finds every new one, whoever wrote it, at
 * no cost to the writer. One thread at a time may catch up, while any number look up.
 */
public final class Tdb2TermIndex {
  /** What the log says where the index does not fit the running Jena. */
  public static final String WHEN_OFF = "each look-up of a name scans the whole TDB2 database";

  /** So many bytes of new terms are read in a few milliseconds. */
  private static final int LITTLE = 256 << 10;

  private static final int TERMS_BETWEEN_CHECKS = 1024;

  /** Grants memory before it is taken. */
  @FunctionalInterface
  public interface Memory {
    /** Returns whether the bytes for joins may be held too, and throws if not even the others. */
    boolean hold(long forLookups, long forJoins);
  }

  private final Function<Node, Optional<String>> keyOf;
  private final Memory memory;
  private volatile @Nullable Tables tables;
  private volatile boolean verified;
  private final AtomicBoolean unreadable = new AtomicBoolean();

  /** An index of those terms for which {@code keyOf} gives a key. Nothing is read yet. */
  public Tdb2TermIndex(Function<Node, Optional<String>> keyOf, Memory memory) {
    this.keyOf = keyOf;
    this.memory = memory;
  }

  /**
   * The index for the calling thread's read transaction on its storage. Empty outside of one, as a
   * writer's own new terms are not yet in the file, or if the file's format is unknown.
   */
  public Optional<Reader> readerOf(DatasetGraph storage) {
    if (unreadable.get() || storage.transactionMode() != ReadWrite.READ) {
      return Optional.empty();
    }
    try {
      StoredTerms terms = new StoredTerms(storage);
      if (!verified && terms.verify()) {
        verified = true;
      }
      return Optional.of(new Reader(terms, null));
    } catch (RuntimeException e) {
      if (verified) {
        throw e;
      }
      if (!unreadable.getAndSet(true)) {
        VersionGuard.warn(WHEN_OFF, e);
      }
      return Optional.empty();
    }
  }

  /** How many names it holds. */
  public long names() {
    Tables known = tables;
    return known == null ? 0 : known.names();
  }

  /** Lets go of what only joins need. */
  public void dropRings() {
    Tables known = tables;
    if (known != null) {
      known.rings = null;
    }
  }

  /** Lets go of everything. Pinned readers keep what they have. */
  public void clear() {
    tables = null;
  }

  private Tables readAll(TermFile file, StoredTerms terms) {
    OffsetList names = new OffsetList();
    OffsetList irregular = new OffsetList();

    AtomicLong seen = new AtomicLong();
    holdForBuild(terms, names, irregular);
    terms.forEach(
        file,
        (term, offset) -> {
          Optional<String> key = keyOf.apply(term);
          if (key.isPresent()) {
            names.add(offset);
            if (!term.hasURI(key.get())) {
              irregular.add(offset);
            }
          }
          if (seen.incrementAndGet() % TERMS_BETWEEN_CHECKS == 0
              && !holdForBuild(terms, names, irregular)) {
            names.clear();
          }
        });
    NameRings rings = holdForBuild(terms, names, irregular) ? new NameRings(names.drain()) : null;
    long[] offsets = irregular.drain();
    Tables all = new Tables(new OffsetTable(offsets.length), rings);
    for (long offset : offsets) {
      all.link(file, terms, offset, file.termAt(offset).orElseThrow());
    }
    all.length = terms.length;
    return all;
  }

  /** Asks for what the build will take at its peak, if it finds no more names. */
  private boolean holdForBuild(StoredTerms terms, OffsetList names, OffsetList irregular) {
    return memory.hold(
        (long) Long.BYTES * terms.batch()
            + (long) (Long.BYTES + OffsetTable.BYTES_PER_ENTRY) * irregular.size(),
        2L * Long.BYTES * names.size());
  }

  private Optional<Node> withKeyAt(TermFile file, long offset, String key) {
    return file.termAt(offset).filter(term -> hasKey(term, key));
  }

  private boolean hasKey(Node term, String key) {
    return keyOf.apply(term).filter(key::equals).isPresent();
  }

  /** The names in the file up to a length. */
  private final class Tables {
    /** The names that are not their key's own IRI. */
    private final OffsetTable irregular;

    private volatile @Nullable NameRings rings;
    volatile long length;

    Tables(OffsetTable irregular, @Nullable NameRings rings) {
      this.irregular = irregular;
      this.rings = rings;
    }

    synchronized long names() {
      NameRings all = rings;
      return all == null ? irregular.size() : all.size();
    }

    /** Asks for the present size, and for some bytes beyond it. */
    boolean hold(long forLookups, long forJoins) {
      NameRings all = rings;
      boolean granted =
          memory.hold(
              forLookups + (long) OffsetTable.BYTES_PER_ENTRY * irregular.capacity(),
              all == null ? 0 : forJoins + (long) NameRings.BYTES_PER_NAME * all.capacity());
      if (!granted) {
        rings = null;
      }
      return granted;
    }

    /** Says whether the new part of the file held nothing but terms. */
    boolean append(TermFile file, StoredTerms terms) {
      long offset = length;
      while (offset < terms.length) {
        Optional<Node> term = file.termAt(offset);
        if (term.isEmpty()) {
          return false;
        }
        long end = file.position();
        Optional<String> key = keyOf.apply(term.get());
        if (key.isPresent()) {
          makeRoom(!term.get().hasURI(key.get()));
          add(file, terms, offset, term.get());
        }
        offset = end;
      }
      length = offset == terms.length ? offset : length;
      return offset == terms.length;
    }

    /** Growing takes the new size, and for a moment one more array of offsets. */
    private void makeRoom(boolean isIrregular) {
      int size = irregular.size();
      if (isIrregular && size == irregular.capacity()) {
        hold((long) Long.BYTES * size + (long) OffsetTable.BYTES_PER_ENTRY * growth(size), 0);
        synchronized (this) {
          irregular.resize(Math.addExact(size, growth(size)));
        }
      }
      NameRings all = rings;
      if (all != null && all.size() == all.capacity()) {
        int more = growth(all.size());
        if (hold(0, (long) Long.BYTES * all.size() + (long) NameRings.BYTES_PER_NAME * more)) {
          synchronized (this) {
            all.resize(Math.addExact(all.size(), more));
          }
        }
      }
    }

    private static int growth(int size) {
      return size / 8 + 16;
    }

    private synchronized void add(TermFile file, StoredTerms terms, long offset, Node name) {
      NameRings all = rings;
      if (all != null) {
        all.add(offset);
      }
      link(file, terms, offset, name);
    }

    /** Puts a name into the ring of those with its key that were indexed before it. */
    void link(TermFile file, StoredTerms terms, long offset, Node name) {
      String key = keyOf.apply(name).orElseThrow();
      NameRings all = rings;
      if (all != null) {
        OptionalLong other =
            irregular.get(key).filter(known -> withKeyAt(file, known, key).isPresent()).findFirst();
        Node regular = NodeFactory.createURI(key);
        if (other.isEmpty() && !name.equals(regular) && hasKey(regular, key)) {
          other = terms.offsetOf(regular);
        }
        other.ifPresent(known -> all.link(offset, known));
      }
      if (!name.hasURI(key)) {
        irregular.add(key, offset);
      }
    }

    synchronized long[] irregularOffsets(String key, long most) {
      return irregular.get(key).limit(most).toArray();
    }

    synchronized long @Nullable [] ringOf(long offset, int most) {
      NameRings all = rings;
      return all == null ? null : all.ringOf(offset, most);
    }
  }

  /** The index as one read transaction sees it. */
  public final class Reader {
    private final StoredTerms terms;
    private final @Nullable Tables pinned;

    private Reader(StoredTerms terms, @Nullable Tables pinned) {
      this.terms = terms;
      this.pinned = pinned;
    }

    /** Whether the transaction sees terms that the index lacks. */
    public boolean isBehind() {
      Tables known = tables;
      return known == null || known.length < terms.length;
    }

    /** Whether it does, but so few that {@link #append} is quick. */
    public boolean isJustBehind() {
      Tables known = tables;
      return known != null && known.length < terms.length && known.length + LITTLE > terms.length;
    }

    /** Reads the new terms. If the file has anything else there, the index is cleared. */
    public void append() {
      Tables known = tables;
      if (known != null && known.length < terms.length) {
        try (TermFile file = terms.open()) {
          if (!known.append(file, terms)) {

            clear();
          }
          known.hold(0, 0);
        }
      }
    }

    /** Reads the new terms, or all if need be. */
    public void catchUp() {
      append();
      if (tables == null) {
        try (TermFile file = terms.open()) {
          Tables all = readAll(file, terms);
          all.hold(0, 0);
          tables = all;
        }
      }
    }

    /** A reader for look-ups, which keeps the index as it is now unless that is behind. */
    public Reader pinned() {
      Tables known = tables;
      return new Reader(terms, known == null || known.length < terms.length ? null : known);
    }

    /** If not, each look-up reads all terms. */
    public boolean isIndexed() {
      return pinned != null;
    }

    /**
     * The terms with a key, deleted ones included, but for the key's own IRI. Null if the index has
     * more than the most.
     */
    public @Nullable Collection<Node> withKey(String key, int most) {
      long[] offsets = pinned == null ? null : pinned.irregularOffsets(key, most + 1L);
      if (offsets != null && (offsets.length == 0 || offsets.length > most)) {
        return offsets.length == 0 ? List.of() : null;
      }
      List<Node> spellings = new ArrayList<>();
      try (TermFile file = terms.open()) {
        if (offsets == null) {
          scan(file, key, spellings);
        } else {
          Arrays.stream(offsets).forEach(at -> withKeyAt(file, at, key).ifPresent(spellings::add));
        }
      }
      return spellings;
    }

    /** One at a time, since the heap is probably short and each takes a batch of offsets. */
    private void scan(TermFile file, String key, List<Node> spellings) {
      synchronized (Tdb2TermIndex.this) {
        terms.forEach(
            file,
            (term, offset) -> {
              if (!term.hasURI(key) && hasKey(term, key)) {
                spellings.add(term);
              }
            });
      }
    }

    /**
     * A row once with each spelling of the name in one variable, bound to another. Null unless it
     * is a row of this storage's that has the name's id, and the index knows of at most so many.
     */
    public @Nullable List<Binding> spelledOut(Binding row, Var name, Var spelling, int most) {
      Tables known = pinned;
      return known == null
          ? null
          : terms.extend(row, name, spelling, offset -> known.ringOf(offset, most));
    }
  }
}
