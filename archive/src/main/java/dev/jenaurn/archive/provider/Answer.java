package dev.jenaurn.archive.provider;

import dev.jenaurn.name.Urn;
import java.util.List;

/** What a resolver said of a name. Immutable. */
public final class Answer {
  /** Whether the resolver knows the name. */
  public enum Outcome {
    /** It gave locations, or a text. */
    FOUND,
    /** It does not know the name, or has no location for it. */
    UNKNOWN,
    /** It says that the resource is gone. */
    GONE
  }

  /**
   * Where the resource is.
   *
   * @param url a URL, or another name if that one's provider may not be contacted
   * @param description what the resolver says of this location; may be empty
   */
  public record Location(String url, String description) {}

  private final Outcome outcome;
  private final List<Urn> names;
  private final List<Location> locations;
  private final String text;

  Answer(Outcome outcome, List<Urn> names, List<Location> locations, String text) {
    this.outcome = outcome;
    this.names = List.copyOf(names);
    this.locations = List.copyOf(locations);
    this.text = text;
  }

  /** Whether the last of {@link #names} is known. A resolver that fails gives no answer at all. */
  public Outcome outcome() {
    return outcome;
  }

  /** The name that was asked for, then each that a redirect led to, in normal form. */
  public List<Urn> names() {
    return names;
  }

  /** The locations in the resolver's order. None of them has been fetched. */
  public List<Location> locations() {
    return locations;
  }

  /** A urn:dns resolver's reply in plain text or HTML, which is meant for people; else empty. */
  public String text() {
    return text;
  }

  @Override
  public String toString() {
    return names + ": " + outcome + " " + locations;
  }
}
