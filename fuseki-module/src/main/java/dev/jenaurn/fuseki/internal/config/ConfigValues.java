package dev.jenaurn.fuseki.internal.config;

import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.apache.jena.atlas.lib.IRILib;
import org.apache.jena.graph.Node;

/** Reads the value of a property. Each reader throws with the cause if it is of another kind. */
public final class ConfigValues {
  private ConfigValues() {}

  /** A literal's text or an IRI. */
  public static String text(Node value) {
    if (value.isURI()) {
      return value.getURI();
    }
    if (!value.isLiteral() || value.getLiteralLexicalForm().isBlank()) {
      throw new IllegalArgumentException("the value must be a text that is not empty");
    }
    return value.getLiteralLexicalForm().strip();
  }

  public static String iri(Node value) {
    if (!value.isURI()) {
      throw expected("an IRI", value);
    }
    return value.getURI();
  }

  /** A text, or the path of a {@code file:} IRI, which is relative to the configuration file. */
  static String textOrPath(Node value) {
    String text = text(value);
    return value.isURI() && text.startsWith("file:") ? IRILib.IRIToFilename(text) : text;
  }

  public static Path path(Node value) {
    return Path.of(textOrPath(value));
  }

  public static boolean flag(Node value) {
    return switch (text(value).toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw expected("true or false", value);
    };
  }

  public static int count(Node value) {
    long number = size(value);
    if (number != (int) number) {
      throw expected("a whole number below 2,147,483,648", value);
    }
    return (int) number;
  }

  public static long size(Node value) {
    try {
      return Long.parseLong(text(value));
    } catch (NumberFormatException e) {
      throw expected("a whole number", value);
    }
  }

  /** A number of seconds, or a duration as ISO 8601 and {@code xsd:duration} write it. */
  public static Duration duration(Node value) {
    String text = text(value);
    try {
      return text.matches("[0-9]*\\.?[0-9]+")
          ? Duration.ofMillis(new BigDecimal(text).movePointRight(3).longValueExact())
          : Duration.parse(text);
    } catch (DateTimeParseException | ArithmeticException e) {
      throw expected(
          "a number of seconds, or days and less as in \"PT1M30S\" and \"P365D\"", value);
    }
  }

  static ProxySelector proxy(Node value) {
    String text = text(value);
    // Neither message repeats the value, which may hold a password.
    URI url;
    try {
      url = URI.create(text.contains("://") ? text : "http://" + text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("a proxy is written as host:port");
    }
    if (!url.getScheme().equals("http") || url.getPort() < 0 || url.getUserInfo() != null) {
      throw new IllegalArgumentException("a proxy is written as host:port, and has no user");
    }
    return ProxySelector.of(InetSocketAddress.createUnresolved(url.getHost(), url.getPort()));
  }

  private static IllegalArgumentException expected(String kind, Node value) {
    return new IllegalArgumentException("the value must be " + kind + ", not " + value);
  }
}
