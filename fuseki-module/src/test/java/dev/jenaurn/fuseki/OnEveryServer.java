package dev.jenaurn.fuseki;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a class's tests on each stock Fuseki under each setup, as a caller who may read all. */
@ParameterizedClass(name = "{0} {1}")
@MethodSource("servers")
abstract class OnEveryServer {
  @Parameter(0)
  Stock stock;

  @Parameter(1)
  Setup setup;

  StockServer server;
  Client client;

  static Stream<Arguments> servers() {
    return Arrays.stream(Stock.values())
        .flatMap(stock -> Arrays.stream(Setup.values()).map(setup -> Arguments.of(stock, setup)));
  }

  @BeforeEach
  void connect() throws Exception {
    server = StockServer.shared(stock, setup);
    client = server.client().as(setup == Setup.OPEN ? null : "alice");
  }
}
