package dev.jenaurn.check;

import dev.jenaurn.internal.work.Spill;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A finding with its position in the input, by which findings are sorted. */
record RankedFinding(long position, Finding finding) implements Spill.Item {
  static final Comparator<RankedFinding> IN_INPUT_ORDER =
      Comparator.comparingLong(RankedFinding::position).thenComparing(each -> each.finding.kind());

  /** A finding about one spelling, with no repair. */
  static RankedFinding of(Finding.Kind kind, Sighting at, String problem, String topic) {
    return new RankedFinding(
        at.position,
        new Finding(kind, at.toSpelling(), at.text, problem, topic, Optional.empty(), List.of()));
  }

  static RankedFinding read(DataInput in) throws IOException {
    long position = in.readLong();
    List<Spelling> spellings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      spellings.add(Sighting.readSpelling(in));
    }
    return new RankedFinding(
        position,
        new Finding(
            Finding.Kind.valueOf(in.readUTF()),
            Sighting.readSpelling(in),
            Spill.readText(in),
            Spill.readText(in),
            in.readUTF(),
            Optional.of(Spill.readText(in)).filter(repair -> !repair.isEmpty()),
            List.copyOf(spellings)));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(position);
    out.writeInt(finding.spellings().size());
    for (Spelling spelling : finding.spellings()) {
      Sighting.write(spelling, out);
    }
    out.writeUTF(finding.kind().name());
    Sighting.write(finding.at(), out);
    Spill.writeText(out, finding.name());
    Spill.writeText(out, finding.problem());
    out.writeUTF(finding.topic());
    Spill.writeText(out, finding.repair().orElse(""));
  }

  @Override
  public long weight() {
    return (2L + finding.spellings().size()) * (200L + 2L * finding.name().length())
        + finding.problem().length();
  }
}
