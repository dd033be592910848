package dev.jenaurn.sparql;

/**
 * What the {@linkplain dev.jenaurn.index.SpellingIndex index of spellings} of a dataset can do now.
 *
 * @param state for a dataset of several stores, the last in this order that any of them is in
 * @param names how many names it holds. An IRI in normal form is held only for joins on TDB2.
 * @param bytes an estimate of the heap that it takes
 */
public record IndexStatus(State state, long names, long bytes) {
  /** The states of an index. A query has the same solutions in each. */
  public enum State {
    /** It serves look-ups and joins. */
    READY,
    /** It was short of memory and serves look-ups, but large joins use a hash table. */
    LOOKUPS_ONLY,
    /** Nothing has needed it yet, or not since a compaction. */
    ABSENT,
    /** It is being built. */
    BUILDING,
    /** It cannot be had for this store or within its limit, so queries scan. */
    OFF
  }
}
