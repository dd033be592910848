package dev.jenaurn.sparql;

import org.apache.jena.query.QueryExecException;

/**
 * A join on names would hold more rows in memory than {@link UrnSettings#MAX_JOIN_BYTES} allows.
 */
public final class JoinTooLargeException extends QueryExecException {
  private static final long serialVersionUID = 1;

  private final boolean temporary;

  /** An exception whose message names the limit and the setting. */
  public JoinTooLargeException(String message, boolean temporary) {
    super(message);
    this.temporary = temporary;
  }

  /** Whether other joins held part of the memory, so that the query may succeed later. */
  public boolean isTemporary() {
    return temporary;
  }
}
