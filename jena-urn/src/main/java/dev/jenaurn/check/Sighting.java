package dev.jenaurn.check;

import dev.jenaurn.file.Place;
import dev.jenaurn.internal.work.Spill;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;

/** The first use of a spelling, and a count of its uses. */
final class Sighting implements Spill.Item {
  /** The spellings of a name come together, and equal ones start with the first in the files. */
  static final Comparator<Sighting> BY_NAME =
      Comparator.<Sighting, String>comparing(each -> each.normal)
          .thenComparing(each -> each.text)
          .thenComparingLong(each -> each.position);

  /** What holds the name. */
  enum Holder {
    /** An IRI, or a literal of a type that is made for one. */
    TERM,
    STRING,
    /** The URL of a resolver. */
    URL
  }

  final String text;
  final Holder holder;

  /** The normal form; empty for an unreadable text. */
  final String normal;

  /** How many names came before it. */
  final long position;

  final Place place;
  long uses = 1;

  Sighting(String text, Holder holder, String normal, long position, Place place) {
    this.holder = holder;
    this.text = text;
    this.normal = normal.equals(text) ? text : normal;
    this.position = position;
    this.place = place;
  }

  Spelling toSpelling() {
    return new Spelling(text, place, uses);
  }

  static Sighting read(DataInput in) throws IOException {
    Spelling spelling = readSpelling(in);
    String normal = in.readBoolean() ? spelling.text() : Spill.readText(in);
    Sighting sighting =
        new Sighting(
            spelling.text(), Holder.valueOf(in.readUTF()), normal, in.readLong(), spelling.place());
    sighting.uses = spelling.uses();
    return sighting;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    write(toSpelling(), out);
    out.writeBoolean(normal.equals(text));
    if (!normal.equals(text)) {
      Spill.writeText(out, normal);
    }
    out.writeUTF(holder.name());
    out.writeLong(position);
  }

  static Spelling readSpelling(DataInput in) throws IOException {
    return new Spelling(
        Spill.readText(in),
        new Place(Spill.readText(in), in.readLong(), in.readLong()),
        in.readLong());
  }

  static void write(Spelling spelling, DataOutput out) throws IOException {
    Spill.writeText(out, spelling.text());
    Spill.writeText(out, spelling.place().file());
    out.writeLong(spelling.place().line());
    out.writeLong(spelling.place().column());
    out.writeLong(spelling.uses());
  }

  @Override
  public long weight() {
    return 200L + 2L * text.length() + (normal.equals(text) ? 0 : normal.length());
  }
}
