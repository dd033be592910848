package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.name.Duri;
import java.time.temporal.ChronoUnit;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a document was had.
 *
 * @param name the dated name that leads to it
 * @param location its address at the end of any redirects, against which its relative IRIs resolve
 * @param archive the archive, mirror or file that held it; null for the live web
 * @param context the JSON-LD context that came with it in a {@code Link} header
 * @param charset the label of the encoding that it was sent in, unless that is Unicode
 */
public record Origin(
    Duri name,
    String location,
    @Nullable String archive,
    @Nullable String context,
    @Nullable String charset) {
  /** The origin of a document that came with no such headers. */
  Origin(Duri name, String location, @Nullable String archive) {
    this(name, location, archive, null, null);
  }

  public Origin withName(Duri other) {
    return new Origin(other, location, archive, context, charset);
  }

  /** The origin of the same bytes, taken from a source in the place of an address. */
  public Origin standingFor(String url, String source) {
    return new Origin(Duri.of(url, name.instant()), url, source, context, charset);
  }

  /** Without any query that a live site's redirect gave, which is often a signature. */
  public Origin withoutQuery() {
    return archive != null || location.equals(name.uri())
        ? this
        : new Origin(name, StringUtils.substringBefore(location, '?'), null, context, charset);
  }

  /** The {@code Content-Type} under which its bytes are read as they were when they were sent. */
  public String contentType(Format format) {
    return format.mediaType() + (charset == null ? "" : "; charset=" + charset);
  }

  /** Such as "from the web at 2024-05-01T10:00:00Z". */
  @Override
  public String toString() {
    return "from "
        + (archive == null ? "the web" : archive)
        + " at "
        + name.instant().truncatedTo(ChronoUnit.SECONDS);
  }
}
