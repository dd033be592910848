package dev.jenaurn.cli.internal.links;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.body.BodyDecoder;
import dev.jenaurn.archive.internal.header.HttpDates;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.URIs;

/**
 * Fetches pages from live sites, politely and within limits. A page that cannot be had causes a
 * {@link CommandException}: a finding if the site refuses it, and a failure if the site fails.
 */
public final class SiteClient {
  /** As many as the resolver follows. */
  static final int MAX_REDIRECTS = 10;

  /** Its duri must fit the limit on names even if every character is escaped. */
  public static final int LONGEST_URL = 16_384;

  static final Duration LONGEST_RETRY_WAIT = Duration.ofSeconds(30);

  private static final Duration USUAL_DELAY = Duration.ofSeconds(1);
  private static final Duration LONGEST_SHUN = Duration.ofDays(1);
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final HttpClient client;
  private final ArchiveOptions options;
  private final String accept;
  private final @Nullable Duration delay;
  private final Path spoolFolder;
  private final Map<String, Site> sites = new ConcurrentHashMap<>();

  SiteClient(ArchiveOptions options, String accept, @Nullable Duration delay, Path spoolFolder) {
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(options.connectTimeout());
    options.proxy().ifPresent(builder::proxy);
    this.client = builder.build();
    this.options = options;
    this.accept = accept;
    this.delay = delay;
    this.spoolFolder = spoolFolder;
  }

  /** Why a URL in normal form is not fetched, or null if it is. */
  static @Nullable String problem(String url) {
    if (!url.startsWith("http://") && !url.startsWith("https://")) {
      return "it is not an http or https URL";
    }
    if (url.length() > LONGEST_URL) {
      return "it has more than " + Words.count(LONGEST_URL, "character");
    }
    try {
      URI uri = URIs.parseLeniently(url);
      if (uri.getRawUserInfo() != null) {
        return "it holds a user name or password, which a duri would publish";
      }
      return uri.getHost() == null || uri.getPort() > 65535 ? "its host or port is invalid" : null;
    } catch (IllegalArgumentException e) {
      return "it is not a valid URL";
    }
  }

  /** The work of fetching a page. Pages of one site are asked for in the order of these calls. */
  Callable<Visit> visit(String url) {
    long ticket = site(url).ticket();
    return () -> new Journey().follow(url, ticket);
  }

  private Site site(String url) {
    URI uri = URIs.parseLeniently(url);
    return sites.computeIfAbsent(uri.getRawAuthority(), unused -> new Site(uri.getHost()));
  }

  /** The way from one URL to its page. Waiting for a site's turn is not counted in its time. */
  private final class Journey {
    private final List<SiteReply> replies = new ArrayList<>();
    private long nanosLeft = options.timeout().toNanos();
    private Instant asked = Instant.EPOCH;
    private Duration rest = Duration.ZERO;

    Visit follow(String first, long firstTicket) throws IOException, InterruptedException {
      try {
        long ticket = firstTicket;
        for (String url = first; ; ticket = site(url).ticket()) {
          Site site = site(url);
          site.enter(ticket);
          try {
            boolean near = site.reach() == Site.Reach.MACHINE;
            rest = delay != null ? delay : near ? Duration.ZERO : USUAL_DELAY;
            // Redirects within a site belong to one turn, as they do for a browser.
            while (site(url).equals(site)) {
              SiteReply reply = ask(url, site);
              if (!REDIRECTS.contains(reply.status())) {
                check(reply);
                return new Visit(replies, asked);
              }
              url = target(reply, site);
            }
          } finally {
            site.leave(rest);
          }
        }
      } catch (IOException | InterruptedException | RuntimeException e) {
        new Visit(replies, asked).close();
        throw e;
      }
    }

    /** Asks once, and once more if the site says when. */
    private SiteReply ask(String url, Site site) throws IOException, InterruptedException {
      if (site.isShunned()) {
        throw CommandException.failure("the site has asked to be left alone for now");
      }
      for (boolean again = false; ; again = true) {
        SiteReply reply = send(url);
        boolean busy = reply.status() == 429 || reply.status() == 503;
        Optional<Duration> wait = busy ? retryAfter(reply) : Optional.empty();
        if (wait.isEmpty() || again || wait.get().compareTo(LONGEST_RETRY_WAIT) > 0) {
          if (wait.isPresent() || reply.status() == 429) {
            site.shun(wait.orElse(LONGEST_RETRY_WAIT));
          }
          return reply;
        }
        replies.remove(replies.size() - 1).close();
        Thread.sleep(Math.max(wait.get().toMillis(), rest.toMillis()));
      }
    }

    private SiteReply send(String url) throws IOException, InterruptedException {
      HttpRequest request =
          HttpRequest.newBuilder(URIs.parseLeniently(url))
              .header("Accept", accept)
              .header("Accept-Encoding", "identity")
              .header("User-Agent", options.userAgent())
              .build();
      SiteReply reply = new SiteReply(url, request, spoolFolder);
      replies.add(reply);
      asked = Instant.now();
      long start = System.nanoTime();
      Future<?> exchange =
          client.sendAsync(request, head -> reply.receive(head, options.maxBodyBytes()));
      try {
        exchange.get(nanosLeft, TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        throw CommandException.failure(at(url) + "the time ran out; see --timeout", e);
      } catch (ExecutionException e) {
        // The body of an error is not waited for, which the client may report as a failure.
        if (reply.status() < 400) {
          throw CommandException.failure(at(url) + describe(e), e);
        }
      } finally {
        exchange.cancel(true);
        nanosLeft -= System.nanoTime() - start;
      }
      return reply;
    }

    private String target(SiteReply redirect, Site from) {
      String url =
          redirect
              .headers()
              .firstValue("Location")
              .flatMap(location -> Urls.resolveHeader(redirect.url(), location))
              .map(UrlMatch::normalize)
              .orElseThrow(() -> refused(at(redirect.url()) + "a redirect has no valid target"));
      String problem = problem(url);
      if (problem == null
          && !site(url).equals(from)
          && !from.reach().mayRedirectTo(site(url).reach())) {
        problem = "it is on a private network";
      }
      if (problem != null) {
        throw refused("it redirects to " + Words.brief(url) + ", but " + problem);
      }
      if (replies.stream().anyMatch(reply -> reply.url().equals(url))) {
        throw refused("its redirects go round in a loop");
      }
      if (replies.size() > MAX_REDIRECTS) {
        throw refused("it redirects more than " + MAX_REDIRECTS + " times");
      }
      return url;
    }

    /** Only a page that can be read back is worth a name. */
    private void check(SiteReply reply) {
      int status = reply.status();
      if (status / 100 != 2 || status == 206) {
        String problem = at(reply.url()) + "the site answered " + status;
        throw status >= 500 || status == 429 ? CommandException.failure(problem) : refused(problem);
      }
      List<String> codings = reply.headers().allValues("Content-Encoding");
      try (InputStream body =
          BodyDecoder.decode(
              "the site", "its reply", reply.body(), codings, options.maxBodyBytes())) {
        body.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw CommandException.failure(at(reply.url()) + Failures.describe(e), e);
      }
    }

    private String at(String url) {
      return replies.size() == 1 ? "" : "at " + Words.brief(url) + ", ";
    }
  }

  private static Optional<Duration> retryAfter(SiteReply reply) {
    String value = reply.headers().firstValue("Retry-After").orElse("").strip();
    Optional<Duration> wait =
        value.matches("\\d{1,15}")
            ? Optional.of(Duration.ofSeconds(Long.parseLong(value)))
            : HttpDates.parse(value).map(time -> Duration.between(Instant.now(), time));
    return wait.map(time -> time.compareTo(LONGEST_SHUN) > 0 ? LONGEST_SHUN : time)
        .map(time -> time.isNegative() ? Duration.ZERO : time);
  }

  private static String describe(ExecutionException failure) {
    if (ExceptionUtils.indexOfType(failure, UnresolvedAddressException.class) >= 0) {
      return "the host is unknown";
    }
    if (failure.getCause() instanceof ConnectException
        || failure.getCause() instanceof HttpTimeoutException) {
      return "no connection could be made";
    }
    return Failures.describe(failure);
  }

  private static CommandException refused(String problem) {
    return new CommandException(Exit.FINDING, problem, null);
  }
}
