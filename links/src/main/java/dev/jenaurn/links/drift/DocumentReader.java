package dev.jenaurn.links.drift;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Comparer;
import dev.jenaurn.archive.compare.Snapshot;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.links.internal.web.SiteReply;
import dev.jenaurn.links.internal.web.Visit;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import org.apache.commons.io.function.IOSupplier;

/** Reads documents for comparison. Many threads fetch, but only two parse, to spare the heap. */
final class DocumentReader {
  private static final int MAX_BYTES = RdfLimits.DEFAULT.bytes() / 2;

  private final Comparer comparer;
  private final long maxBodyBytes;
  private final Semaphore turns = new Semaphore(2, true);

  DocumentReader(Resolver resolver, ArchiveOptions options) {
    this.comparer = Comparer.of(resolver).withMaxBytes(MAX_BYTES);
    this.maxBodyBytes = options.maxBodyBytes();
  }

  /** Runs work that holds parsed documents, once it is its turn. */
  <T> T inTurn(IOSupplier<T> work) throws IOException, InterruptedException {
    turns.acquire();
    try {
      return work.get();
    } finally {
      turns.release();
    }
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
