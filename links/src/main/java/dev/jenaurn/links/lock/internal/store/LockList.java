package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.Origin;
import dev.jenaurn.name.Duri;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.DCTerms;
import org.jspecify.annotations.Nullable;

/** Reads and writes {@code lock.ttl}. The same entries always give the same text. */
final class LockList {
  static final String NAME = "lock.ttl";

  private static final String VERSION = "1";
  private static final Node JSON_LD_CONTEXT =
      NodeFactory.createURI("http://www.w3.org/ns/json-ld#context");
  private static final Node CHARSET =
      NodeFactory.createURI("http://www.w3.org/2011/content#characterEncoding");
  private static final String HEAD =
      """
      # Written by 'urn lock'. Change it with that command, not by hand.
      @prefix dct: <http://purl.org/dc/terms/> .
      @prefix urn: <%s> .

      [] urn:lockVersion %s .
      """
          .formatted(URN.NS, VERSION);

  private final Path file;
  private final Graph graph = GraphFactory.createDefaultGraph();

  private LockList(Path file) {
    this.file = file;
  }

  static String text(List<LockEntry> entries) {
    Map<String, List<LockEntry>> byCopy = new LinkedHashMap<>();
    entries.stream()
        .sorted(Comparator.comparing(LockEntry::url).thenComparing(LockEntry::role))
        .forEach(
            entry ->
                byCopy
                    .computeIfAbsent(
                        entry.copy().origin().name().toString(), name -> new ArrayList<>())
                    .add(entry));
    StringBuilder text = new StringBuilder(HEAD);
    byCopy.forEach(
        (name, sharing) -> {
          text.append('\n');
          sharing.stream()
              .map(LockEntry::url)
              .distinct()
              .forEach(url -> text.append(iri(url) + " urn:pinned " + iri(name) + " .\n"));
          text.append(iri(name) + "\n    " + String.join(" ;\n    ", properties(sharing)) + " .\n");
        });
    return text.toString();
  }

  private static List<String> properties(List<LockEntry> sharing) {
    LockedCopy copy = sharing.get(0).copy();
    Origin origin = copy.origin();
    List<String> lines = new ArrayList<>();
    sharing.stream()
        .map(LockEntry::role)
        .distinct()
        .sorted()
        .forEach(role -> lines.add("urn:lockedAs " + string(role.toString())));
    lines.add("urn:file " + string(copy.file()));
    lines.add("dct:format " + string(copy.format().mediaType()));
    lines.add("urn:sha256 " + string(copy.sha256()));
    if (!origin.location().equals(origin.name().uri())) {
      lines.add("dct:source " + iri(origin.location()));
    }
    if (origin.archive() != null) {
      lines.add("urn:archive " + string(origin.archive()));
    }
    if (origin.context() != null) {
      lines.add(iri(JSON_LD_CONTEXT.getURI()) + " " + iri(origin.context()));
    }
    if (origin.charset() != null) {
      lines.add(iri(CHARSET.getURI()) + " " + string(origin.charset()));
    }
    return lines;
  }

  private static String iri(String text) {
    return "<" + Percent.repairIri(text) + ">";
  }

  private static String string(String text) {
    return NodeFmtLib.strNT(NodeFactory.createLiteralString(text));
  }

  static List<LockEntry> read(Path file) throws IOException {
    LockList list = new LockList(file);
    try {
      RdfSource.load(RdfFile.of(file).withSyntax(Lang.TURTLE), StreamRDFLib.graph(list.graph));
      return list.entries();
    } catch (RdfFileException e) {
      throw new IOException(e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private List<LockEntry> entries() throws IOException {
    List<String> versions = values(Node.ANY, URN.lockVersion.asNode());
    if (versions.isEmpty()) {
      throw new IOException(file + " is not a lock: it has no urn:lockVersion");
    } else if (!versions.equals(List.of(VERSION))) {
      throw new IOException(
          file
              + " has format version "
              + String.join(", ", versions)
              + ", and this release reads version "
              + VERSION);
    }
    List<LockEntry> entries = new ArrayList<>();
    Map<DocumentRequest, LockedCopy> known = new HashMap<>();
    for (Triple pin : graph.find(Node.ANY, URN.pinned.asNode(), Node.ANY).toList()) {
      LockedCopy copy = copy(pin.getObject());
      for (String role : values(pin.getObject(), URN.lockedAs.asNode())) {
        LockEntry entry = new LockEntry(text(pin.getSubject()), role(role), copy);
        // A merge in git can leave both sides' entries.
        Copyable.require(
            known.computeIfAbsent(entry.need(), need -> copy).saysTheSameAs(copy),
            entry.need() + " is pinned to two different copies");
        entries.add(entry);
      }
    }
    entries.sort(Comparator.comparing(LockEntry::url));
    return entries;
  }

  private static DocumentRequest.Role role(String word) {
    return Stream.of(DocumentRequest.Role.values())
        .filter(role -> role.toString().equals(word))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("urn:lockedAs cannot be \"" + word + "\""));
  }

  private LockedCopy copy(Node pinned) {
    Duri name = Duri.parse(text(pinned));
    String path = one(pinned, URN.file);
    Copyable.require(
        LockedCopy.FILE.matcher(path).matches(),
        "\"" + Words.brief(path) + "\" is not a file of the lock");
    String sha256 = one(pinned, URN.sha256);
    Copyable.require(
        sha256.matches("(?:\\p{XDigit}{2})+"), "\"" + Words.brief(sha256) + "\" is not a digest");
    String type = one(pinned, DCTerms.format);
    Origin origin =
        new Origin(
            name,
            Objects.requireNonNullElse(optional(pinned, DCTerms.source.asNode()), name.uri()),
            optional(pinned, URN.archive.asNode()),
            optional(pinned, JSON_LD_CONTEXT),
            optional(pinned, CHARSET));
    return new LockedCopy(
        origin,
        Format.ofMediaType(type)
            .orElseThrow(
                () -> new IllegalArgumentException("the media type " + type + " is not known")),
        path,
        sha256);
  }

  private String one(Node subject, Property property) {
    List<String> values = values(subject, property.asNode());
    Copyable.require(values.size() == 1, "<" + subject + "> must have one <" + property + ">");
    return values.get(0);
  }

  private @Nullable String optional(Node subject, Node property) {
    return values(subject, property).stream().findFirst().orElse(null);
  }

  private List<String> values(Node subject, Node property) {
    return graph.stream(subject, property, Node.ANY)
        .map(triple -> text(triple.getObject()))
        .sorted()
        .toList();
  }

  private static String text(Node term) {
    return term.isLiteral() ? term.getLiteralLexicalForm() : term.toString();
  }
}
