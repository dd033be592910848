package dev.jenaurn.fuseki.internal.http;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A request ends in an error status. The message names the cause and is shown to the caller. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  private final int status;
  private final String title;
  private final LinkedHashMap<String, String> members = new LinkedHashMap<>();
  private Freshness freshness;
  private Duration retryAfter = Duration.ofSeconds(5);
  private transient Challenge challenge = response -> false;

  /** A way to ask the caller to log in. */
  @FunctionalInterface
  public interface Challenge {
    /** Answers 401 if a login could help, and says whether it did. */
    boolean send(HttpServletResponse response) throws IOException;
  }

  /** A refusal whose title names its kind in a few words. */
  public Refusal(int status, String title, String detail) {
    super(detail, null, false, false);
    this.status = status;
    this.title = title;
    this.freshness = status >= 500 ? Freshness.NO_STORE : Freshness.PRIVATE;
  }

  /** Adds a member to the problem's JSON form. */
  public Refusal with(String member, String value) {
    members.put(member, value);
    return this;
  }

  /** Says how long the refusal may be kept. */
  public Refusal with(Freshness kept) {
    freshness = kept;
    return this;
  }

  /** Says when to ask again after a 503. */
  public Refusal retryAfter(Duration wait) {
    retryAfter = wait;
    return this;
  }

  /** In whole seconds, rounded up. */
  public long retryAfterSeconds() {
    return Math.max(1, retryAfter.plusMillis(999).toSeconds());
  }

  /** Lets a request to log in take the place of this refusal. */
  public Refusal orChallenge(Challenge instead) {
    challenge = instead;
    return this;
  }

  /** Asks the caller to log in instead, if that could help, and says whether it did. */
  public boolean challenge(HttpServletResponse response) throws IOException {
    return challenge.send(response);
  }

  /** The HTTP status. */
  public int status() {
    return status;
  }

  /** The kind of refusal, the same for every request that meets it. */
  public String title() {
    return title;
  }

  /** The IRI that identifies this kind of refusal to programs, made from its title. */
  String type() {
    return "https://w3id.org/jena-urn/problem#"
        + title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
  }

  /** The cause, for this request. */
  public String detail() {
    return String.valueOf(getMessage());
  }

  /** How long the refusal may be kept. */
  public Freshness freshness() {
    return freshness;
  }

  /** What the caller can do about it. */
  public String advice() {
    return switch (status) {
      case 400, 414 ->
          "Correct it and try again. A name looks like urn:isbn:9780141036144 or"
              + " urn:duri:2001:http://www.ietf.org/.";
      case 403 -> "Ask the archive or this resolver's operator for access.";
      case 404 -> "Check the spelling, or try a later date.";
      case 410 -> "Try an earlier date, when it may still have been there.";
      case 502, 503, 504 -> "This does not mean that nothing is archived. Try again in a moment.";
      case 500 -> "Tell this resolver's operator: the server's log has the details.";
      default -> "Change the request and try again.";
    };
  }

  Map<String, String> members() {
    return members;
  }
}
