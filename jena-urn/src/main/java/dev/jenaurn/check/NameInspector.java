package dev.jenaurn.check;

import dev.jenaurn.check.Finding.Kind;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Fdc;
import dev.jenaurn.name.Flaw;
import dev.jenaurn.name.Nbn;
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

/** Finds what is wrong with the spellings that a {@link SpellingCounter} gives, in its order. */
final class NameInspector implements AutoCloseable {
  static final String NEVER_ESCAPED =
      "a string is never escaped, as it may be a template or an identifier of another system";

  private static final int SPELLINGS_LISTED = 20;

  private final Checker.Options options;
  private final Set<String> knownNids;
  private final Consumer<RankedFinding> findings;
  private final Workers lookups = Workers.forLookups();
  private final Instant now = Instant.now();
  private final Set<String> keptApart;
  private final LaterPins pins;

  /** The first spellings of the current name, in the order of the input. */
  private final List<Sighting> group = new ArrayList<>();

  private long groupSize;
  private String nid = "";
  private @Nullable Sighting firstOfNid;
  private long namesOfNid;
  private long names;

  NameInspector(
      Checker.Options options,
      Set<String> keptApart,
      LaterPins pins,
      Consumer<RankedFinding> findings) {
    this.options = options;
    this.knownNids = options.namespaces.nids();
    this.findings = findings;
    this.keptApart = keptApart;
    this.pins = pins;
  }

  void add(Sighting spelling) {
    if (!group.isEmpty() && !group.get(0).normal.equals(spelling.normal)) {
      endName();
    }
    Urn name;
    try {
      name =
          options.namespaces.parse(
              spelling.holder == Sighting.Holder.URL ? spelling.normal : spelling.text);
    } catch (UrnParseException e) {
      names++;
      report(Kind.UNREADABLE, spelling, new Flaw(e.index(), e.reason()).toString(), "");
      return;
    }
    if (spelling.holder == Sighting.Holder.URL) {
      checkUrl(spelling, name);
    } else if (!name.isValid()
        && !Nbn.isNationalForm(name)
        && !keptApart.contains(spelling.normal)) {
      reportFlaws(spelling, name);
    }
    groupSize++;
    group.add(spelling);
    group.sort(Comparator.comparingLong(each -> each.position));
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

  private void reportFlaws(Sighting spelling, Urn name) {
    String problem = name.flaws().stream().map(Flaw::toString).collect(Collectors.joining("; "));
    Optional<String> repair =
        new NameTerms.Found(spelling.text, name, spelling.holder == Sighting.Holder.STRING)
            .repair();
    if (repair.isEmpty() && name.normalize().isValid()) {
      problem += "; " + NEVER_ESCAPED;
    }
    String topic = name.nid() + (repair.isEmpty() ? ", to be repaired by hand" : ", repairable");
    report(Kind.FLAWED, spelling, spelling.text, problem, topic, repair, List.of());
  }

  private void checkUrl(Sighting url, Urn name) {
    String innermost = DoubledResolvers.innermost(url.text, options.namespaces);
    if (!innermost.equals(url.text)) {
      String problem = "the resolver is doubled";
      report(
          Kind.FLAWED,
          url,
          url.text,
          problem,
          "doubled resolver",
          Optional.of(innermost),
          List.of());
    }
    if (!name.isValid() && !Nbn.isNationalForm(name)) {
      report(
          Kind.FLAWED,
          url,
          "it holds " + Words.brief(url.normal) + ": " + name.flaws().get(0),
          name.nid() + ", in a URL");
    }
  }

  private void endName() {
    Sighting first = group.get(0);
    Urn name = options.namespaces.parse(first.normal);
    names++;
    if (groupSize > 1) {
      String problem = "spelled in " + Words.number(groupSize) + " ways";
      List<Spelling> spellings = group.stream().map(Sighting::toSpelling).toList();
      Optional<String> repair = Optional.of(first.normal).filter(normal -> name.isValid());
      if (keptApart.contains(first.normal)) {
        problem += ", and " + Subjects.WOULD_MERGE;
        report(
            Kind.IRREGULAR,
            first,
            first.normal,
            problem,
            "kept apart by Zotero",
            Optional.empty(),
            spellings);
      } else {
        report(Kind.SPELLINGS, first, first.normal, problem, name.nid(), repair, spellings);
      }
    }
    group.clear();
    groupSize = 0;
    name.notes()
        .forEach(
            note ->
                report(
                    Kind.IRREGULAR, first, note, name.isValid() ? "check digit" : "national form"));
    if (Terms.hasDatedNid(name)) {
      DatedName.from(name).ifPresent(dated -> checkDate(first, dated));
    }
    Fdc.from(name).ifPresent(fdc -> checkDate(first, fdc));
    if (!name.nid().equals(nid)) {
      endNid();
      nid = name.nid();
    }
    namesOfNid++;
    if (firstOfNid == null || first.position < firstOfNid.position) {
      firstOfNid = first;
    }
  }

  private void checkDate(Sighting first, DatedName name) {
    Instant start = name.toDuri().periodStart().orElse(name.instant());
    ArchiveCheck archives = options.archives;
    if (start.isAfter(now)) {
      report(Kind.FUTURE, first, "its date, " + start + ", is yet to come", "");
    } else if (archives != null && !pins.supersede(name)) {
      lookups.inOrder(() -> archives.check(name), outcome -> resolved(first, outcome));
    }
  }

  /** An fdc date has no zone, so it is in the future only while it is so in every zone. */
  private void checkDate(Sighting first, Fdc name) {
    String today =
        LocalDate.ofInstant(now, ZoneOffset.ofHours(14)).format(DateTimeFormatter.BASIC_ISO_DATE);
    if (name.date().compareTo(today) > 0) {
      report(Kind.FUTURE, first, "its date, " + name.date() + ", is yet to come", "");
    }
  }

  private void resolved(Sighting first, ArchiveCheck.Outcome outcome) {
    if (outcome instanceof ArchiveCheck.Failed failed) {
      report(Kind.UNCHECKED, first, failed.message(), "");
    } else if (outcome instanceof ArchiveCheck.Unresolved unresolved) {
      report(Kind.UNRESOLVED, first, unresolved.message(), unresolved.topic());
    }
  }

  /**
   * A NID whose rules are built in or declared is no typing mistake, even if it is unregistered.
   */
  private void endNid() {
    if (firstOfNid != null && !knownNids.contains(nid)) {
      NidClass kind = NidClass.of(nid);
      if (kind != NidClass.FORMAL && kind != NidClass.INFORMAL) {
        String problem = "the NID is not registered with IANA; " + Words.count(namesOfNid, "name");
        report(
            Kind.UNREGISTERED, firstOfNid, "urn:" + nid, problem, "", Optional.empty(), List.of());
      }
    }
    firstOfNid = null;
    namesOfNid = 0;
  }

  private void report(Kind kind, Sighting at, String problem, String topic) {
    findings.accept(RankedFinding.of(kind, at, problem, topic));
  }

  private void report(
      Kind kind,
      Sighting at,
      String name,
      String problem,
      String topic,
      Optional<String> repair,
      List<Spelling> all) {
    Finding finding = new Finding(kind, at.toSpelling(), name, problem, topic, repair, all);
    findings.accept(new RankedFinding(at.position, finding));
  }

  @Override
  public void close() {
    lookups.close();
  }
}
