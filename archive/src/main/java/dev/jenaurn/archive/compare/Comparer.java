package dev.jenaurn.archive.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Snapshot.Form;
import dev.jenaurn.archive.compare.Snapshot.Reading;
import dev.jenaurn.archive.compare.internal.text.JsonValues;
import dev.jenaurn.archive.compare.internal.text.PageText;
import dev.jenaurn.archive.compare.internal.text.PdfText;
import dev.jenaurn.archive.rdf.ArchivedRdf;
import dev.jenaurn.archive.rdf.ArchivedRdfException;
import dev.jenaurn.archive.rdf.internal.DocumentCache;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/**
 * Tells what changed between two captures. Immutable and thread-safe.
 *
 * <pre>{@code
 * Difference difference = Comparer.of(resolver).compare(Duri.parse(then), Duri.parse(now));
 * difference.lines().forEach(line -> System.out.println(line.text()));
 * }</pre>
 *
 * <p>RDF that cannot be read is compared as text. A document over the limit on size is compared by
 * its digest, and so is a PDF unless PDFBox is on the class path. The difference then has a
 * {@linkplain Difference#caveat caveat}.
 */
public final class Comparer {
  static {
    JenaSystem.init();
  }

  private final Resolver resolver;
  private final RdfLimits limits;

  private final boolean allText;

  private Comparer(Resolver resolver, RdfLimits limits, boolean allText) {
    this.allText = allText;
    this.resolver = resolver;
    this.limits = limits;
  }

  /** A comparer that finds captures, and their JSON-LD contexts, in the resolver's archives. */
  public static Comparer of(Resolver resolver) {
    return new Comparer(resolver, RdfLimits.DEFAULT, false);
  }

  /**
   * A copy with another limit on the documents that are read, as for {@link
   * ArchivedRdf#withMaxBytes}.
   *
   * @throws IllegalArgumentException unless {@code maxBytes} is from 1 to 1 GiB
   */
  public Comparer withMaxBytes(int maxBytes) {
    return new Comparer(resolver, new RdfLimits(maxBytes), allText);
  }

  /** A copy that sets nothing of a page aside: neither its site's frame, nor its counters. */
  public Comparer withAllText(boolean allText) {
    return new Comparer(resolver, limits, allText);
  }

  /**
   * Compares the captures of two names, which need not have the same URL.
   *
   * @throws ArchivedRdfException if a name has no capture, or was gone at its date
   * @throws ArchiveException if an archive fails or withholds a capture
   */
  public Difference compare(DatedName before, DatedName after) throws IOException {
    return snapshot(found(before)).differenceTo(snapshot(found(after)));
  }

  /**
   * How alike each capture of a history is to the last before it that had content. Captures with
   * that one's digest are not opened.
   *
   * @return one value for each capture, which is absent for the first, and for a redirect, an error
   *     or a damaged capture
   * @throws ArchiveException if an archive fails
   */
  public List<OptionalDouble> similarities(History history, Progress progress) throws IOException {
    SuccessiveCaptures captures = new SuccessiveCaptures(this);
    List<OptionalDouble> similarities = new ArrayList<>();
    for (Capture capture : history.captures()) {
      similarities.add(captures.next(capture));
      progress.update("Comparing", similarities.size(), history.captures().size());
    }
    return similarities;
  }

  private Resolution.Found found(DatedName name) throws IOException {
    try {
      return DocumentCache.require(resolver.resolve(name));
    } catch (RdfFileException e) {
      throw ArchivedRdfException.of(e);
    }
  }

  /**
   * Reads a capture that has been resolved already.
   *
   * @throws ArchiveException if its archive fails
   */
  public Snapshot snapshot(Resolution.Found found) throws IOException {
    try (Content content = found.open()) {
      return snapshot(
          found.capture().url(),
          content.contentType().orElse(""),
          content.body(),
          found.name().instant());
    }
  }

  /**
   * Reads a document from anywhere.
   *
   * @param url its address, against which its relative IRIs resolve
   * @param contentType its {@code Content-Type}, or empty
   * @param body read to its end, and not closed
   * @param date the date at which its JSON-LD contexts are looked up
   */
  public Snapshot snapshot(String url, String contentType, InputStream body, Instant date)
      throws IOException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    BoundedInputStream counted =
        BoundedInputStream.builder().setInputStream(new DigestInputStream(body, digest)).get();
    Reading reading;
    try {
      reading = read(Payload.read(url, contentType, counted, limits), date);
    } catch (RdfFileException e) {
      reading = Reading.ofBytes(String.valueOf(e.getMessage()));
    }
    counted.transferTo(OutputStream.nullOutputStream());
    return new Snapshot(
        HexFormat.of().formatHex(digest.digest()),
        counted.getCount(),
        Payload.mediaType(contentType),
        reading,
        allText);
  }

  private Reading read(Payload payload, Instant date) throws IOException {
    if (new String(payload.bytes(), 0, Math.min(payload.bytes().length, 1024), ISO_8859_1)
        .matches("(?s)[^<]*%PDF-\\d.*")) {
      return payload.parse(() -> pdf(payload));
    } else if (payload.isWebPage()) {
      return new Reading(
          Form.PAGE, null, null, payload.parse(() -> new PageText(payload)), Optional.empty());
    }
    boolean isJson =
        payload.format().equals(Optional.of(Format.JSON_LD))
            || payload.mediaType().endsWith("json");
    try {
      List<String> doubts = new ArrayList<>();
      Statements statements =
          Statements.read(
              payload, new DocumentCache(resolver::resolve, limits).contextsAt(date), doubts::add);
      return text(payload, isJson, statements, doubts.stream().findFirst());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (RdfFileException e) {

      boolean isRdf =
          isJson ? payload.hasJsonLdKeyword() : e.reason() != RdfFileException.Reason.NOT_RDF;
      Optional<String> caveat =
          Optional.of("it was not compared as RDF: " + Words.brief(String.valueOf(e.getMessage())))
              .filter(unused -> isRdf);
      return text(payload, isJson, null, caveat);
    }
  }

  private static Reading text(
      Payload payload, boolean isJson, @Nullable Statements statements, Optional<String> caveat) {
    List<String> values = isJson ? values(payload) : null;
    return values == null
        ? new Reading(Form.LINES, statements, lines(payload), null, caveat)
        : new Reading(Form.JSON, statements, values, null, caveat);
  }

  private static Reading pdf(Payload payload) {
    try {
      List<String> text = PdfText.of(payload);
      return text.isEmpty()
          ? Reading.ofBytes("the PDF has no text")
          : new Reading(Form.PDF, null, text, null, Optional.empty());
    } catch (NoClassDefFoundError absent) {
      return Reading.ofBytes("PDFBox is not on the class path");
    } catch (IOException e) {
      return Reading.ofBytes(
          "the PDF cannot be read: " + Words.brief(String.valueOf(e.getMessage())));
    }
  }

  /** The lines of a JSON value, or null if it is broken. */
  private static @Nullable List<String> values(Payload payload) {
    try {
      return payload.parse(() -> JsonValues.lines(payload.json()));
    } catch (RdfFileException broken) {
      return null;
    }
  }

  /** The lines that are not blank, or null for what is not text. */
  private static @Nullable List<String> lines(Payload payload) {
    String text = payload.text();
    String start = text.substring(0, Math.min(text.length(), 4096));
    if (start.chars().anyMatch(c -> c < '\t' || (c > '\r' && c < 0x1A))) {
      return null;
    }
    // In a table, a value may move to the next column.
    boolean isTable = start.strip().lines().limit(1).anyMatch(header -> header.contains("\t"));
    return text.lines()
        .map(line -> isTable && !line.isBlank() ? line.stripTrailing().replace("\t", " | ") : line)
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }
}
