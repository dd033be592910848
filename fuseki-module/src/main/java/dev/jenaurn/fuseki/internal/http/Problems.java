package dev.jenaurn.fuseki.internal.http;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;

/** Sends a refusal as RFC 9457's JSON, as text or as a page. */
public final class Problems {
  private static final String PROBLEM = "application/problem+json";
  private static final List<String> TYPES =
      List.of(PROBLEM, Exchange.JSON, Exchange.TEXT, Exchange.HTML);

  /** Headers that may have been set for an answer which then could not be given. */
  private static final List<String> OF_THE_ANSWER =
      List.of("ETag", "Last-Modified", "Memento-Datetime", "Link", "Location");

  private Problems() {}

  /** Answers in the form that the caller prefers, or else in JSON. */
  public static void send(Exchange exchange, Refusal refusal) throws IOException {
    String type = exchange.prefer(TYPES).orElse(PROBLEM);
    switch (type) {
      case Exchange.HTML -> {
        Fields fields = Fields.of("title", refusal.title()).and("problem", fields(refusal));
        send(exchange, refusal, type, Templates.render("problem", exchange.addresses(), fields));
      }
      case Exchange.TEXT -> sendText(exchange, refusal);
      default -> send(exchange, refusal, PROBLEM, Json.write(json(refusal)));
    }
  }

  /** Answers with one line of text. */
  public static void sendText(Exchange exchange, Refusal refusal) throws IOException {
    send(exchange, refusal, Exchange.TEXT, refusal.title() + ": " + refusal.detail() + "\n");
  }

  /** Answers with the refusal's status and headers, and any body. */
  public static void send(Exchange exchange, Refusal refusal, String type, String body)
      throws IOException {
    OF_THE_ANSWER.forEach(header -> exchange.response().setHeader(header, null));
    if (refusal.status() == 503) {
      exchange.header("Retry-After", Long.toString(refusal.retryAfterSeconds()));
    }
    exchange.send(refusal.status(), type, body, refusal.freshness());
  }

  /** What a template shows of a refusal. */
  public static Fields fields(Refusal refusal) {
    return Fields.of("heading", refusal.title())
        .and("detail", refusal.detail())
        .and("advice", refusal.advice());
  }

  private static JsonObject json(Refusal refusal) {
    JsonObject json = new JsonObject();
    json.addProperty("type", refusal.type());
    json.addProperty("title", refusal.title());
    json.addProperty("status", refusal.status());
    json.addProperty("detail", refusal.detail());
    refusal.members().forEach(json::addProperty);
    return json;
  }
}
