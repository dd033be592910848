package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.Origin;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One document of a lock.
 *
 * @param transcript its statements for other tools, where {@link Document#needsTranscript}
 */
public record LockedCopy(
    Origin origin, Format format, StoredFile file, @Nullable StoredFile transcript) {
  /** Whether another copy has the same bytes, under the same headers. */
  public boolean hasBytesOf(LockedCopy other) {
    return file.sha256().equals(other.file.sha256())
        && Objects.equals(origin.context(), other.origin.context())
        && Objects.equals(origin.charset(), other.origin.charset());
  }

  /** Whether it has them from the same address, too. */
  boolean saysTheSameAs(LockedCopy other) {
    return hasBytesOf(other) && origin.location().equals(other.origin.location());
  }

  public LockedCopy withOrigin(Origin other) {
    return new LockedCopy(other, format, file, transcript);
  }

  /** The document, as {@link StoredFile#read} gives it. */
  public Document read(Path folder) {
    return read(folder, RdfLimits.DEFAULT);
  }

  Document read(Path folder, RdfLimits limits) {
    byte[] bytes = file.read(folder);
    return new Document(origin, format, bytes, Document.limitsOfCopy(limits, bytes));
  }
}
