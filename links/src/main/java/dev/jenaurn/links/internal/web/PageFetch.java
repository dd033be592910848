package dev.jenaurn.links.internal.web;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.internal.web.Visit.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.URIs;

/** The requests that lead from one URL to its page. Waiting for a site is not counted as time. */
final class PageFetch {
  /** As many as the resolver follows. */
  private static final int MAX_REDIRECTS = 10;

  private static final Duration LONGEST_RETRY_WAIT = Duration.ofSeconds(30);
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** Ends the fetch, and becomes the fault of its visit. */
  private static final class Stop extends Exception {
    private static final long serialVersionUID = 1;
    final Kind kind;

    Stop(Kind kind, String message) {
      super(message);
      this.kind = kind;
    }
  }

  private final Function<String, Site> sites;
  private final Transport transport;
  private final Deadline deadline;
  private final long maxBytes;
  private final Function<URI, Map<String, String>> headers;
  private final Path spoolFolder;
  private final List<SiteReply> replies = new ArrayList<>();

  /** Each URL that was asked for, with the cookies held at the time. */
  private final Set<List<Object>> tried = new HashSet<>();

  private Instant asked = Instant.now();
  private String place = "";

  PageFetch(
      Function<String, Site> sites,
      ArchiveOptions options,
      Function<URI, Map<String, String>> headers,
      Path spoolFolder) {
    this.sites = sites;
    this.transport = Transport.forOneVisit(options);
    this.deadline = transport.deadline();
    this.maxBytes = options.maxBodyBytes();
    this.headers = headers;
    this.spoolFolder = spoolFolder;
  }

  Visit follow(String url, long ticket) throws IOException, InterruptedException {
    try {
      String next = takeTurn(url, ticket);
      while (next != null) {
        next = takeTurn(next, sites.apply(next).ticket());
      }
      return new Visit(replies, asked, null);
    } catch (Stop stop) {
      return new Visit(replies, asked, new Visit.Fault(stop.kind, place + stop.getMessage()));
    } catch (IOException | InterruptedException | RuntimeException e) {
      new Visit(replies, asked, null).close();
      throw e;
    }
  }

  /**
   * Follows the redirects within one site, which belong to one turn as they do for a browser.
   *
   * @return the URL on another site to go on with, or null at the page
   */
  private @Nullable String takeTurn(String first, long ticket)
      throws Stop, IOException, InterruptedException {
    long arrived = System.nanoTime();
    Site site = sites.apply(first);
    Duration rest = site.rest();
    site.enter(ticket);
    deadline.extend(System.nanoTime() - arrived);
    try {
      String url = first;
      while (sites.apply(url).equals(site)) {
        place = replies.isEmpty() ? "" : "at " + Words.brief(url) + ", ";
        tried.add(List.of(url, transport.cookieState()));
        SiteReply reply = ask(url, site);
        if (!REDIRECTS.contains(reply.status())) {
          requireDecodable(reply);
          return null;
        }
        url = target(reply, site);
      }
      return url;
    } finally {
      site.leave(rest);
    }
  }

  /** Asks once, and once more if a busy site says when. */
  private SiteReply ask(String url, Site site) throws Stop, IOException, InterruptedException {
    if (site.isLeftAlone()) {
      throw new Stop(Kind.FAILED, "the site has asked to be left alone for now");
    }
    for (boolean again = false; ; again = true) {
      SiteReply reply = send(url, site);
      boolean busy = reply.status() == 429 || reply.status() == 503;
      Optional<Duration> wait = busy ? Transport.retryAfter(reply.headers()) : Optional.empty();
      if (wait.isEmpty() || again || wait.get().compareTo(LONGEST_RETRY_WAIT) > 0) {
        if (wait.isPresent() || reply.status() == 429) {
          site.leaveAlone(wait.orElse(LONGEST_RETRY_WAIT));
        }
        return reply;
      }
      replies.remove(replies.size() - 1).close();
      long nanos = Math.max(wait.get().toNanos(), site.rest().toNanos());
      TimeUnit.NANOSECONDS.sleep(nanos);
      deadline.extend(nanos);
    }
  }

  private SiteReply send(String url, Site site) throws Stop, IOException, InterruptedException {
    URI uri = URIs.parseLeniently(url);
    Transport.Request request = transport.request(uri).with("Accept-Encoding", "identity");
    for (Map.Entry<String, String> header : headers.apply(uri).entrySet()) {
      request = request.with(header.getKey(), header.getValue());
    }
    asked = Instant.now();
    Transport.Reply response;
    try {
      response = transport.send(request, deadline, site::mayBeAt);
    } catch (Transport.ForbiddenAddressException e) {
      throw new Stop(Kind.BAD_REDIRECT, "the site turns out to be on a private network");
    } catch (IOException e) {
      throw failure(e);
    }
    try (InputStream body = response.body()) {
      SiteReply reply = new SiteReply(url, request, response, spoolFolder);
      replies.add(reply);
      if (reply.status() < 400) {
        requireWithinLimit(
            NumberUtils.toLong(reply.headers().firstValue("Content-Length").orElse("")));
        byte[] buffer = new byte[1 << 16];
        for (int count = read(body, buffer); count >= 0; count = read(body, buffer)) {
          requireWithinLimit(reply.length() + count);
          reply.append(buffer, count);
        }
      }
      return reply;
    }
  }

  /** Apart from the writing, so that a full disk is not blamed on the site. */
  private static int read(InputStream body, byte[] buffer) throws Stop {
    try {
      return body.read(buffer);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static Stop failure(IOException e) {
    if (e instanceof HttpTimeoutException && !(e instanceof HttpConnectTimeoutException)) {
      return new Stop(Kind.TIMEOUT, "the time ran out");
    }
    return new Stop(Kind.FAILED, "the site " + Transport.describe(e));
  }

  private void requireWithinLimit(long bytes) throws Stop {
    if (bytes > maxBytes) {
      throw new Stop(Kind.TOO_LARGE, "the body is over " + Words.count(maxBytes, "byte"));
    }
  }

  private void requireDecodable(SiteReply page) throws Stop {
    if (page.status() / 100 != 2) {
      return;
    }

    try (InputStream body = page.decodedBody(maxBytes)) {
      body.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      boolean large =
          e instanceof ArchiveException known
              && known.reason() == ArchiveException.Reason.TOO_LARGE;
      throw new Stop(large ? Kind.TOO_LARGE : Kind.FAILED, String.valueOf(e.getMessage()));
    }
  }

  private String target(SiteReply redirect, Site from) throws Stop, IOException {
    String url =
        Transport.location(redirect.url(), redirect.headers())
            .map(UrlMatch::normalize)
            .orElseThrow(() -> new Stop(Kind.BAD_REDIRECT, "a redirect has no valid target"));
    String problem = LiveWeb.objectionTo(url).orElse(null);
    if (problem == null
        && !sites.apply(url).equals(from)
        && !from.network().mayLeadTo(sites.apply(url).network())) {
      problem = "it is on a private network";
    }
    if (problem != null) {
      throw new Stop(
          Kind.BAD_REDIRECT, "it redirects to " + LiveWeb.withoutLogin(url) + ", but " + problem);
    } else if (tried.contains(List.of(url, transport.cookieState()))) {
      throw new Stop(Kind.BAD_REDIRECT, "the redirects go round in a loop");
    } else if (tried.size() > MAX_REDIRECTS) {
      throw new Stop(Kind.BAD_REDIRECT, "it has redirected more than " + MAX_REDIRECTS + " times");
    }
    // A round trip for a cookie would be a loop in the archive, which has no cookies.
    while (replies.stream().anyMatch(reply -> reply.url().equals(url))) {
      replies.remove(replies.size() - 1).close();
    }
    return url;
  }
}
