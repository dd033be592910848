package dev.jenaurn.archive.provider;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.format.Urc0;
import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.provider.Answer.Location;
import dev.jenaurn.archive.provider.Answer.Outcome;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.name.DnsName;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpTimeoutException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The requests for one name, from the first to the end of its redirects, in either protocol. */
final class Inquiry {
  static final int MAX_REDIRECTS = 10;

  private static final String LISTS = "text/uri-list, text/urc-0;q=0.9, text/plain;q=0.5";
  private static final String URC = "text/urc-0, text/plain;q=0.5, text/html;q=0.4";
  private static final Pattern NAME_IN_REASON = Pattern.compile("(?i)<urn:[^>]+>|\\burn:\\S+");
  private static final Pattern LOCATING_SERVICE = Pattern.compile("(?i)(.*/uri-res/)[NI]2Ls?");

  private final ArchiveOptions options;
  private final Transport transport;
  private final Deadline deadline;
  private final boolean chosenByUser;
  private final List<Urn> names = new ArrayList<>();
  private final Set<String> asked = new HashSet<>();
  private Server server;
  private Urn name;

  /** Begins at the server that the user chose, or else at the name's own provider. */
  Inquiry(Urn name, @Nullable Server chosen, ArchiveOptions options) {
    this.options = options;
    this.transport = new Transport(options);
    this.deadline = transport.deadline();
    this.chosenByUser = chosen != null;
    this.name = name.normalize();
    this.server = chosen != null ? chosen : Server.providerOf(name).orElseThrow();
    names.add(this.name);
  }

  Answer run() throws IOException {
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (!asked.add(server.base() + name.key())) {
        throw failure("redirects in a loop");
      }
      ProviderReply reply = server.speaksDns() ? askDns() : askRfc2169();
      if (!reply.isRedirect()) {
        Answer answer = answer(reply);
        if (movesToListedName(answer.locations())) {
          continue;
        }
        return answer;
      }
      Optional<String> location = follow(reply);
      if (location.isPresent()) {
        return new Answer(Outcome.FOUND, names, List.of(new Location(location.get(), "")), "");
      }
    }
    throw failure("redirects more than " + MAX_REDIRECTS + " times");
  }

  /** A list whose one location is another name is as good as a redirect to it. */
  private boolean movesToListedName(List<Location> locations) {
    Urn other =
        locations.size() == 1
            ? Urn.tryParse(locations.get(0).url()).map(Urn::normalize).orElse(null)
            : null;
    Server next = other == null ? null : serverFor(other).orElse(null);
    if (other == null || next == null) {
      return false;
    }
    moveTo(next, other);
    return true;
  }

  /** Many resolvers offer N2L alone. */
  private ProviderReply askRfc2169() throws IOException {
    String query = name.toString().replaceFirst("#.*", "");
    ProviderReply list = get(server.base().getRawPath() + "N2Ls?" + query, LISTS);
    boolean unsupported = Set.of(400, 404, 405, 406, 501).contains(list.status);
    return unsupported || (list.status == 200 && locations(list).isEmpty())
        ? get(server.base().getRawPath() + "N2L?" + query, LISTS)
        : list;
  }

  /** The draft's request line has no slash, which most servers of today refuse. */
  private ProviderReply askDns() throws IOException {
    String element = DnsName.from(name).orElseThrow().element();
    String path = server.base().getRawPath();
    // With a colon, a server would take the element for an absolute URI.
    if (path.equals("/") && !element.contains(":") && transport.proxy(server.base()).isEmpty()) {
      ProviderReply reply = get(element, URC);
      if (reply.status != 400 && reply.status != 404) {
        return reply;
      }
    }
    return get(path + element, URC);
  }

  private ProviderReply get(String target, String accept) throws IOException {
    try {
      Map<String, String> headers =
          transport.request(server.base()).with("Accept", accept).headers();
      Transport.Request request =
          new Transport.Request(server.base(), Percent.ascii(target), headers, null);
      return new ProviderReply(transport.send(request, deadline), server.speaksDns());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for " + who());
    } catch (HttpTimeoutException e) {
      throw (IOException)
          new SocketTimeoutException(who() + " did not answer in time").initCause(e);
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException(who() + " " + Transport.describe(e), e);
    }
  }

  /** Moves on to the next request, or gives the location at which the inquiry ends. */
  private Optional<String> follow(ProviderReply reply) throws IOException {
    Matcher inReason = NAME_IN_REASON.matcher(reply.reason);
    Optional<Urn> other =
        (inReason.find() ? Urn.tryParse(inReason.group()) : Optional.<Urn>empty())
            .or(() -> Urn.tryParse(reply.location))
            .map(Urn::normalize);
    if (other.isPresent()) {
      Optional<Server> next = serverFor(other.get());
      next.ifPresent(found -> moveTo(found, other.get()));
      return next.isPresent() ? Optional.empty() : other.map(Urn::toString);
    } else if (reply.location.isEmpty()) {
      throw failure("redirects without saying where");
    }
    URI url;
    try {
      url = server.base().resolve(reply.location);
    } catch (IllegalArgumentException notStrictlyAUri) {
      return Optional.of(
          Uris.normalize(reply.location).orElseThrow(() -> failure("redirects to no URL")));
    }
    if (server.speaksDns() || !server.holds(url) || url.getRawQuery() == null) {
      return Optional.of(url.toString());
    }
    Matcher service = LOCATING_SERVICE.matcher(url.getRawPath());
    Optional<Urn> inQuery = Urn.tryParse(url.getRawQuery());
    if (!service.matches() || inQuery.isEmpty()) {
      return Optional.of(url.toString());
    }
    URI base = URI.create(url.getScheme() + "://" + url.getRawAuthority() + service.group(1));
    moveTo(new Server(base, false), inQuery.get().normalize());
    return Optional.empty();
  }

  /** Who may be asked about a name that a redirect gave: no host that the user has not named. */
  private Optional<Server> serverFor(Urn other) {
    if (chosenByUser && !server.speaksDns()) {
      return Optional.of(server);
    }
    Optional<Server> provider = Server.providerOf(other);
    Optional<Server> present = Server.providerOf(name);
    // A urn:dns request leaves the host out, so another host's name must not go to this server.
    if (provider.isPresent() && provider.equals(present)) {
      return Optional.of(server);
    }
    return provider.filter(
        next ->
            options.allowedHosts().contains(next.host())
                || (!chosenByUser && next.host().equals(server.host())));
  }

  private void moveTo(Server next, Urn other) {
    if (!other.equals(name)) {
      names.add(other);
    }
    server = next;
    name = other;
  }

  private Answer answer(ProviderReply reply) throws IOException {
    if (reply.status == 404 || reply.status == 410) {
      return new Answer(reply.status == 404 ? Outcome.UNKNOWN : Outcome.GONE, names, List.of(), "");
    } else if (reply.status != 200) {
      throw failure(("answers " + reply.status + " " + reply.reason).strip());
    }
    List<Location> locations = locations(reply);
    boolean forPeople = Set.of("text/plain", "text/html").contains(reply.mediaType());
    String text = forPeople && locations.isEmpty() ? reply.text().strip() : "";
    if (!server.speaksDns() && !text.isEmpty()) {
      throw failure("answers with a page and no location");
    }
    Outcome outcome = locations.isEmpty() && text.isEmpty() ? Outcome.UNKNOWN : Outcome.FOUND;
    return new Answer(outcome, names, locations, text);
  }

  private List<Location> locations(ProviderReply reply) throws IOException {
    switch (reply.mediaType()) {
      case Urc0.MEDIA_TYPE -> {
        try {
          return Urc0.parse(reply.body()).stream()
              .map(part -> new Location(part.url(), part.description()))
              .toList();
        } catch (IllegalArgumentException e) {
          throw new IOException(who() + " answers bad " + e.getMessage(), e);
        }
      }
      case "text/uri-list", "text/plain" -> {
        List<String> lines =
            reply
                .text()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        boolean isList =
            reply.mediaType().equals("text/uri-list")
                || lines.stream().allMatch(line -> line.matches("[A-Za-z][\\w+.-]*:\\S+"));
        return isList ? lines.stream().map(line -> new Location(line, "")).toList() : List.of();
      }
      case "text/html" -> {
        return List.of();
      }
      default -> throw failure("answers in " + reply.mediaType() + ", which holds no locations");
    }
  }

  private String who() {
    return "the resolver at " + server.base().getRawAuthority() + ", asked for " + name + ",";
  }

  private IOException failure(String what) {
    return new IOException(who() + " " + what);
  }
}
