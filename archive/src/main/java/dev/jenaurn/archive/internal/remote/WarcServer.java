package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import dev.jenaurn.internal.text.Percent;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** WARC files under a web address, read by byte ranges. */
record WarcServer(String base, ArchiveClient http) implements WarcStore {
  /** Some indexers leave the two line breaks after a record out of its length. */
  private static final int TRAILER = 4;

  /** The index's authorization comes along only to the index's own server. */
  static WarcStore open(String base, String form, Endpoint index, String archive)
      throws IOException {
    Endpoint files = Endpoint.parseBase(base, form, index.options());
    boolean ownPassword = !files.options().authorization().equals(index.options().authorization());
    ArchiveClient http =
        ownPassword
            ? files.connect(archive)
            : new ArchiveClient(archive, List.of(index.uri(), files.uri()), index.options());
    return new WarcServer(files.address() + "/", http);
  }

  @Override
  public InputStream open(CdxRow row) throws ArchiveException {
    String last = row.length() > 0 ? Long.toString(row.offset() + row.length() + TRAILER - 1) : "";
    Map<String, String> headers =
        Map.of("Range", "bytes=" + row.offset() + "-" + last, "Accept-Encoding", "identity");
    ArchiveReply reply = http.follow(address(row), headers, http.deadline());
    String range = reply.header("Content-Range").orElse("");
    if (reply.status() == 206 && range.startsWith("bytes " + row.offset() + "-")) {
      return reply.rawBody();
    }
    if (reply.status() == 200) {
      return fromOffset(reply, row);
    }
    if (reply.status() == 404 || reply.status() == 410 || reply.status() == 416) {
      throw missing(reply, row);
    }
    reply.close();
    throw http.failure(
        Reason.FAILED,
        reply.address() + " answered " + reply.status() + " and not with the bytes asked for");
  }

  /** A server that ignores the range sends the whole file. */
  private InputStream fromOffset(ArchiveReply reply, CdxRow row) throws ArchiveException {
    InputStream in = reply.rawBody();
    try {
      in.skipNBytes(row.offset());
      return in;
    } catch (EOFException e) {
      throw missing(reply, row);
    } catch (IOException e) {
      reply.close();
      throw reply.failure(e);
    }
  }

  private ArchiveException missing(ArchiveReply reply, CdxRow row) {
    reply.close();
    return http.failure(
        Reason.DAMAGED, reply.address() + " is missing, or ends before offset " + row.offset());
  }

  private String address(CdxRow row) throws ArchiveException {
    String file = row.file().startsWith(base) ? row.file().substring(base.length()) : row.file();
    List<String> segments = List.of(file.split("/", -1));
    // Servlet containers read "..;" as "..", and Windows reads a backslash as a slash.
    if (segments.stream().anyMatch(s -> s.isEmpty() || s.matches("(?s)\\.\\.(;.*)?|.*\\\\.*"))) {
      throw WarcStore.outside(http.archive(), row, base);
    }
    return segments.stream().map(Percent::component).collect(Collectors.joining("/", base, ""));
  }
}
