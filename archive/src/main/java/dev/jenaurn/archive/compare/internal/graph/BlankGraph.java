package dev.jenaurn.archive.compare.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/** The statements of one side that have blank nodes, with those nodes numbered from 0. */
final class BlankGraph {
  /** More rounds only tell apart nodes that lie far down long runs of equal ones. */
  private static final int MOST_ROUNDS = 24;

  /** A statement, its blank nodes in the order written, and a hash of all else in it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Statement(Quad quad, int[] blanks, long shape) {
    boolean hasSubject(int node) {
      return blanks[0] == node && quad.getSubject().isBlank();
    }

    /** A hash of the statement as one of its nodes sees it, with the others known by a label. */
    long seenFrom(int node, IntToLongFunction label) {
      long hash = shape;
      for (int blank : blanks) {
        hash = mix(hash, blank == node ? -1 : label.applyAsLong(blank));
      }
      return hash;
    }
  }

  final List<Node> nodes = new ArrayList<>();

  /** For each node, the statements that it stands in. */
  final List<List<Statement>> statementsOf = new ArrayList<>();

  /** For each node, a hash of what it says and of what the blank nodes below it say. */
  final long[] content;

  /** For each node, a hash of its surroundings. Nodes that correspond have the same. */
  final long[] colour;

  private final Map<Node, Integer> numbers = new HashMap<>();

  BlankGraph(Collection<Quad> quads) {
    quads.forEach(this::add);
    content = contents();
    colour = content.clone();
  }

  static long mix(long hash, long value) {
    long mixed = (hash ^ Long.rotateLeft(value, 29)) * 0x9E3779B97F4A7C15L + value;
    return (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
  }

  int size() {
    return nodes.size();
  }

  int number(Node blank) {
    return Objects.requireNonNull(numbers.get(blank));
  }

  private void add(Quad quad) {
    IntStream.Builder blanks = IntStream.builder();
    long shape = shape(quad.getGraph(), blanks, shape(quad.asTriple(), blanks, 1));
    Statement statement = new Statement(quad, blanks.build().toArray(), shape);
    for (int blank : statement.blanks()) {
      List<Statement> own = statementsOf.get(blank);
      if (own.isEmpty() || !own.get(own.size() - 1).quad().equals(quad)) {
        own.add(statement);
      }
    }
  }

  private long shape(Triple triple, IntStream.Builder blanks, long hash) {
    long start = shape(triple.getPredicate(), blanks, shape(triple.getSubject(), blanks, hash));
    return shape(triple.getObject(), blanks, start);
  }

  private long shape(Node term, IntStream.Builder blanks, long hash) {
    if (term.isTripleTerm()) {
      return shape(term.getTriple(), blanks, mix(hash, 2));
    } else if (!term.isBlank()) {
      return mix(hash, term.hashCode());
    }
    Integer known = numbers.putIfAbsent(term, size());
    blanks.add(known == null ? size() : known);
    if (known == null) {
      nodes.add(term);
      statementsOf.add(new ArrayList<>(4));
    }
    return mix(hash, 1L << 40);
  }

  /** From the leaves up. A node on or above a cycle is never reached, and keeps a zero. */
  private long[] contents() {
    long[] hashes = new long[size()];
    int[] waitingFor = new int[size()];
    Deque<Integer> ready = new ArrayDeque<>();
    for (int node = 0; node < size(); node++) {
      for (Statement statement : statementsOf.get(node)) {
        waitingFor[statement.blanks()[0]] += isEdgeTo(statement, node) ? 1 : 0;
      }
    }
    IntStream.range(0, size()).filter(node -> waitingFor[node] == 0).forEach(ready::add);
    for (Integer node; (node = ready.poll()) != null; ) {
      long hash = 1;
      for (Statement statement : statementsOf.get(node)) {
        hash += statement.hasSubject(node) ? statement.seenFrom(node, other -> hashes[other]) : 0;
        if (isEdgeTo(statement, node) && --waitingFor[statement.blanks()[0]] == 0) {
          ready.add(statement.blanks()[0]);
        }
      }
      hashes[node] = hash;
    }
    return hashes;
  }

  private static boolean isEdgeTo(Statement statement, int node) {
    return statement.quad().getSubject().isBlank() && statement.blanks()[0] != node;
  }

  /** The sets of nodes that statements join, coloured, by a hash that isomorphic ones share. */
  Map<Long, List<int[]>> components() {
    Map<Long, List<int[]>> components = new LinkedHashMap<>();
    BitSet seen = new BitSet();
    for (int start = 0; start < size(); start = seen.nextClearBit(start)) {
      int[] members = reachableFrom(start, seen);
      refine(members);
      long hash = Arrays.stream(members).mapToLong(node -> colour[node]).sum();
      components
          .computeIfAbsent(mix(hash, members.length), unused -> new ArrayList<>(1))
          .add(members);
    }
    return components;
  }

  /** Breadth first, so that each node but the first has a neighbour before it. */
  int[] reachableFrom(int start, BitSet seen) {
    List<Integer> members = new ArrayList<>(List.of(start));
    seen.set(start);
    for (int i = 0; i < members.size(); i++) {
      for (Statement statement : statementsOf.get(members.get(i))) {
        for (int other : statement.blanks()) {
          if (!seen.get(other)) {
            seen.set(other);
            members.add(other);
          }
        }
      }
    }
    return members.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Colour refinement: each node takes in its neighbours' colours, while that tells more apart. */
  private void refine(int[] members) {
    long[] next = new long[members.length];
    for (int round = 0, colours = 0; round < MOST_ROUNDS; round++) {
      for (int i = 0; i < members.length; i++) {
        next[i] = mix(colour[members[i]], round);
        for (Statement statement : statementsOf.get(members[i])) {
          next[i] += statement.seenFrom(members[i], other -> colour[other]);
        }
      }
      for (int i = 0; i < members.length; i++) {
        colour[members[i]] = next[i];
      }
      Arrays.sort(next);
      int before = colours;
      colours = 1;
      for (int i = 1; i < next.length; i++) {
        colours += next[i] == next[i - 1] ? 0 : 1;
      }
      if (colours == before || colours == members.length) {
        return;
      }
    }
  }
}
