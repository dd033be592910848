package dev.jenaurn.check;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Something that a {@link Checker} has to say of a name.
 *
 * @param at the spelling that it is about, or the first of several
 * @param name that spelling; the normal form of several; or {@code urn:NID} for a whole namespace
 * @param problem what is wrong, in words
 * @param topic a few words under which like findings can be counted; may be empty
 * @param repair the name as it should be written, where that needs no guess
 * @param spellings for {@link Kind#SPELLINGS}, the first 20; else empty
 */
public record Finding(
    Kind kind,
    Spelling at,
    String name,
    String problem,
    String topic,
    Optional<String> repair,
    List<Spelling> spellings) {
  /** What is found. */
  public enum Kind {
    /** A term starts with {@code urn:}, or has a URN datatype, and is no name. */
    UNREADABLE,
    /** A name breaks a rule, or does not fit its datatype. */
    FLAWED,
    /** Several spellings have one normal form. */
    SPELLINGS,
    /** The date in a name is yet to come. */
    FUTURE,
    /** The archives have nothing for a dated name. */
    UNRESOLVED,
    /** An archive failed, so it is not known whether a dated name resolves. */
    UNCHECKED,
    /** A note that a NID is not registered, built in or declared. */
    UNREGISTERED,
    /**
     * A note on an NBN that has a national library's own form or a doubtful check digit, or on the
     * spellings by which a Zotero export keeps subjects apart.
     */
    IRREGULAR;

    /** Whether findings of this kind only inform, and call for no repair. */
    public boolean isNote() {
      return this == UNREGISTERED || this == IRREGULAR;
    }

    /** The name in lower case, as reports write it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
