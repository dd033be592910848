package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.internal.body.Digests;
import dev.jenaurn.archive.internal.body.Zstandard;
import dev.jenaurn.archive.internal.warc.RecordInput.Position;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the captures of one WARC or ARC file.
 *
 * <p>A record's length is trusted once the next record, the end of its gzip member or the end of
 * the file follows it. Otherwise the record is read again and must prove itself, and the search for
 * the next one starts inside it, as a length that is too great swallows sound records.
 */
final class RecordScanner {
  /** After how many fresh starts the rest of a file is given up. Each may inflate it again. */
  static final int MAX_RESTARTS = 10_000;

  private static final int MAX_COSTLY_RESTARTS = 200;
  private static final long COSTLY = 1 << 20;
  private static final long LONG_READ = 1 << 20;
  private static final int BUFFER = 32768;
  private static final long MAX_PROOF = 1L << 30;
  private static final Pattern METHOD = Pattern.compile("[A-Za-z-]+ ");
  private static final Pattern ARC_NAME = Pattern.compile("(?i)\\.arc(\\.gz|\\.zst)?(\\.open)?$");

  /** A record that has been read, or begun. */
  private static final class ScannedRecord {
    final Position start;
    final RecordHeader header;
    @Nullable CaptureRecord reply;
    @Nullable RecordSummary entry;
    @Nullable String problem;
    long length;
    long lineEnds = -1;

    ScannedRecord(Position start, RecordHeader header) {
      this.start = start;
      this.header = header;
    }
  }

  private final FileBytes source;
  private final boolean growing;
  private final ArchiveFiles.Listener listener;
  private final RequestPairing exchanges = new RequestPairing();
  private boolean arc;
  private boolean sawPlain;
  private boolean sawCompressed;
  private String memberSignature = GzipDecompressor.SIGNATURE;
  private byte[] dictionary = new byte[0];
  private long dictionaryOffset = -1;
  private boolean lost;
  private int costlyRestarts;

  RecordScanner(FileBytes source, String name, ArchiveFiles.Listener listener) {
    this.source = source;
    this.growing = name.endsWith(".open");
    this.arc = ARC_NAME.matcher(name).find();
    this.listener = listener;
  }

  void scan(long offset) throws IOException {
    Position from = new Position(offset, 0);
    try {
      dictionary = source.dictionaryAt(offset);
      dictionaryOffset = dictionary.length == 0 ? -1 : offset;
    } catch (FormatException e) {
      report(from, e.problem());
      return;
    }
    for (int restarts = 0; from != null; restarts++) {
      if (restarts > MAX_RESTARTS || costlyRestarts > MAX_COSTLY_RESTARTS) {
        report(from, "the file is damaged in too many places, and the rest is left unread");
        break;
      }
      from = readFrom(from);
    }
    exchanges.finish();
  }

  /** Reads up to the next damage, and tells where to go on. */
  private @Nullable Position readFrom(Position from) throws IOException {
    ScannedRecord seen = null;
    try (RecordInput input =
        new RecordInput(source.from(from.offset()), from.offset(), BUFFER, dictionary)) {
      Position start = null;
      try {
        input.begin(from.skip());
        if (input.isZstandard()) {
          memberSignature = Zstandard.SIGNATURE;
        }
        while (input.hasMore()) {
          if (input.skipLineEnds() > 0) {
            continue;
          }
          start = input.position();
          RecordHeader header = RecordHeader.read(input);
          accept(seen);
          seen = new ScannedRecord(start, header);
          start = null;
          read(input, seen);
          if (!input.hasMoreInMember()) {
            accept(seen);
            seen = null;
          }
          if (input.fileOffset() - from.offset() > LONG_READ) {
            input.inflateAhead();
          }
          listener.reached(source.fileOffset(input.fileOffset()));
        }
        accept(seen);
        return null;
      } catch (FormatException e) {
        return recover(seen, start == null ? input.position() : start, input.fileOffset(), e);
      }
    }
  }

  private void read(RecordInput input, ScannedRecord seen) throws IOException {
    RecordHeader header = seen.header;
    arc = header.isArc();
    sawCompressed |= input.isCompressed();
    sawPlain |= !input.isCompressed();
    lost = false;
    boolean gzipPayload = false;
    if (header.isCapture()) {
      CaptureRecord reply = CaptureRecord.read(input, header, header.blockLength());
      seen.reply = reply;
      try {
        seen.entry = reply.entry();
      } catch (FormatException e) {
        seen.problem = e.problem();
      }
      gzipPayload = reply.payloadLength() > 1 && input.mayStartWith("\u001f\u008b");
      RecordSummary entry = seen.entry;
      if (entry != null && entry.digest() == null && entry.revisit() == null) {
        seen.entry = entry.withDigest(digest(input, reply.payloadLength()));
      } else {
        input.pass(reply.payloadLength());
      }
    } else if (header.type().equals("request")) {
      String word = input.readThrough(' ', Math.min(header.blockLength(), 16));
      input.pass(header.blockLength() - word.length());
      if (METHOD.matcher(word).matches()) {
        exchanges.request(header, word.strip().toUpperCase(Locale.ROOT));
      }
    } else {
      input.pass(header.blockLength());
    }
    long blockEnd = input.fileOffset();
    CaptureRecord reply = seen.reply;
    seen.lineEnds = reply == null ? input.skipLineEnds() : reply.takeLineEnds();
    seen.length = (input.isCompressed() ? input.fileOffset() : blockEnd) - seen.start.offset();
    if (seen.problem == null && reply != null && !reply.isRevisit() && !reply.head().isRedirect()) {
      seen.problem = reply.shortfall(gzipPayload, seen.lineEnds);
    }
  }

  /** ARC files have no digests. They are needed to tell where content changed. */
  private static String digest(RecordInput input, long length) throws IOException {
    MessageDigest digester = Digests.start(Checksums.EMPTY).orElseThrow();
    for (long left = length; left > 0; ) {
      if (!input.hasMore()) {
        throw FormatException.endOfFile();
      }
      ByteBuffer buffer = input.buffer();
      int taken = (int) Math.min(left, buffer.remaining());
      digester.update(buffer.slice(buffer.position(), taken));
      buffer.position(buffer.position() + taken);
      left -= taken;
    }
    return Checksums.finish(digester);
  }

  private void accept(@Nullable ScannedRecord seen) {
    if (seen == null) {
      return;
    }
    RecordSummary entry = seen.entry;
    String problem = seen.problem;
    if (entry == null && problem == null) {
      return;
    }
    Position start = seen.start;
    RecordLocation place = place(seen, -1);
    exchanges.reply(
        seen.header,
        method -> {
          // The reply to a HEAD gives the length of a body that it does not have.
          if (problem != null && !"HEAD".equals(method)) {
            report(start, problem);
          }
          if (entry != null) {
            announce(problem == null ? entry : entry.withDamage(problem), place, method);
          }
        });
  }

  private void list(ScannedRecord seen, RecordSummary entry, RecordLocation place) {
    exchanges.reply(seen.header, method -> announce(entry, place, method));
  }

  private void announce(RecordSummary entry, RecordLocation place, @Nullable String method) {
    // A 206 with part of a body, or an interim reply alone, is not the state of its URL.
    if (entry.status() != 206 && entry.status() / 100 != 1) {
      listener.capture(entry, place, method);
    }
  }

  /**
   * Deals with a fault at {@code start}, or in the record before it.
   *
   * @param reached how far the file had been read
   */
  private @Nullable Position recover(
      @Nullable ScannedRecord seen, Position start, long reached, FormatException fault)
      throws IOException {
    boolean expected = growing && fault.isEndOfFile();
    if (seen == null || (seen.lineEnds >= 0 && isSound(seen))) {
      accept(seen);
      if (!lost && !expected) {
        report(start, fault.problem());
      }
      lost = true;
      return after(start);
    }
    lost = true;
    boolean salvaged = salvage(seen);
    Position next = afterBroken(seen, start, reached);
    if (expected) {
      return next;
    }
    String problem = seen.lineEnds < 0 ? fault.problem() : "the record's length is wrong";
    report(seen.start, salvaged ? "the record's length is wrong, but its body is whole" : problem);
    RecordSummary entry = seen.entry == null ? RecordSummary.of(seen.header) : seen.entry;
    if (!salvaged && entry != null) {
      list(seen, entry.withDamage(problem), place(seen, blockBefore(next, seen)));
    }
    return next;
  }

  /** How many bytes of a broken record's block can be read before the next record starts. */
  private long blockBefore(@Nullable Position next, ScannedRecord seen) throws IOException {
    Position start = seen.start;
    chargeFor(start);
    InputStream bytes = source.from(start.offset());
    if (next != null && next.skip() == 0) {
      bytes =
          BoundedInputStream.builder()
              .setInputStream(bytes)
              .setMaxCount(next.offset() - start.offset())
              .get();
    }
    long held = 0;
    try (RecordInput input = new RecordInput(bytes, start.offset(), BUFFER, dictionary)) {
      input.begin(start.skip());
      long claimed = RecordHeader.read(input).blockLength();
      while (held < claimed && input.hasMore()) {
        Position at = input.position();
        long step = Math.min(claimed - held, input.buffer().remaining());
        if (next != null && at.offset() == next.offset() && at.skip() + step >= next.skip()) {
          return held + Math.max(0, next.skip() - at.skip());
        }
        input.pass(step);
        held += step;
      }
      return held;
    } catch (FormatException unreadableFromHere) {
      return held;
    }
  }

  /** Where to search on after a broken record. */
  private @Nullable Position afterBroken(ScannedRecord seen, Position start, long reached)
      throws IOException {
    // The records in a captured archive file are not this archive's.
    String url = seen.header.uri("WARC-Target-URI");
    String type = seen.reply == null ? null : seen.reply.head().mediaType();
    if ((url != null && ArchiveFiles.hasArchiveName(url)) || "application/warc".equals(type)) {
      return seen.lineEnds >= 0 ? after(start) : afterOffset(reached);
    }
    return after(seen.start);
  }

  /** Whether a record that nonsense follows is itself in order. */
  private boolean isSound(ScannedRecord seen) throws IOException {
    CaptureRecord reply = seen.reply;
    boolean trailer = seen.lineEnds >= seen.header.trailerLength();
    if (reply == null || reply.isRevisit()) {
      return trailer;
    }
    boolean measured =
        seen.header.field("WARC-Payload-Digest") != null
            || (seen.lineEnds > 0 && reply.head().contentLength() == reply.payloadLength())
            || (trailer && reply.head().contentLength() < 0);
    return measured && proves(seen, place(seen, -1));
  }

  /**
   * Lists a record that overstates its length, as after line ends were converted, if the length in
   * its HTTP head leads exactly to the end of the record.
   */
  private boolean salvage(ScannedRecord seen) throws IOException {
    CaptureRecord reply = seen.reply;
    RecordSummary entry = seen.entry;
    if (reply == null || entry == null || reply.isRevisit()) {
      return false;
    }
    long length = reply.head().contentLength();
    if (length < 0 || length >= reply.payloadLength()) {
      return false;
    }
    try (RecordInput input = open(seen.start)) {
      input.begin(seen.start.skip());
      long block = reply.head().length() + length;
      CaptureRecord.read(input, RecordHeader.read(input), block);
      String digest = digest(input, length);
      if (input.skipLineEnds() == 0) {
        return false;
      }
      seen.length = input.fileOffset() - seen.start.offset();
      if (input.hasMoreInMember()) {
        RecordHeader.read(input);
      }
      if (!proves(seen, place(seen, block))) {
        return false;
      }
      boolean declared = Checksums.parse(seen.header.field("WARC-Payload-Digest")) != null;
      list(seen, declared ? entry : entry.withDigest(digest), place(seen, block));
      return true;
    } catch (FormatException e) {
      return false;
    }
  }

  /** Whether the whole body can be read. */
  private boolean proves(ScannedRecord seen, RecordLocation place) throws IOException {
    chargeFor(seen.start);
    try (StoredRecord record =
            StoredRecord.read("", "", source.from(place.offset()), place, dictionary);
        RecordBody body = record.body(MAX_PROOF)) {
      return body != null && body.transferTo(OutputStream.nullOutputStream()) >= 0;
    } catch (FormatException e) {
      return false;
    } catch (ArchiveException e) {
      if (e.reason() == ArchiveException.Reason.FAILED) {
        throw e;
      }
      return false;
    }
  }

  /** The next place after this one where a record may start. */
  private @Nullable Position after(Position start) throws IOException {
    try (RecordInput input = open(start)) {
      try {
        input.begin(start.skip());
        input.pass(1);
        if (!input.isCompressed()) {
          return search(input);
        }
        return arc
            ? RecordSearch.nextArcHeader(input)
            : RecordSearch.nextSignature(input, true, null);
      } catch (FormatException e) {
        return input.isCompressed() ? afterOffset(input.position().offset() + 1) : null;
      }
    }
  }

  /** The next place where a record may start in the file's own bytes. */
  private @Nullable Position afterOffset(long offset) throws IOException {
    try (RecordInput input = open(new Position(offset, 0))) {
      return search(input);
    } catch (FormatException e) {
      return null;
    }
  }

  private @Nullable Position search(RecordInput raw) throws IOException {
    if (arc && sawPlain) {
      return RecordSearch.nextArcHeader(raw);
    }
    return RecordSearch.nextSignature(
        raw, sawPlain || !sawCompressed, sawCompressed || !sawPlain ? memberSignature : null);
  }

  private RecordInput open(Position start) throws IOException {
    chargeFor(start);
    return new RecordInput(source.from(start.offset()), start.offset(), 8192, dictionary);
  }

  private void chargeFor(Position start) {
    if (start.skip() > COSTLY || (source.isDeflated() && start.offset() > COSTLY)) {
      costlyRestarts++;
    }
  }

  private RecordLocation place(ScannedRecord seen, long block) {
    return new RecordLocation(
        source.zipEntries(),
        seen.start.offset(),
        seen.start.skip(),
        seen.length,
        block,
        dictionaryOffset);
  }

  private void report(Position at, String problem) {
    long inside = source.isDeflated() ? at.offset() : at.skip();
    listener.damage(
        source.fileOffset(at.offset()),
        inside == 0 ? problem : problem + " (" + inside + " bytes into the unpacked data)");
  }
}
