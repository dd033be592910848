package dev.jenaurn.links.lock;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.Origin;
import dev.jenaurn.links.lock.internal.store.LockEntry;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import dev.jenaurn.name.Duri;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a {@link Locker} did or found. Immutable. */
public final class LockReport {
  /** What became of an address. */
  public enum State {
    /** It is newly locked. */
    ADDED,
    /** Its locked copy stays. */
    KEPT,
    /** An update replaced its copy. */
    CHANGED,
    /** It is needed, and the lock has no sound copy of it. */
    MISSING,
    /** Nothing needs it. Locking has removed it, or verifying has left it. */
    UNNEEDED
  }

  /**
   * One address.
   *
   * @param isContext whether it is needed as a JSON-LD context
   * @param name the dated name of its copy
   * @param neededBy the files and addresses that name it
   * @param notes how it was found, or what has changed in it
   * @param problem why it, or what it imports, is not locked as was asked
   */
  public record Item(
      String url,
      boolean isContext,
      State state,
      Optional<Duri> name,
      List<String> neededBy,
      List<String> notes,
      Optional<String> problem) {}

  private final List<Item> items = new ArrayList<>();
  private final List<String> tree = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final boolean isVerifying;

  LockReport(
      Closure closure,
      Choices choices,
      List<RdfFile> files,
      boolean isVerifying,
      List<String> ofFolder) {
    this.isVerifying = isVerifying;
    Set<Dependency> shown = new HashSet<>();
    closure.files.all().forEach(file -> drawRoot(file, shown));
    if (!closure.urls.needs.isEmpty()) {
      drawRoot(closure.urls, shown);
    }
    Set<DocumentRequest> seen = new HashSet<>();
    for (Dependency dependency : closure.all()) {
      if (dependency.wantsCopy()) {
        seen.add(dependency.need);
        add(dependency);
      }
    }
    for (LockEntry entry : choices.old.content().copies) {
      if (seen.add(entry.need())) {
        addUnneeded(entry, choices.old, closure.keeps(entry.need()));
      }
    }
    problems.addAll(ofFolder);
    Set<String> needed =
        closure.all().stream().map(each -> each.need.url()).collect(Collectors.toSet());
    Stream.concat(choices.next.maps.keySet().stream(), choices.next.skips.stream())
        .filter(
            url -> closure.isComplete() && !needed.contains(DocumentRequest.document(url).url()))
        .forEach(url -> notes.add(url + " is mapped or skipped, but nothing needs it"));
    for (Path catalog : choices.catalogsBeside(files)) {
      notes.add(
          "Protégé and ROBOT read %s, which knows nothing of the lock; add --catalog %1$s"
              .formatted(catalog));
    }
  }

  private void addUnneeded(LockEntry entry, LockFolder old, boolean isKept) {
    Dependency unneeded = new Dependency(entry.need(), null);
    if (isVerifying) {
      Acquirer.check(unneeded, old);
    }
    unneeded.settle(isKept && !isVerifying ? State.KEPT : State.UNNEEDED, entry.copy());
    add(unneeded);
    String fate = isVerifying ? "not needed: " : "removed: ";
    tree.add(
        (isKept ? "kept, as what is missing or not named may need it: " : fate)
            + entry.need().url());
  }

  private void drawRoot(Dependency root, Set<Dependency> shown) {
    tree.add(root.need.url());
    root.notes.forEach(note -> tree.add("  - " + note));
    root.needs.forEach(need -> draw(need, shown));
  }

  private void add(Dependency dependency) {
    Item item =
        new Item(
            dependency.need.url(),
            dependency.need.isContext(),
            dependency.state,
            Optional.ofNullable(dependency.copy).map(copy -> copy.origin().name()),
            List.copyOf(dependency.neededBy),
            List.copyOf(dependency.notes),
            Optional.ofNullable(dependency.problem)
                .or(() -> Optional.of("it was not fetched").filter(why -> dependency.isMissing())));
    items.add(item);
    String who =
        item.neededBy().isEmpty()
            ? ""
            : ", needed by " + Words.brief(String.join(" and ", item.neededBy()));
    item.problem().ifPresent(problem -> problems.add(item.url() + who + ": " + problem));
  }

  /** Without recursion, as a chain of imports may be thousands long. */
  private void draw(Dependency top, Set<Dependency> shown) {
    record Branch(Dependency dependency, int depth) {}
    Deque<Branch> waiting = new ArrayDeque<>(List.of(new Branch(top, 1)));
    while (!waiting.isEmpty()) {
      Branch branch = waiting.pop();
      Dependency dependency = branch.dependency();
      String indent = "  ".repeat(Math.min(branch.depth(), 30));
      String line =
          indent + (dependency.need.isContext() ? "context " : "") + dependency.need.url();
      if (!shown.add(dependency)) {
        tree.add(line + "  (see above)");
        continue;
      }
      tree.add(line + "  " + status(dependency));
      dependency.notes.forEach(note -> tree.add(indent + "  - " + note));
      List<Dependency> needs = List.copyOf(dependency.needs);
      for (int i = needs.size() - 1; i >= 0; i--) {
        waiting.push(new Branch(needs.get(i), branch.depth() + 1));
      }
    }
  }

  private static String status(Dependency dependency) {
    if (dependency.ownFile != null) {
      return "own file " + dependency.ownFile.name();
    } else if (dependency.copy == null) {
      return dependency.isSkipped ? "skipped" : "MISSING";
    }
    Origin origin = dependency.copy.origin();
    String via =
        origin.location().equals(dependency.need.url()) ? "" : " (" + origin.location() + ")";
    return word(dependency.state) + ", " + origin + via;
  }

  private static String word(State state) {
    return state.name().toLowerCase(Locale.ROOT);
  }

  /**
   * Every address that needs a copy, nearest to the files first, and then the other copies. Own
   * files and skips are in the {@link #tree} alone.
   */
  public List<Item> items() {
    return List.copyOf(items);
  }

  /** For people: each file, and below it what it needs, from where and of when. */
  public List<String> tree() {
    return List.copyOf(tree);
  }

  /** One line for each thing that is wrong, with who needs it. Empty if the lock is whole. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /** One line for each thing that is not wrong, but may not be meant. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Such as "12 documents locked: 2 added, 10 kept; 1 problem". */
  public String summary() {
    long locked = count(State.ADDED) + count(State.KEPT) + count(State.CHANGED);
    String parts =
        Stream.of(State.ADDED, State.CHANGED, State.KEPT)
            .filter(state -> count(state) > 0)
            .map(state -> Words.number(count(state)) + " " + word(state))
            .collect(Collectors.joining(", "));
    return Words.count(locked, "document")
        + (isVerifying ? " verified" : " locked")
        + (isVerifying || parts.isEmpty() ? "" : ": " + parts)
        + (isVerifying || count(State.UNNEEDED) == 0
            ? ""
            : "; " + Words.number(count(State.UNNEEDED)) + " removed")
        + (problems.isEmpty() ? "" : "; " + Words.count(problems.size(), "problem"));
  }

  private long count(State state) {
    return items.stream().filter(item -> item.state() == state).count();
  }
}
