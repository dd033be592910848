package dev.jenaurn.archive.internal.page;

import dev.jenaurn.archive.internal.charset.Encoding;

/**
 * A file that a page or a style sheet needs in order to be shown.
 *
 * @param url an http or https URL in normal form, without a fragment
 * @param encoding that of what refers to it, which a style sheet has unless it declares its own
 */
public record Requisite(String url, Kind kind, Encoding encoding) {
  /** What a requisite is used as. */
  public enum Kind {
    STYLE_SHEET,
    FRAME,
    /** An image or a font, which refers to nothing more. */
    FILE
  }
}
