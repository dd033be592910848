package dev.jenaurn.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.format.LinkFormat;
import java.io.ByteArrayInputStream;
import java.net.http.HttpResponse;
import java.util.List;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A server's answer, read in the ways that tests need. */
record Reply(HttpResponse<byte[]> response) {
  int status() {
    return response.statusCode();
  }

  /** All values of a header, joined; empty if there is none. */
  String header(String name) {
    return String.join(", ", response.headers().allValues(name));
  }

  String location() {
    return header("Location");
  }

  String type() {
    return header("Content-Type").split(";", 2)[0];
  }

  String link(String relation) {
    return LinkFormat.parse(header("Link")).stream()
        .filter(link -> link.hasRel(relation))
        .map(Link::target)
        .findFirst()
        .orElse("");
  }

  String text() {
    return new String(response.body(), UTF_8);
  }

  /** The lines that are not comments. */
  List<String> uris() {
    return text().lines().filter(line -> !line.startsWith("#")).toList();
  }

  JsonObject json() {
    return JsonParser.parseString(text()).getAsJsonObject();
  }

  String detail() {
    return json().get("detail").getAsString();
  }

  Document html() {
    return Jsoup.parse(text());
  }

  Model rdf() {
    return RDFParser.source(new ByteArrayInputStream(response.body()))
        .lang(RDFLanguages.contentTypeToLang(type()))
        .errorHandler(ErrorHandlerFactory.errorHandlerStrictNoLogging)
        .toModel();
  }
}
