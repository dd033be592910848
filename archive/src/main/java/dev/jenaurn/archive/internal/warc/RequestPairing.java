package dev.jenaurn.archive.internal.warc;

import java.time.Duration;
import java.time.Instant;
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

  private static final Duration LONGEST_EXCHANGE = Duration.ofMinutes(1);

  private static final class Message {
    final RecordHeader header;
    @Nullable String method;
    boolean paired;

    Message(RecordHeader header, @Nullable String method) {
      this.header = header;
      this.method = method;
    }
  }

  private record Waiting(Message message, Consumer<@Nullable String> release) {}

  private final Deque<Waiting> replies = new ArrayDeque<>();
  private final Deque<Message> requests = new ArrayDeque<>();
  private @Nullable RecordHeader lastGet;

  /**
   * Takes note of a GET, so that its reply is not paired with another request for the same URL that
   * happens to lie next to it.
   */
  private void getRequest(RecordHeader header) {
    Message last = unpairedLastReply(header);
    if (last == null) {
      lastGet = header;
    } else {
      last.paired = true;
    }
  }

  /** Takes note of a request by any method, given in upper case. */
  void request(RecordHeader header, String method) {
    if (method.equals("GET")) {
      getRequest(header);
      return;
    }
    for (Waiting reply : replies) {
      if (pointAtEachOther(header, reply.message().header)) {
        reply.message().method = method;
        reply.message().paired = true;
        return;
      }
    }
    Message last = unpairedLastReply(header);
    if (last != null) {
      last.method = method;
      last.paired = true;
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
    reply.paired = lastGet != null && lookAlike(lastGet, header);
    lastGet = null;
    for (Message request : requests) {
      if (pointAtEachOther(request.header, header)
          || (!reply.paired && lookAlike(request.header, header))) {
        reply.method = request.method;
        reply.paired = true;
        requests.remove(request);
        break;
      }
    }
    replies.add(new Waiting(reply, release));
    if (replies.size() > WINDOW + 1) {
      release();
    }
  }

  private @Nullable Message unpairedLastReply(RecordHeader request) {
    Waiting last = replies.peekLast();
    return last != null && !last.message().paired && lookAlike(request, last.message().header)
        ? last.message()
        : null;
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

  /** Where neither points anywhere, the same URL and nearly the same date make a pair. */
  private static boolean lookAlike(RecordHeader request, RecordHeader reply) {
    if (request.field("WARC-Concurrent-To") != null
        || reply.field("WARC-Concurrent-To") != null
        || !Objects.equals(request.uri("WARC-Target-URI"), reply.uri("WARC-Target-URI"))) {
      return false;
    }
    Instant asked = WarcDates.parse(request.field("WARC-Date"));
    Instant answered = WarcDates.parse(reply.field("WARC-Date"));
    return asked != null
        && answered != null
        && Duration.between(asked, answered).abs().compareTo(LONGEST_EXCHANGE) <= 0;
  }
}
