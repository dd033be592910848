package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.ResolverConfig.plus;
import static dev.jenaurn.internal.values.Copyable.require;

import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.name.DnsName;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A resolver for {@code urn:dns:AUTHORITY:ELEMENT} by the protocol of draft-ietf-uri-yaurn-00.
 * Immutable: each {@code with} method gives a changed copy, and throws {@link
 * IllegalArgumentException} for a value that makes no sense.
 */
public final class DnsConfig {
  private static final class Values extends Copyable<Values> {
    List<String> authorities = List.of();
    int port = 4500;
    @Nullable String host;
    @Nullable String contact;
    List<String> parents = List.of();
    List<String> children = List.of();
  }

  private final Values values;

  private DnsConfig(Values values) {
    this.values = values;
  }

  /**
   * Returns the settings of a resolver on port 4500 for one authority, such as {@code
   * library.example}.
   *
   * @throws IllegalArgumentException if the authority is not a domain name
   */
  public static DnsConfig of(String authority) {
    return new DnsConfig(new Values()).withAuthority(authority);
  }

  /** The domains whose names are resolved. A request's {@code Host} chooses, or else the first. */
  public List<String> authorities() {
    return values.authorities;
  }

  /**
   * Returns a copy that also resolves the names of this domain.
   *
   * @throws IllegalArgumentException if it is not a domain name
   */
  public DnsConfig withAuthority(String domain) {
    return with(v -> v.authorities = plus(v.authorities, domain(domain)));
  }

  /** The port to listen on; 0 stands for any free one. */
  public int port() {
    return values.port;
  }

  /**
   * Returns a copy that listens on another port than 4500, or on any free one for 0.
   *
   * @throws IllegalArgumentException unless the port is from 0 to 65,535
   */
  public DnsConfig withPort(int port) {
    require(port >= 0 && port <= 65_535, "a port is from 0 to 65,535, not " + port);
    return with(v -> v.port = port);
  }

  /** The address to listen on. Where absent, it is the one on which Fuseki listens. */
  public Optional<String> host() {
    return Optional.ofNullable(values.host);
  }

  /**
   * Returns a copy that listens on this host name or IP address.
   *
   * @throws IllegalArgumentException if it is blank
   */
  public DnsConfig withHost(String host) {
    require(!host.isBlank(), "the host is empty");
    return with(v -> v.host = host.strip());
  }

  /** The URL that {@code urn+m} gives. Where absent, it gives its own address. */
  public Optional<String> contact() {
    return Optional.ofNullable(values.contact);
  }

  /**
   * Returns a copy with a contact, such as {@code mailto:names@library.example}.
   *
   * @throws IllegalArgumentException if it is not an absolute URL
   */
  public DnsConfig withContact(String url) {
    require(
        Uris.normalize(url).isPresent(),
        "a contact is a URL, such as mailto:…, not \"" + url + '"');
    return with(v -> v.contact = url.strip());
  }

  /** The authorities that authorized this one, which {@code urn+p} lists. */
  public List<String> parents() {
    return values.parents;
  }

  /**
   * Returns a copy with this domain added to the {@link #parents}.
   *
   * @throws IllegalArgumentException if it is not a domain name
   */
  public DnsConfig withParent(String domain) {
    return with(v -> v.parents = plus(v.parents, domain(domain)));
  }

  /** The authorities that this one authorized, which {@code urn+c} lists. */
  public List<String> children() {
    return values.children;
  }

  /**
   * Returns a copy with this domain added to the {@link #children}.
   *
   * @throws IllegalArgumentException if it is not a domain name
   */
  public DnsConfig withChild(String domain) {
    return with(v -> v.children = plus(v.children, domain(domain)));
  }

  private DnsConfig with(Consumer<Values> change) {
    return new DnsConfig(values.with(change));
  }

  private static String domain(String text) {
    return Urn.tryParse("urn:dns:" + text + ":x")
        .flatMap(DnsName::from)
        .filter(name -> name.element().equals("x"))
        .map(DnsName::host)
        .orElseThrow(() -> new IllegalArgumentException('"' + text + "\" is not a domain name"));
  }
}
