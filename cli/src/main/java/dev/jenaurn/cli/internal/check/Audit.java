package dev.jenaurn.cli.internal.check;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.cli.internal.archives.Lookups;
import dev.jenaurn.cli.internal.archives.Outcomes;
import dev.jenaurn.cli.internal.check.Finding.Kind;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Fdc;
import dev.jenaurn.name.Flaw;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.NidClass;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with the spellings that a {@link Census} gives, in its order. */
final class Audit implements AutoCloseable {
  static final int SPELLINGS_LISTED = 20;

  private static final Comparator<Spelling> IN_FILE_ORDER =
      Comparator.comparingLong(spelling -> spelling.position);

  private final Namespaces namespaces;
  private final Set<String> knownNids;
  private final Resolver resolver;
  private final Consumer<Finding> findings;
  private final Lookups lookups = new Lookups();
  private final Instant now;

  private final List<Spelling> group = new ArrayList<>();
  private long groupSize;
  private String nid = "";
  private @Nullable Spelling firstOfNid;
  private long namesOfNid;
  private long names;

  /** Dated names are resolved only if the resolver has an archive. */
  Audit(Namespaces namespaces, Resolver resolver, Instant now, Consumer<Finding> findings) {
    this.namespaces = namespaces;
    this.knownNids = namespaces.nids();
    this.resolver = resolver;
    this.findings = findings;
    this.now = now;
  }

  void add(Spelling spelling) {
    if (!group.isEmpty() && !group.get(0).normal.equals(spelling.normal)) {
      endName();
    }
    Urn name;
    try {
      name = namespaces.parse(spelling.text);
    } catch (UrnParseException e) {
      names++;
      findings.accept(
          Finding.of(Kind.UNREADABLE, spelling, new Flaw(e.index(), e.reason()).toString()));
      return;
    }
    if (!name.isValid()) {
      findings.accept(flawed(spelling, name));
    }
    groupSize++;
    group.add(spelling);
    group.sort(IN_FILE_ORDER);
    if (group.size() > SPELLINGS_LISTED) {
      group.remove(SPELLINGS_LISTED);
    }
  }

  /** Reports what was still open, and gives the number of distinct names. */
  long finish() {
    if (!group.isEmpty()) {
      endName();
    }
    endNid();
    lookups.finish();
    return names;
  }

  private static Finding flawed(Spelling spelling, Urn name) {
    String problem = name.flaws().stream().map(Flaw::toString).collect(Collectors.joining("; "));
    String repair = name.normalize().isValid() ? spelling.normal : null;
    String topic = name.nid() + (repair == null ? ", to be repaired by hand" : ", repairable");
    return new Finding(Kind.FLAWED, spelling, spelling.text, problem, topic, repair, List.of());
  }

  private void endName() {
    Spelling first = group.get(0);
    Urn name = namespaces.parse(first.normal);
    names++;
    if (groupSize > 1) {
      String problem = "spelled in " + Words.number(groupSize) + " ways";
      findings.accept(
          new Finding(
              Kind.SPELLINGS,
              first,
              first.normal,
              problem,
              name.nid(),
              first.normal,
              List.copyOf(group)));
    }
    group.clear();
    groupSize = 0;
    checkDate(first, name);
    if (!name.nid().equals(nid)) {
      endNid();
      nid = name.nid();
    }
    namesOfNid++;
    if (firstOfNid == null || first.position < firstOfNid.position) {
      firstOfNid = first;
    }
  }

  private void checkDate(Spelling first, Urn name) {
    Optional<DatedName> dated = Outcomes.isDated(name) ? DatedName.from(name) : Optional.empty();
    if (dated.isPresent()) {
      Duri duri = dated.get().toDuri();
      Instant start = duri.periodStart().orElse(dated.get().instant());
      if (start.isAfter(now)) {
        findings.accept(Finding.of(Kind.FUTURE, first, "its date, " + start + ", is yet to come"));
      } else if (!resolver.archives().isEmpty()) {
        lookups.start(() -> resolver.resolve(dated.get()), answer -> resolved(first, answer));
      }
    } else if (name.nid().equals("fdc")) {
      // An fdc date has no zone, so it is future only once it is so everywhere.
      String today =
          LocalDate.ofInstant(now, ZoneOffset.ofHours(14)).format(DateTimeFormatter.BASIC_ISO_DATE);
      Fdc.from(name)
          .map(Fdc::date)
          .filter(date -> date.length() >= 4 && date.compareTo(today) > 0)
          .map(date -> Finding.of(Kind.FUTURE, first, "its date, " + date + ", is yet to come"))
          .ifPresent(findings);
    }
  }

  private void resolved(Spelling first, Resolution answer) {
    if (answer instanceof Resolution.Failed) {
      findings.accept(Finding.of(Kind.UNCHECKED, first, answer.message()));
    } else if (!(answer instanceof Resolution.Found)) {
      String topic = Outcomes.word(answer).replace('-', ' ');
      findings.accept(
          new Finding(
              Kind.UNRESOLVED, first, first.text, answer.message(), topic, null, List.of()));
    }
  }

  /** A namespace whose rules are built in or declared is no slip of the pen, registered or not. */
  private void endNid() {
    if (firstOfNid != null && !knownNids.contains(nid)) {
      NidClass kind = NidClass.of(nid);
      if (kind != NidClass.FORMAL && kind != NidClass.INFORMAL) {
        String problem = "the NID is not registered with IANA; " + Words.count(namesOfNid, "name");
        findings.accept(
            new Finding(Kind.UNREGISTERED, firstOfNid, "urn:" + nid, problem, "", null, List.of()));
      }
    }
    firstOfNid = null;
    namesOfNid = 0;
  }

  @Override
  public void close() {
    lookups.close();
  }
}
