package dev.jenaurn.links.drift;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Comparer;
import dev.jenaurn.archive.compare.Snapshot;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.links.internal.web.SiteReply;
import dev.jenaurn.links.internal.web.Visit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import org.apache.commons.io.function.IOSupplier;

/** Reads documents for comparison. Two are held at once, so each may have half the usual size. */
final class DocumentReader {
  private static final int MAX_BYTES = RdfLimits.DEFAULT.bytes() / 2;

  private final Comparer comparer;
  private final long maxBodyBytes;

  DocumentReader(Resolver resolver, ArchiveOptions options, boolean allText) {
    this.comparer = Comparer.of(resolver).withMaxBytes(MAX_BYTES).withAllText(allText);
    this.maxBodyBytes = options.maxBodyBytes();
  }

  /** Runs work that holds parsed documents, which take turns at the heap. */
  static <T> T inTurn(IOSupplier<T> work) throws IOException {
    Payload.Turn turn = Payload.turn();
    try (turn) {
      return work.get();
    }
  }

  /** How alike two plain texts are. */
  double similarity(String one, String other) throws IOException {
    return read(one).differenceTo(read(other)).similarity();
  }

  private Snapshot read(String text) throws IOException {
    return comparer.snapshot(
        "", "text/plain", new ByteArrayInputStream(text.getBytes(UTF_8)), Instant.EPOCH);
  }

  Snapshot read(Resolution.Found capture) throws IOException {
    return comparer.snapshot(capture);
  }

  Snapshot read(Visit visit) throws IOException {
    SiteReply page = visit.page();

    try (InputStream body = page.decodedBody(maxBodyBytes)) {
      return comparer.snapshot(
          page.url(), page.headers().firstValue("Content-Type").orElse(""), body, visit.time());
    }
  }
}
