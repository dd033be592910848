package dev.jenaurn.archive.internal.page;

import dev.jenaurn.file.internal.Payload;
import java.util.List;

/**
 * A file that a page or a style sheet needs in order to be shown.
 *
 * @param url an http or https URL in normal form, without a fragment
 * @param encoding the label of that of what refers to it, which a style sheet has unless it
 *     declares its own
 */
public record Requisite(String url, Kind kind, String encoding) {
  /** What a requisite is used as. */
  public enum Kind {
    STYLE_SHEET,
    FRAME,
    /** An image or a font, which refers to nothing more. */
    FILE,
    /** The same in a style sheet, which a browser loads only if the page comes to need it. */
    DECORATION
  }

  /** Says where requisites are to be loaded from. */
  public interface Relocation {
    /**
     * The address to write in a requisite's place. It has no quotes, brackets, commas or spaces.
     */
    String addressOf(Requisite requisite);

    /** False for a requisite that is known to be missing, so that another can take its place. */
    default boolean isHeld(Requisite requisite) {
      return true;
    }
  }

  /** The style sheets, images and fonts that this style sheet names, given its body. */
  public List<Requisite> requisitesIn(Payload body) {
    return Referrer.collect(relocation -> relocated(body, relocation));
  }

  /** The text of this style sheet, with other addresses for its requisites. */
  public String relocated(Payload body, Relocation relocation) {
    Payload sheet = body.asStyleSheet(encoding);
    return new StyleSheet(sheet.text(), new Referrer(body.base(), sheet), Kind.DECORATION)
        .relocated(relocation);
  }
}
