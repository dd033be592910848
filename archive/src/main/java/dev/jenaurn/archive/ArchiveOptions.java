package dev.jenaurn.archive;

import static dev.jenaurn.internal.values.Copyable.require;

import dev.jenaurn.internal.values.Copyable;
import java.net.ProxySelector;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * How an archive is reached and read. Immutable: each {@code with} method gives a changed copy, and
 * throws {@link IllegalArgumentException} for a value that makes no sense.
 */
public final class ArchiveOptions {
  private static final ArchiveOptions DEFAULTS = new ArchiveOptions(new Values());
  private static final Duration LONGEST = Duration.ofDays(365);
  private static final Pattern HOST =
      Pattern.compile("([a-z0-9_][a-z0-9_.-]*|\\[[0-9a-f:.]+])(:[0-9]{1,5})?");

  private static final class Values extends Copyable<Values> {
    Duration connectTimeout = Duration.ofSeconds(10);
    Duration timeout = Duration.ofSeconds(60);
    int retries = 2;
    Duration backoff = Duration.ofMillis(500);
    OptionalInt requestsPerMinute = OptionalInt.empty();
    int failuresBeforePause = 5;
    Duration pause = Duration.ofSeconds(30);
    String userAgent = defaultUserAgent();
    @Nullable ProxySelector proxy;
    @Nullable String authorization;
    Set<String> allowedHosts = Set.of();
    long maxBodyBytes = 256L << 20;
    @Nullable Path indexFolder;
    Progress progress = (task, done, total) -> {};
    Consumer<Damage> damage = found -> LoggerFactory.getLogger(Archive.class).warn("{}", found);
    Consumer<String> warnings = text -> LoggerFactory.getLogger(Archive.class).warn("{}", text);
  }

  private final Values values;

  private ArchiveOptions(Values values) {
    this.values = values;
  }

  /** The options that each accessor names as its default. */
  public static ArchiveOptions defaults() {
    return DEFAULTS;
  }

  /** How long a connection may take to open; 10 seconds by default. */
  public Duration connectTimeout() {
    return values.connectTimeout;
  }

  /** A copy with another {@link #connectTimeout}, which must be positive. */
  public ArchiveOptions withConnectTimeout(Duration timeout) {
    return with(v -> v.connectTimeout = positive("the connect timeout", timeout));
  }

  /**
   * How long one replay, one page of an index or one TimeMap may take, with its redirects, retries
   * and body; 60 seconds by default. Time spent waiting for a turn under a rate limit, or by the
   * caller between reads, is not counted.
   */
  public Duration timeout() {
    return values.timeout;
  }

  /** A copy with another {@link #timeout}, which must be positive. */
  public ArchiveOptions withTimeout(Duration timeout) {
    return with(v -> v.timeout = positive("the timeout", timeout));
  }

  /** How often a request is tried again after a passing fault; twice by default. */
  public int retries() {
    return values.retries;
  }

  /** A copy with another number of {@link #retries}, from 0 to 20. */
  public ArchiveOptions withRetries(int retries) {
    require(retries >= 0 && retries <= 20, "retries must be from 0 to 20, not " + retries);
    return with(v -> v.retries = retries);
  }

  /** The wait before the first retry, doubled for each later one; half a second by default. */
  public Duration backoff() {
    return values.backoff;
  }

  /** A copy with another {@link #backoff}, which must be positive. */
  public ArchiveOptions withBackoff(Duration backoff) {
    return with(v -> v.backoff = positive("the back-off", backoff));
  }

  /**
   * The most requests that the archive is sent in a minute. Where absent, as by default, the
   * well-known public archives get a rate that is safe for them, and others get no limit.
   */
  public OptionalInt requestsPerMinute() {
    return values.requestsPerMinute;
  }

  /** A copy with a limit of at least one on {@link #requestsPerMinute}. */
  public ArchiveOptions withRequestsPerMinute(int requests) {
    require(requests > 0, "requests per minute must be at least 1, not " + requests);
    return with(v -> v.requestsPerMinute = OptionalInt.of(requests));
  }

  /** After how many failures in a row a server is left alone for {@link #pause}; 5 by default. */
  public int failuresBeforePause() {
    return values.failuresBeforePause;
  }

  /** How long a server that keeps failing is left alone; 30 seconds by default. */
  public Duration pause() {
    return values.pause;
  }

  /** A copy with another {@link #failuresBeforePause} and {@link #pause}, both positive. */
  public ArchiveOptions withPause(int afterFailures, Duration pause) {
    require(afterFailures > 0, "failures before a pause must be at least 1, not " + afterFailures);
    return with(
        v -> {
          v.failuresBeforePause = afterFailures;
          v.pause = positive("the pause", pause);
        });
  }

  /** The {@code User-Agent} header; by default {@code jena-urn} and its version. */
  public String userAgent() {
    return values.userAgent;
  }

  /** A copy with another {@link #userAgent}, in printable ASCII. */
  public ArchiveOptions withUserAgent(String userAgent) {
    return with(v -> v.userAgent = header("the user agent", userAgent));
  }

  /** Chooses the proxy. Where absent, as by default, Java's {@code http.proxyHost} rules hold. */
  public Optional<ProxySelector> proxy() {
    return Optional.ofNullable(values.proxy);
  }

  /** A copy that uses this {@link #proxy}, such as one from {@link ProxySelector#of}. */
  public ArchiveOptions withProxy(ProxySelector proxy) {
    return with(v -> v.proxy = Objects.requireNonNull(proxy));
  }

  /**
   * The value of the {@code Authorization} header. It goes only to the scheme, host and port of the
   * archive that is opened with these options, and into no message or log.
   */
  public Optional<String> authorization() {
    return Optional.ofNullable(values.authorization);
  }

  /** A copy with an {@link #authorization} such as {@code Bearer abc}, in printable ASCII. */
  public ArchiveOptions withAuthorization(String value) {
    return with(v -> v.authorization = header("the authorization header", value));
  }

  /**
   * The hosts, besides the archive's own, from which captures may be read; none by default. An
   * entry without a port allows the default ports of http and https.
   */
  public Set<String> allowedHosts() {
    return values.allowedHosts;
  }

  /**
   * A copy with these {@link #allowedHosts}, such as {@code example.org} or {@code
   * example.org:8080}.
   */
  public ArchiveOptions withAllowedHosts(Collection<String> hosts) {
    Set<String> checked =
        hosts.stream().map(ArchiveOptions::host).collect(Collectors.toUnmodifiableSet());
    return with(v -> v.allowedHosts = checked);
  }

  /** The most bytes that a body may have once it is decoded; 256 MiB by default. */
  public long maxBodyBytes() {
    return values.maxBodyBytes;
  }

  /** A copy with another {@link #maxBodyBytes}, which must be positive. */
  public ArchiveOptions withMaxBodyBytes(long bytes) {
    require(bytes > 0, "the limit on a body must be at least 1 byte, not " + bytes);
    return with(v -> v.maxBodyBytes = bytes);
  }

  /** Where the index of a local archive is kept. Where absent, the archive chooses. */
  public Optional<Path> indexFolder() {
    return Optional.ofNullable(values.indexFolder);
  }

  /** A copy with an {@link #indexFolder}, which is made when it is needed. */
  public ArchiveOptions withIndexFolder(Path folder) {
    return with(v -> v.indexFolder = Objects.requireNonNull(folder));
  }

  /** Hears how indexing goes; by default nothing does. */
  public Progress progress() {
    return values.progress;
  }

  /** A copy that reports to this {@link #progress}. */
  public ArchiveOptions withProgress(Progress progress) {
    return with(v -> v.progress = Objects.requireNonNull(progress));
  }

  /** Hears of each damaged place in local files; by default each is logged as a warning. */
  public Consumer<Damage> damage() {
    return values.damage;
  }

  /** A copy that reports {@link #damage} here. */
  public ArchiveOptions withDamage(Consumer<Damage> damage) {
    return with(v -> v.damage = Objects.requireNonNull(damage));
  }

  /**
   * Hears why requests must wait for a second or more, and of each body that turns out {@linkplain
   * Verification#MISMATCHED mismatched}; by default the log does.
   */
  public Consumer<String> warnings() {
    return values.warnings;
  }

  /** A copy that reports its {@link #warnings} here. */
  public ArchiveOptions withWarnings(Consumer<String> listener) {
    return with(v -> v.warnings = Objects.requireNonNull(listener));
  }

  private ArchiveOptions with(Consumer<Values> change) {
    return new ArchiveOptions(values.with(change));
  }

  private static String defaultUserAgent() {
    String version = ArchiveOptions.class.getPackage().getImplementationVersion();
    return version == null ? "jena-urn" : "jena-urn/" + version;
  }

  private static String host(String text) {
    String host = text.strip().toLowerCase(Locale.ROOT);
    require(
        HOST.matcher(host).matches(),
        "an allowed host is written as host or host:port, not as \"" + text + "\"");
    return host;
  }

  /** The message leaves the value out, as it may be a secret. */
  private static String header(String what, String value) {
    String text = value.strip();
    require(
        !text.isEmpty() && text.chars().allMatch(c -> c >= ' ' && c <= '~'),
        what + " must be one line of printable ASCII");
    return text;
  }

  private static Duration positive(String what, Duration time) {
    require(
        time.compareTo(Duration.ZERO) > 0 && time.compareTo(LONGEST) <= 0,
        what + " must be positive and at most a year, not " + time);
    return time;
  }
}
