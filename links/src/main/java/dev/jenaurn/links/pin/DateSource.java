package dev.jenaurn.links.pin;

/** Where the date of a link came from. */
public enum DateSource {
  /** The data already has a dated name for the link, which is kept. */
  ALREADY_PINNED,
  /** The link leads into a web archive, and holds the time of its capture. */
  ARCHIVE_LINK,
  /** The data says when the page was read. */
  ACCESS_DATE,
  /** The data says when the link's owner was published. */
  PUBLICATION_DATE,
  /** The data says only when the link's owner was made, changed or handed in. */
  CREATION_DATE,
  /** One of {@link Pinner#withDateProperties} gives it. */
  DATE_PROPERTY,
  /** {@link Pinner#withDate} or {@link Pinner#withFallbackDate} gives it. */
  GIVEN_DATE
}
