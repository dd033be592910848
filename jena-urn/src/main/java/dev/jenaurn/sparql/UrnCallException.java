package dev.jenaurn.sparql;

import org.apache.jena.query.QueryBuildException;

/** A query calls one of the {@code urn:} functions with the wrong number or kind of arguments. */
public final class UrnCallException extends QueryBuildException {
  private static final long serialVersionUID = 1;

  /** An exception whose message says how the function is called. */
  public UrnCallException(String message) {
    super(message);
  }
}
