package dev.jenaurn.fuseki.internal.config;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The properties of a configuration. {@code assembler.ttl} says what each one means. */
public enum ConfigProperty {
  ARCHIVE,
  DATASET,
  LOCATION_PROPERTY,
  NAMESPACES,
  BASE_URL,
  REDIRECT_TO_NAMED_HOSTS,
  MAX_WAITING_REQUESTS,
  MAX_WAITING_QUERIES,
  MAX_LOOKUPS,
  MAX_RDF_BYTES,
  EXAMPLE,
  DNS,

  NEAREST,
  TOLERANCE,
  MAX_DISTANCE,
  LIVE_FALLBACK,
  CACHE_TIME,
  ACCEPT_DAMAGED,
  CACHE_FOLDER,
  MAX_CACHE_BYTES,

  SOURCE,
  AUTHORIZATION,
  CONNECT_TIMEOUT,
  TIMEOUT,
  RETRIES,
  BACKOFF,
  REQUESTS_PER_MINUTE,
  FAILURES_BEFORE_PAUSE,
  PAUSE,
  USER_AGENT,
  PROXY,
  ALLOWED_HOST,
  MAX_BODY_BYTES,
  INDEX_FOLDER,

  AUTHORITY,
  PORT,
  HOST,
  CONTACT,
  PARENT,
  CHILD;

  public static final String NS = "https://w3id.org/jena-urn/fuseki#";
  public static final Node RESOLVER = NodeFactory.createURI(NS + "Resolver");

  static Optional<ConfigProperty> of(Node property) {
    return Arrays.stream(values()).filter(term -> term.node().equals(property)).findAny();
  }

  public static boolean isOurs(Node node) {
    return node.isURI() && node.getURI().startsWith(NS);
  }

  String localName() {
    return Pattern.compile("_(.)")
        .matcher(name().toLowerCase(Locale.ROOT))
        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }

  Node node() {
    return NodeFactory.createURI(NS + localName());
  }

  @Override
  public String toString() {
    return "res:" + localName();
  }
}
