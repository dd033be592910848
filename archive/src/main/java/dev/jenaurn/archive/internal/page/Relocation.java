package dev.jenaurn.archive.internal.page;

/** Says where the requisites of a page are to be loaded from. */
public interface Relocation {
  /** The address to write in a requisite's place. It has no quotes, brackets, commas or spaces. */
  String addressOf(Requisite requisite);

  /** False for a requisite that is known to be missing, so that another can stand in for it. */
  default boolean isHeld(Requisite requisite) {
    return true;
  }
}
