package dev.jenaurn.links.lock.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.work.AtomicFile;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * An OASIS XML catalog, by which Protégé, ROBOT and the OWL API find imports. A lock keeps its own
 * entries in one, and changes no other byte.
 *
 * <p>Protégé takes the first entry for an address, by the whole standard. ROBOT takes the last
 * {@code uri} element, and knows no {@code xml:base}, {@code rewriteURI} or {@code nextCatalog}. So
 * ours go last, and also first where another would win.
 */
public final class Catalog {
  public static final String NAME = "catalog-v001.xml";

  /** The mark of our entries. Protégé drops comments when it writes a catalog anew. */
  private static final String ID = "urn lock";

  private static final String EMPTY =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      </catalog>
      """;

  /**
   * An entry.
   *
   * @param target an absolute URI
   * @param element null unless it is a {@code uri} element of this very file
   */
  private record Entry(String name, boolean isPrefix, String target, @Nullable Element element) {}

  private final Path file;
  private final LockFolder lock;
  private final Charset charset;
  private final String text;
  private final Element root;
  private final List<Entry> entries = new ArrayList<>();

  private Catalog(Path file, LockFolder lock, Charset charset, String text, Set<Path> seen)
      throws IOException {
    this.file = file;
    this.lock = lock;
    this.charset = charset;
    this.text = text;
    Element first =
        Parser.xmlParser().setTrackPosition(true).parseInput(text, "").firstElementChild();
    if (first == null
        || !localName(first).equals("catalog")
        || (first.endSourceRange().isImplicit() && !isEmptyTag(first))) {
      throw new IOException(file + " is no XML catalog, or is cut off");
    }
    this.root = first;
    seen.add(file);
    addEntries(root, file.toUri().toString(), seen);
  }

  /** The catalog in a lock's folder, after those that its content names. */
  public static List<Catalog> allOf(LockFolder lock, LockContent content) throws IOException {
    List<Catalog> all = new ArrayList<>();
    for (String path :
        Stream.concat(content.catalogs.stream(), Stream.of(NAME)).distinct().toList()) {
      all.add(read(lock.fileAt(path), lock));
    }
    return all;
  }

  /** Reads a catalog. One that is not there yet is empty. */
  static Catalog read(Path file, LockFolder lock) throws IOException {
    return read(file, lock, new HashSet<>());
  }

  private static Catalog read(Path file, LockFolder lock, Set<Path> seen) throws IOException {
    byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    Charset charset = charsetOf(bytes);
    String text = new String(bytes, charset);
    return new Catalog(file, lock, charset, text.isBlank() ? EMPTY : text, seen);
  }

  /** An encoding in which the text gives these very bytes again. */
  private static Charset charsetOf(byte[] bytes) {
    return Stream.of(UTF_8, UTF_16LE, UTF_16BE)
        .filter(
            charset -> {
              String text = new String(bytes, charset);
              return text.contains("catalog") && Arrays.equals(text.getBytes(charset), bytes);
            })
        .findFirst()
        .orElse(ISO_8859_1);
  }

  private boolean isEmptyTag(Element element) {
    return text.startsWith("/>", element.sourceRange().endPos() - 2);
  }

  private static String localName(Element element) {
    return element.tagName().substring(element.tagName().indexOf(':') + 1);
  }

  private void addEntries(Element element, String outerBase, Set<Path> seen) throws IOException {
    String base = References.resolve(outerBase, element.attr("xml:base"));
    UnaryOperator<String> link = attribute -> References.resolve(base, element.attr(attribute));
    switch (localName(element)) {
      case "uri" -> entries.add(new Entry(element.attr("name"), false, link.apply("uri"), element));
      case "rewriteURI" ->
          entries.add(
              new Entry(element.attr("uriStartString"), true, link.apply("rewritePrefix"), null));
      case "nextCatalog" -> {
        Path next = LocalFiles.at(link.apply("catalog")).map(LocalFiles::real).orElse(file);
        if (!seen.contains(next)) {
          for (Entry entry : read(next, lock, seen).others()) {
            entries.add(new Entry(entry.name, entry.isPrefix, entry.target, null));
          }
        }
      }
      default -> {
        for (Element child : element.children()) {
          addEntries(child, base, seen);
        }
      }
    }
  }

  /** Those of format version 1 have no mark, and lead to the lock's copies. */
  private boolean isOurs(Entry entry) {
    return entry.element != null
        && (entry.element.id().equals(ID)
            || (lock.content().isOfVersion1
                && file.equals(lock.fileAt(NAME))
                && isCopy(source(entry.target))));
  }

  private static boolean isCopy(String path) {
    return StoredFile.PATH.matcher(path).matches();
  }

  private List<Entry> others() {
    return entries.stream().filter(entry -> !isOurs(entry)).toList();
  }

  /** A URI as the lock names it: a file by its path. */
  private String source(String uri) {
    return LocalFiles.at(uri).map(lock::pathTo).orElse(uri);
  }

  private Stream<String> targetsOf(String url) {
    return entries.stream()
        .filter(entry -> entry.isPrefix ? url.startsWith(entry.name) : url.equals(entry.name))
        .map(entry -> source(entry.target + url.substring(entry.name.length())));
  }

  private boolean servesProtege(String url, String path) {
    return targetsOf(url).findFirst().equals(Optional.of(path));
  }

  private boolean servesRobot(String url, String path) {
    return entries.stream()
        .filter(entry -> entry.name.equals(url))
        .flatMap(entry -> Stream.ofNullable(entry.element))
        .reduce((earlier, later) -> later)
        .map(last -> source(References.resolve(file.toUri().toString(), last.attr("uri"))))
        .equals(Optional.of(path));
  }

  public Path file() {
    return file;
  }

  /**
   * The mirror or the path that the catalog gives for an address. Protégé also lists the files that
   * it finds in a lock, which are no source.
   */
  public Optional<String> sourceOf(String url) {
    return targetsOf(url).filter(source -> !isCopy(source)).findFirst();
  }

  /** Whether it gives these paths for these addresses, and has no other entry of ours. */
  public boolean gives(Map<String, String> targets) {
    return Files.exists(file)
        && entries.stream().filter(this::isOurs).allMatch(entry -> targets.containsKey(entry.name))
        && targets.entrySet().stream()
            .allMatch(
                each ->
                    servesProtege(each.getKey(), each.getValue())
                        && servesRobot(each.getKey(), each.getValue()));
  }

  /** The catalog as the user has it. */
  public Catalog withoutOurs() throws IOException {
    StringBuilder rest = new StringBuilder(text);
    for (int i = entries.size() - 1; i >= 0; i--) {
      Element element = entries.get(i).element;
      if (element != null && isOurs(entries.get(i))) {
        int end = Math.max(element.sourceRange().endPos(), element.endSourceRange().endPos());
        rest.delete(endOfTextBefore(element.sourceRange().startPos()), end);
      }
    }
    return new Catalog(file, lock, charset, rest.toString(), new HashSet<>());
  }

  private int endOfTextBefore(int position) {
    int end = position;
    while (Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  void write(Map<String, String> targets) throws IOException {
    if (!gives(targets)) {
      byte[] bytes = withoutOurs().textWith(targets).getBytes(charset);
      AtomicFile.write(file, out -> out.write(bytes));
    }
  }

  private String textWith(Map<String, String> targets) {
    StringBuilder first = new StringBuilder();
    StringBuilder last = new StringBuilder();
    targets.forEach(
        (url, path) -> {
          if (targetsOf(url).findAny().isPresent() && !servesProtege(url, path)) {
            first.append(element(url, path));
          }
          if (!servesRobot(url, path)) {
            last.append(element(url, path));
          }
        });
    int start = root.sourceRange().endPos();
    if (isEmptyTag(root)) {
      return text.substring(0, start - 2)
          + ">"
          + last
          + "</"
          + root.tagName()
          + ">"
          + text.substring(start);
    }
    int end = endOfTextBefore(root.endSourceRange().startPos());
    return new StringBuilder(text).insert(end, last).insert(start, first).toString();
  }

  /** ROBOT decodes no escape in a path, so only what Protégé would refuse is escaped. */
  private String element(String url, String path) {
    String relative = LockFolder.pathBetween(file.resolveSibling(""), lock.fileAt(path));
    String uri =
        Percent.encode(
            relative, c -> Character.isLetterOrDigit(c) || "/-._~!$&'()*+,;=@".indexOf(c) >= 0);
    var ascii =
        new Document.OutputSettings().charset(US_ASCII).escapeMode(Entities.EscapeMode.xhtml);
    // ROBOT ignores a base that the root sets, so each entry takes it back.
    String base =
        LocalFiles.at(
                References.resolve(
                    References.resolve(file.toUri().toString(), root.attr("xml:base")), "."))
            .map(folder -> LockFolder.pathBetween(folder, file.resolveSibling("")))
            .filter(way -> !way.isEmpty())
            .map(
                way ->
                    " xml:base=\""
                        + Percent.encode(way, c -> c == '/' || Percent.isUnreserved(c))
                        + "/\"")
            .orElse("");
    return "%s    <%suri id=\"%s\"%s name=\"%s\" uri=\"%s\"/>"
        .formatted(
            text.contains("\r\n") ? "\r\n" : "\n",
            StringUtils.removeEnd(root.tagName(), "catalog"),
            ID,
            base,
            Entities.escape(url, ascii),
            Entities.escape(uri, ascii));
  }
}
