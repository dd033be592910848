package dev.jenaurn.links.pin;

/** Why an object that looks like a URL, or holds one, is not pinned. */
public enum PassedOver {
  /** The data describes it, as a catalogue describes its publisher and its distributions. */
  OWN_NODE,
  /** It is a term of a vocabulary, a value from a code list, or identifies a person or a place. */
  CODE_LIST,
  /** The chosen or excluded properties and hosts leave it out. */
  EXCLUDED,
  /** Its scheme is another than http and https, such as ftp. */
  OTHER_SCHEME,
  /** It is part of a longer text, or stands where a title or a name belongs. */
  IN_TEXT,
  /** It is not a valid URL, has no scheme, or is a template. */
  MALFORMED
}
