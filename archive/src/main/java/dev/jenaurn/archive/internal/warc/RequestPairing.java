package dev.jenaurn.archive.internal.warc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Pairs replies with their requests, as the reply to a POST or HEAD is not the state of its URL.
 * Some crawlers write the request first and some last, and either record may point at the other.
 */
final class RequestPairing {
  /** How many other replies may lie between the two records. */
  static final int WINDOW = 64;

  private static final class Message {
    final RecordHeader header;
    @Nullable String method;

    Message(RecordHeader header, @Nullable String method) {
      this.header = header;
      this.method = method;
    }
  }

  private record Waiting(Message message, Consumer<@Nullable String> release) {}

  private final Deque<Waiting> replies = new ArrayDeque<>();
  private final Deque<Message> requests = new ArrayDeque<>();

  /** Takes note of a request that is not a GET. */
  void request(RecordHeader header, String method) {
    for (Waiting reply : replies) {
      if (pointAtEachOther(header, reply.message().header)) {
        reply.message().method = method;
        return;
      }
    }
    Waiting last = replies.peekLast();
    if (last != null && last.message().method == null && lookAlike(header, last.message().header)) {
      last.message().method = method;
      return;
    }
    if (requests.size() == WINDOW) {
      requests.removeFirst();
    }
    requests.add(new Message(header, method));
  }

  /** Holds a reply back until its method is known, which is null for GET. */
  void reply(RecordHeader header, Consumer<@Nullable String> release) {
    Message reply = new Message(header, null);
    for (Message request : requests) {
      if (pointAtEachOther(request.header, header) || lookAlike(request.header, header)) {
        reply.method = request.method;
        requests.remove(request);
        break;
      }
    }
    replies.add(new Waiting(reply, release));
    if (replies.size() > WINDOW + 1) {
      release();
    }
  }

  void finish() {
    while (!replies.isEmpty()) {
      release();
    }
  }

  private void release() {
    Waiting reply = replies.removeFirst();
    reply.release().accept(reply.message().method);
  }

  private static boolean pointAtEachOther(RecordHeader request, RecordHeader reply) {
    return names(request.concurrentTo(), reply) || names(reply.concurrentTo(), request);
  }

  private static boolean names(List<String> ids, RecordHeader header) {
    String id = header.uri("WARC-Record-ID");
    return id != null && ids.contains(id);
  }

  /** Where neither points anywhere, the same URL and date make a pair. */
  private static boolean lookAlike(RecordHeader request, RecordHeader reply) {
    return Objects.equals(request.uri("WARC-Target-URI"), reply.uri("WARC-Target-URI"))
        && Objects.equals(request.field("WARC-Date"), reply.field("WARC-Date"))
        && request.concurrentTo().isEmpty()
        && reply.concurrentTo().isEmpty();
  }
}
