package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.internal.values.References;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Chooses proxies by {@code HTTPS_PROXY}, {@code HTTP_PROXY} and {@code NO_PROXY}, as curl does,
 * and none for loopback. Java's own settings come first.
 */
final class ProxyVariables extends ProxySelector {
  private static final Pattern LOOPBACK =
      Pattern.compile("(.+\\.)?localhost\\.?|127(\\.\\d+){3}|[0:]+1");
  private static final Pattern LITERAL =
      Pattern.compile("\\d+(\\.\\d+){3}|[0-9a-f]*:[0-9a-f]*:[0-9a-f:.]*");

  private final Function<String, Optional<String>> variables;

  /** A proxy with what Java's own class cannot hold. */
  static final class Named extends Proxy {
    final String scheme;
    final Optional<String> authorization;

    private Named(URI url) {
      super(
          Type.HTTP,
          InetSocketAddress.createUnresolved(
              url.getHost(),
              url.getPort() < 0 && url.getScheme().equals("http") ? 1080 : Addresses.port(url)));
      this.scheme = url.getScheme();
      this.authorization = Addresses.basicAuthorization(url);
    }
  }

  ProxyVariables(Function<String, Optional<String>> variables) {
    this.variables = variables;
  }

  /** A wrong value is an {@link IllegalArgumentException}, which does not repeat its password. */
  @Override
  public List<Proxy> select(URI uri) {
    String scheme = uri.getScheme().toLowerCase(Locale.ROOT);
    String name = scheme.toUpperCase(Locale.ROOT) + "_PROXY";
    Optional<String> value = variable(name).map(String::strip);
    if (value.isEmpty()
        || System.getProperty(scheme + ".proxyHost") != null
        || Boolean.getBoolean("java.net.useSystemProxies")) {
      return ProxySelector.getDefault().select(uri);
    }
    String host = unbracketed(Addresses.host(uri));
    if (LOOPBACK.matcher(host).matches()
        || Stream.of(StringUtils.split(variable("NO_PROXY").orElse(""), ", "))
            .anyMatch(
                entry -> excludes(entry.toLowerCase(Locale.ROOT), host, Addresses.port(uri)))) {
      return List.of(Proxy.NO_PROXY);
    }
    URI url =
        References.webUri(value.get().contains("://") ? value.get() : "http://" + value.get())
            .orElseThrow(
                () -> new IllegalArgumentException(name + " is not the URL of an HTTP proxy"));
    return List.of(new Named(url));
  }

  private Optional<String> variable(String name) {
    return variables.apply(name.toLowerCase(Locale.ROOT)).or(() -> variables.apply(name));
  }

  private static String unbracketed(String host) {
    return StringUtils.replaceChars(host, "[]", "");
  }

  /** An entry is a star, a domain with or without a port, an address, or a range of addresses. */
  private static boolean excludes(String entry, String host, int port) {
    String[] range = unbracketed(entry).split("/", 2);
    if (LITERAL.matcher(host).matches() && LITERAL.matcher(range[0]).matches()) {
      try {
        byte[] own = InetAddress.getByName(host).getAddress();
        byte[] other = InetAddress.getByName(range[0]).getAddress();
        int free =
            range.length == 1 ? 0 : 8 * own.length - NumberUtils.toInt(range[1], 8 * own.length);
        return own.length == other.length
            && new BigInteger(1, own).xor(new BigInteger(1, other)).bitLength() <= free;
      } catch (UnknownHostException malformed) {
        return false;
      }
    }
    String domain = "." + StringUtils.stripStart(range[0], "*.");
    return entry.equals("*")
        || ("." + host).endsWith(domain)
        || ("." + host + ":" + port).endsWith(domain);
  }

  @Override
  public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {}
}
