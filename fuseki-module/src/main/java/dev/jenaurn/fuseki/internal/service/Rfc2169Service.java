package dev.jenaurn.fuseki.internal.service;

import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The services of RFC 2169. */
enum Rfc2169Service {
  N2L,
  N2LS,
  N2R,
  N2RS,
  N2C,
  N2NS,
  L2NS,
  L2LS,
  L2C,
  /** RFC 2483's service for one other name, which RFC 2169 lacks. */
  N2N;

  /**
   * The service that a route names, in any letter case. RFC 2483's {@code I2…} names take a name or
   * a URL, and mean the service for the one that was given.
   */
  static Optional<Rfc2169Service> of(String route, BooleanSupplier operandIsUrl) {
    return Optional.ofNullable(
        switch (route.toUpperCase(Locale.ROOT)) {
          case "N2L", "I2L" -> N2L;
          case "N2LS" -> N2LS;
          case "N2R", "I2R" -> N2R;
          case "N2RS", "I2RS" -> N2RS;
          case "N2C" -> N2C;
          case "N2NS" -> N2NS;
          case "L2NS" -> L2NS;
          case "L2LS" -> L2LS;
          case "L2C" -> L2C;
          case "I2LS" -> operandIsUrl.getAsBoolean() ? L2LS : N2LS;
          case "I2NS" -> operandIsUrl.getAsBoolean() ? L2NS : N2NS;
          case "I2C", "I2CS" -> operandIsUrl.getAsBoolean() ? L2C : N2C;
          case "I2N" -> N2N;
          default -> null;
        });
  }

  boolean takesUrl() {
    return this == L2NS || this == L2LS || this == L2C;
  }
}
