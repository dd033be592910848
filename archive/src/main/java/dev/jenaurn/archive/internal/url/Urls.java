package dev.jenaurn.archive.internal.url;

import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.name.Uris;
import java.util.Optional;

/** Resolves the references that sites send, many of which {@code java.net.URI} refuses. */
public final class Urls {
  private Urls() {}

  /** The target of a reference, in normal form; empty if it is no URI. */
  public static Optional<String> resolve(String base, String reference) {
    return Uris.normalize(References.resolve(base, reference.strip()));
  }

  /** As {@link #resolve}, for the value of a header, whose bytes were read as Latin-1. */
  public static Optional<String> resolveHeader(String base, String value) {
    return resolve(base, escapeBytes(value));
  }

  /** Escapes the spaces and non-ASCII bytes of a URL whose bytes were read as Latin-1. */
  public static String escapeBytes(String url) {
    return Percent.encodeBytes(url, Percent::isVisibleAscii);
  }
}
