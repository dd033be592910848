package dev.jenaurn.archive;

/** What is known of a body from checking it against the digest that its archive has for it. */
public enum Verification {
  /** The body has that digest. */
  VERIFIED,

  /** There is no digest that could be checked, or the body has not been read to its end. */
  UNCHECKED,

  /** The body has another digest, but the archive's own may be what is wrong. */
  MISMATCHED
}
