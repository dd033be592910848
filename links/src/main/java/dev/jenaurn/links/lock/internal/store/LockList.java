package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.Origin;
import dev.jenaurn.name.Duri;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.DCTerms;
import org.jspecify.annotations.Nullable;

/** Reads and writes {@code lock.ttl}. The same entries always give the same text. */
final class LockList {
  static {
    JenaSystem.init();
  }

  static final String NAME = "lock.ttl";

  /** Version 1 has copies alone, and no transcripts. */
  private static final List<String> VERSIONS = List.of("1", "2");

  private static final Node JSON_LD_CONTEXT =
      NodeFactory.createURI("http://www.w3.org/ns/json-ld#context");
  private static final Node CHARSET =
      NodeFactory.createURI("http://www.w3.org/2011/content#characterEncoding");
  private static final String HEAD =
      """
      # Written by 'urn lock'. Change it with that command, not by hand.
      @prefix dct: <http://purl.org/dc/terms/> .
      @prefix urn: <%s> .

      _:lock urn:lockVersion 2 .
      """
          .formatted(URN.NS);

  private final Path file;
  private final Graph graph = GraphFactory.createDefaultGraph();

  private LockList(Path file) {
    this.file = file;
  }

  static String text(LockContent content) {
    Map<String, List<LockEntry>> byCopy = new LinkedHashMap<>();
    content.copies.stream()
        .sorted(Comparator.comparing(LockEntry::url).thenComparing(LockEntry::role))
        .forEach(
            entry ->
                byCopy
                    .computeIfAbsent(
                        entry.copy().origin().name().toString(), name -> new ArrayList<>())
                    .add(entry));
    StringBuilder text = new StringBuilder(HEAD);
    text.append(content.isForFiles ? "_:lock urn:forFiles true .\n" : "");
    content.catalogs.forEach(path -> text.append("_:lock urn:catalog " + string(path) + " .\n"));
    content.urls.forEach(url -> text.append("_:lock dct:requires " + iri(url) + " .\n"));
    content.skips.forEach(url -> text.append("_:lock urn:skipped " + iri(url) + " .\n"));
    content.maps.forEach(
        (url, source) -> text.append(iri(url) + " dct:isReplacedBy " + string(source) + " .\n"));
    content.ownFiles.forEach(
        (url, path) -> text.append(iri(url) + " urn:file " + string(path) + " .\n"));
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
    // Only an entry for a document has the transcript, and that role sorts first.
    LockedCopy copy = Collections.min(sharing, Comparator.comparing(LockEntry::role)).copy();
    Origin origin = copy.origin();
    List<String> lines = new ArrayList<>();
    sharing.stream()
        .map(LockEntry::role)
        .distinct()
        .sorted()
        .forEach(role -> lines.add("urn:lockedAs " + string(role.toString())));
    lines.add("urn:file " + string(copy.file().path()));
    lines.add("dct:format " + string(copy.format().mediaType()));
    lines.add("urn:sha256 " + string(copy.file().sha256()));
    StoredFile transcript = copy.transcript();
    if (transcript != null) {
      lines.add(
          "dct:hasFormat [ urn:file %s ; urn:sha256 %s ]"
              .formatted(string(transcript.path()), string(transcript.sha256())));
    }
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

  static LockContent read(Path file) throws IOException {
    LockList list = new LockList(file);
    try {
      RdfSource.load(RdfFile.of(file).withSyntax(Lang.TURTLE), StreamRDFLib.graph(list.graph));
      return list.content();
    } catch (RdfFileException e) {
      throw new IOException(e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private LockContent content() throws IOException {
    List<String> versions = values(Node.ANY, URN.lockVersion.asNode());
    if (versions.isEmpty()) {
      throw new IOException(file + " is not a lock: it has no urn:lockVersion");
    } else if (!VERSIONS.containsAll(versions)) {
      throw new IOException(
          file
              + " has format version "
              + String.join(", ", versions)
              + ", and this release reads versions "
              + String.join(" and ", VERSIONS));
    }
    LockContent content = new LockContent();
    content.isOfVersion1 = versions.contains("1");
    content.isForFiles =
        content.isOfVersion1 || values(Node.ANY, URN.forFiles.asNode()).contains("true");
    content.catalogs.addAll(values(Node.ANY, URN.catalog.asNode()));
    content.urls.addAll(values(Node.ANY, DCTerms.requires.asNode()));
    content.skips.addAll(values(Node.ANY, URN.skipped.asNode()));
    readPaths(DCTerms.isReplacedBy, content.maps);
    readPaths(URN.file, content.ownFiles);
    Map<DocumentRequest, LockedCopy> known = new HashMap<>();
    for (Triple pin : graph.find(Node.ANY, URN.pinned.asNode(), Node.ANY).toList()) {
      LockedCopy copy = copy(pin.getObject());
      for (String role : values(pin.getObject(), URN.lockedAs.asNode())) {
        LockEntry entry = new LockEntry(text(pin.getSubject()), role(role), copy);
        // A merge in git can leave both sides' entries.
        Copyable.require(
            known.computeIfAbsent(entry.need(), need -> copy).saysTheSameAs(copy),
            entry.need() + " is pinned to two different copies");
        content.copies.add(entry);
      }
    }
    content.copies.sort(Comparator.comparing(LockEntry::url));
    return content;
  }

  private void readPaths(Property property, Map<String, String> paths) {
    graph.stream(Node.ANY, property.asNode(), Node.ANY)
        .map(Triple::getSubject)
        .filter(url -> url.isURI() && !graph.contains(url, URN.sha256.asNode(), Node.ANY))
        .forEach(url -> paths.put(url.getURI(), one(url, property)));
  }

  private static DocumentRequest.Role role(String word) {
    return Stream.of(DocumentRequest.Role.values())
        .filter(role -> role.toString().equals(word))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("urn:lockedAs cannot be \"" + word + "\""));
  }

  private LockedCopy copy(Node pinned) {
    Duri name = Duri.parse(text(pinned));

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
        stored(pinned),
        graph.stream(pinned, DCTerms.hasFormat.asNode(), Node.ANY)
            .findFirst()
            .map(transcript -> stored(transcript.getObject()))
            .orElse(null));
  }

  private StoredFile stored(Node subject) {
    return new StoredFile(one(subject, URN.file), one(subject, URN.sha256));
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
