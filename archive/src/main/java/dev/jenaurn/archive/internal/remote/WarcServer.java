package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import dev.jenaurn.internal.values.Percent;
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
  public InputStream open(String name, long offset, long length) throws ArchiveException {
    String last = length > 0 ? Long.toString(offset + length + TRAILER - 1) : "";
    Map<String, String> headers =
        Map.of("Range", "bytes=" + offset + "-" + last, "Accept-Encoding", "identity");
    ArchiveReply reply = http.follow(address(name), headers, http.deadline());
    String range = reply.header("Content-Range").orElse("");
    if (reply.status() == 206 && range.startsWith("bytes " + offset + "-")) {
      return reply.rawBody();
    }
    if (reply.status() == 200) {
      return fromOffset(reply, offset);
    }
    if (reply.status() == 404 || reply.status() == 410 || reply.status() == 416) {
      throw missing(reply, offset);
    }
    reply.close();
    throw http.failure(
        Reason.FAILED,
        reply.address() + " answered " + reply.status() + " and not with the bytes asked for");
  }

  /** A server that ignores the range sends the whole file. */
  private InputStream fromOffset(ArchiveReply reply, long offset) throws ArchiveException {
    InputStream in = reply.rawBody();
    try {
      in.skipNBytes(offset);
      return in;
    } catch (EOFException e) {
      throw missing(reply, offset);
    } catch (IOException e) {
      reply.close();
      throw reply.failure(e);
    }
  }

  private ArchiveException missing(ArchiveReply reply, long offset) {
    reply.close();
    return http.failure(
        Reason.DAMAGED, reply.address() + " is missing, or ends before offset " + offset);
  }

  private String address(String name) throws ArchiveException {
    String file = name.startsWith(base) ? name.substring(base.length()) : name;
    List<String> segments = List.of(file.split("/", -1));
    // Servlet containers read "..;" as "..", and Windows reads a backslash as a slash.
    if (segments.stream().anyMatch(s -> s.isEmpty() || s.matches("(?s)\\.\\.(;.*)?|.*\\\\.*"))) {
      throw WarcStore.outside(http.archive(), name, base);
    }
    return segments.stream().map(Percent::component).collect(Collectors.joining("/", base, ""));
  }
}
