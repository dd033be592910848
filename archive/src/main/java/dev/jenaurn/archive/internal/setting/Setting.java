package dev.jenaurn.archive.internal.setting;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.internal.notation.Amounts;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.References;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one table of the settings of archives. {@code MAX_DISTANCE} is {@code res:maxDistance} in the
 * assembler and {@code urn:maxDistance} in a context. Its row gives the kind of its value, what it
 * sets in Java, and the command's flag if it has one.
 */
public enum Setting {
  NEAREST(
      rule(Amounts::flag, Resolver::withNearest),
      "--nearest",
      "Let a later capture win if it is nearer."),
  MAX_DISTANCE(
      rule(Amounts::duration, Resolver::withMaxDistance),
      "--max-distance TIME",
      "Take no capture further from the date, such as 90d."),
  TOLERANCE(
      rule(Amounts::duration, Resolver::withTolerance),
      "--tolerance TIME",
      "Count a capture this near as exact (default: 60s)."),
  ACCEPT_DAMAGED(
      rule(Amounts::flag, Resolver::withAcceptDamaged),
      "--accept-damaged",
      "Take a cut-off or corrupt capture as it is."),
  LIVE_FALLBACK(
      rule(Amounts::flag, Resolver::withLiveFallback),
      "--live",
      "Point at the live URL if nothing is archived."),
  CACHE_TIME(rule(Amounts::duration, Resolver::withCacheTime)),
  CACHE_FOLDER(rule(Amounts::path, Resolver::withDiskCache)),
  MAX_CACHE_BYTES(limit(Amounts::size)),
  MAX_LOOKUPS(
      limit(Amounts::count),
      "--max-lookups N",
      "Fail if the query looks up more names (default: 10000)."),
  MAX_RDF_BYTES(limit(Amounts::size)),
  ALLOWED_HOST(
      access(String::strip, Setting::allowing),
      "--allow-host HOST",
      "Also read captures that an archive lists on this host."),
  RETRIES(
      access(Amounts::count, ArchiveOptions::withRetries),
      "--retries N",
      "Try a request again this often (default: 2)."),
  BACKOFF(access(Amounts::duration, ArchiveOptions::withBackoff)),
  REQUESTS_PER_MINUTE(
      access(Amounts::count, ArchiveOptions::withRequestsPerMinute),
      "--rate N",
      "Send an archive at most N requests a minute."),
  FAILURES_BEFORE_PAUSE(access(Amounts::count, (o, count) -> o.withPause(count, o.pause()))),
  PAUSE(access(Amounts::duration, (o, time) -> o.withPause(o.failuresBeforePause(), time))),
  TIMEOUT(
      access(Amounts::duration, ArchiveOptions::withTimeout),
      "--timeout TIME",
      "Give a reply this long, with its redirects and body (default: 60s)."),
  CONNECT_TIMEOUT(
      access(Amounts::duration, ArchiveOptions::withConnectTimeout),
      "--connect-timeout TIME",
      "Wait this long for a connection (default: 10s)."),
  MAX_BODY_BYTES(
      access(Amounts::size, ArchiveOptions::withMaxBodyBytes),
      "--max-size SIZE",
      "Refuse a body larger than this (default: 256m)."),
  USER_AGENT(
      access(String::strip, ArchiveOptions::withUserAgent),
      "--user-agent TEXT",
      "The User-Agent to send."),
  PROXY(
      access(Setting::proxy, ArchiveOptions::withProxy),
      "--proxy HOST:PORT",
      "The HTTP proxy to use."),
  AUTHORIZATION(access(String::strip, ArchiveOptions::withAuthorization)),
  INDEX_FOLDER(
      access(Amounts::path, ArchiveOptions::withIndexFolder),
      "--index-folder DIR",
      "Keep the index of local archives here (default: in the user's cache).");

  /** A front that gives settings as text. */
  public interface Source {
    /** The values that are given for a setting. Only {@link #ALLOWED_HOST} may have several. */
    List<String> values(Setting setting);

    /** The failure for a wrong value, which names the setting as this front does. */
    RuntimeException mistake(Setting setting, String cause);
  }

  /** What a value does to a resolver, to the options of an archive, or to a bare number. */
  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final Effect<?> effect;

  private final String localName =
      Pattern.compile("_(.)")
          .matcher(name().toLowerCase(Locale.ROOT))
          .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));

  private final String flag;
  private final String help;

  private record Effect<T>(Class<T> target, BiFunction<T, String, T> apply) {}

  Setting(Effect<?> effect) {
    this(effect, "", "");
  }

  Setting(Effect<?> effect, String flag, String help) {
    this.effect = effect;
    this.flag = flag;
    this.help = help;
  }

  private static <V> Effect<Resolver> rule(
      Function<String, V> kind, BiFunction<Resolver, V, Resolver> with) {
    return new Effect<>(Resolver.class, (resolver, text) -> with.apply(resolver, kind.apply(text)));
  }

  private static <V> Effect<ArchiveOptions> access(
      Function<String, V> kind, BiFunction<ArchiveOptions, V, ArchiveOptions> with) {
    return new Effect<>(
        ArchiveOptions.class, (options, text) -> with.apply(options, kind.apply(text)));
  }

  private static Effect<Number> limit(Function<String, Number> kind) {
    return new Effect<>(Number.class, (unset, text) -> kind.apply(text));
  }

  /** Its name in the assembler and in a context, without the prefix. */
  public String localName() {
    return localName;
  }

  /** The command's flag, and after a space the label of its value if it takes one. */
  public String flag() {
    return flag;
  }

  /** What the command's help says of the flag. */
  public String help() {
    return help;
  }

  /** Some options, changed by all that a front says of how archives are reached. */
  public static ArchiveOptions options(ArchiveOptions start, Source source) {
    return applyAll(start, source);
  }

  /** What a front says of how archives are reached, as a value that can be compared. */
  public static List<List<String>> optionValues(Source source) {
    return Stream.of(values())
        .filter(setting -> setting.effect.target == ArchiveOptions.class)
        .map(source::values)
        .toList();
  }

  /** A resolver, changed by all that a front says of the rule and the caches. */
  public static Resolver resolver(Resolver start, Source source) {
    return MAX_CACHE_BYTES.limit(
        applyAll(start, source),
        source,
        (resolver, bytes) -> {
          List<String> folder = source.values(CACHE_FOLDER);
          Copyable.require(!folder.isEmpty(), "it needs " + CACHE_FOLDER.localName());
          return resolver.withDiskCache(Amounts.path(folder.get(0)), bytes);
        });
  }

  /** Hands the value of a limit, if it is given, to the method that sets it. */
  public <T> T limit(T start, Source source, BiFunction<T, Long, T> with) {
    return apply(
        start,
        source,
        (target, text) -> with.apply(target, this.<Number>changed(0, text).longValue()));
  }

  private static <T> T applyAll(T start, Source source) {
    T changed = start;
    for (Setting setting : values()) {
      if (setting.effect.target.isInstance(start)) {
        changed = setting.apply(changed, source, setting::changed);
      }
    }
    return changed;
  }

  @SuppressWarnings("unchecked") // The callers have checked the target's class.
  private <T> T changed(T target, String text) {
    return ((Effect<T>) effect).apply.apply(target, text);
  }

  private <T> T apply(T start, Source source, BiFunction<T, String, T> change) {
    T changed = start;
    for (String text : source.values(this)) {
      try {
        changed = change.apply(changed, text);
      } catch (IllegalArgumentException e) {
        throw source.mistake(this, String.valueOf(e.getMessage()));
      }
    }
    return changed;
  }

  private static ArchiveOptions allowing(ArchiveOptions options, String host) {
    return options.withAllowedHosts(
        Stream.concat(options.allowedHosts().stream(), Stream.of(host)).toList());
  }

  /** The message does not repeat the value, which may hold a password. */
  private static ProxySelector proxy(String text) {
    URI url =
        References.webUri(text.contains("://") ? text.strip() : "http://" + text.strip())
            .filter(uri -> uri.getPort() >= 0 && uri.getUserInfo() == null)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "a proxy is written as host:port, such as proxy.example:3128, and has no user"));
    return ProxySelector.of(InetSocketAddress.createUnresolved(url.getHost(), url.getPort()));
  }
}
