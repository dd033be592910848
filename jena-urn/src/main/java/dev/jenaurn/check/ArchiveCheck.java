package dev.jenaurn.check;

import dev.jenaurn.name.DatedName;

/**
 * Asks archives whether a dated name resolves. Four threads call it at once. The module {@code
 * jena-urn-archive} has one: {@code ResolverCheck}.
 */
@FunctionalInterface
public interface ArchiveCheck {
  /** What the archives said. */
  sealed interface Outcome {}

  /** They hold a capture. */
  record Resolved() implements Outcome {}

  /**
   * They were all heard, and have nothing for the name.
   *
   * @param topic why not, in a word or two
   */
  record Unresolved(String topic, String message) implements Outcome {}

  /** One of them failed, so the answer is not known. */
  record Failed(String message) implements Outcome {}

  /** Looks the name up. An archive's failure is an outcome, and is not thrown. */
  Outcome check(DatedName name);
}
