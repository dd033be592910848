package dev.jenaurn.cli.internal.check;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;

/** One way in which a name is written: where it comes first, and how often. */
public final class Spelling implements Spill.Item {
  /** The spellings of a name come together, and equal ones start with the first in the files. */
  static final Comparator<Spelling> BY_NAME =
      (a, b) -> {
        int order = a.normal.compareTo(b.normal);
        order = order != 0 ? order : a.text.compareTo(b.text);
        return order != 0 ? order : Long.compare(a.position, b.position);
      };

  public final String text;

  /** The normal form; empty for an unreadable text. */
  public final String normal;

  /** How many names came before its first use. */
  public final long position;

  public final int file;
  public final long line;
  public final long column;
  public long count = 1;

  Spelling(String text, String normal, long position, int file, long line, long column) {
    this.text = text;
    this.normal = normal.equals(text) ? text : normal;
    this.position = position;
    this.file = file;
    this.line = line;
    this.column = column;
  }

  static Spelling read(DataInput in) throws IOException {
    String text = Spill.readText(in);
    String normal = in.readBoolean() ? text : Spill.readText(in);
    Spelling spelling =
        new Spelling(text, normal, in.readLong(), in.readInt(), in.readLong(), in.readLong());
    spelling.count = in.readLong();
    return spelling;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    Spill.writeText(out, text);
    boolean isNormal = normal.equals(text);
    out.writeBoolean(isNormal);
    if (!isNormal) {
      Spill.writeText(out, normal);
    }
    out.writeLong(position);
    out.writeInt(file);
    out.writeLong(line);
    out.writeLong(column);
    out.writeLong(count);
  }

  @Override
  public long weight() {
    return 160L + 2L * text.length() + (normal.equals(text) ? 0 : normal.length());
  }
}
