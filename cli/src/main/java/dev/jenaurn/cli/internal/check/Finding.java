package dev.jenaurn.cli.internal.check;

import dev.jenaurn.cli.internal.terminal.Exit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that {@code check} has to say.
 *
 * @param at the spelling that it is about, or the first of several
 * @param subject the name or NID to show
 * @param topic what the summary counts it under; may be empty
 * @param repair the name as it should be written, where that needs no guess
 * @param spellings for a name that is spelled in several ways, the first few
 */
public record Finding(
    Kind kind,
    Spelling at,
    String subject,
    String problem,
    String topic,
    @Nullable String repair,
    List<Spelling> spellings) {

  /** The kinds, in the order that the summary lists them. */
  enum Kind {
    UNREADABLE("unreadable", "unreadable", Exit.FINDING),
    FLAWED("flawed", "flawed", Exit.FINDING),
    SPELLINGS("spellings", "spelled in several ways", Exit.FINDING),
    FUTURE("future", "dated in the future", Exit.FINDING),
    UNRESOLVED("unresolved", "not resolved by the archives", Exit.FINDING),
    UNCHECKED("unchecked", "not checked, as an archive failed", Exit.FAILURE),
    UNREGISTERED("note", "not registered as a NID (a note only)", Exit.OK);

    final String label;
    final String summary;
    final int exit;

    Kind(String label, String summary, int exit) {
      this.label = label;
      this.summary = summary;
      this.exit = exit;
    }
  }

  static Finding of(Kind kind, Spelling at, String problem) {
    return new Finding(kind, at, at.text, problem, "", null, List.of());
  }
}
