package dev.jenaurn.internal.rdf;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.Document;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.internal.term.TermMapper;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.IsoMatcher;
import org.jspecify.annotations.Nullable;

/**
 * A JSON-LD document. The processor gives no places, so a term's place is that of the first JSON
 * string with its text. Contexts are never fetched.
 */
final class JsonLdText {
  private record JsonString(String value, int start, int end, long line, long column) {}

  private final String text;
  private final @Nullable String base;
  private final JsonLdContexts contexts;
  private @Nullable String contextProblem;

  JsonLdText(String text, @Nullable String base, JsonLdContexts contexts) {
    this.text = text;
    this.base = base;
    this.contexts = contexts;
  }

  void read(TermListener listener, StreamRDF out) {
    Map<String, JsonString> first = new HashMap<>();
    if (listener != TermListener.NONE) {
      strings().forEach(string -> first.putIfAbsent(string.value(), string));
    }
    VerbatimProfile profile =
        new VerbatimProfile(
            null,
            (term, line, column) -> {
              JsonString place = first.get(textOf(term));
              listener.term(
                  term, place == null ? -1 : place.line(), place == null ? -1 : place.column());
            });
    JsonLdOptions options = new JsonLdOptions((url, ignored) -> context(url));
    // Otherwise a statement with a flawed name would be dropped.
    options.setUriValidation(UriValidationPolicy.SchemeOnly);
    options.setRdfDirection(JsonLdOptions.RdfDirection.I18N_DATATYPE);
    try {
      new LangJSONLD11(Lang.JSONLD, profile, profile.getErrorHandler())
          .read(
              new StringReader(text),
              base == null ? Iris.NO_BASE : base,
              null,
              out,
              Context.create().set(LangJSONLD11.JSONLD_OPTIONS, options));
    } catch (RiotException e) {
      if (e instanceof RiotParseException at
          && at.getOriginalMessage().contains("LOADING_DOCUMENT_FAILED")) {
        throw new RiotParseException(
            "the JSON is malformed or ends early", at.getLine(), at.getCol());
      }
      throw contextProblem == null ? e : new RiotException(contextProblem, e);
    }
  }

  private Document context(URI url) throws JsonLdError {
    String address = Iris.withoutBase(url.toString());
    try {
      String copy = contexts.find(address).orElse(null);
      if (copy != null || SchemaOrg.isContext(address)) {
        Document document =
            copy == null
                ? JsonDocument.of(SchemaOrg.context())
                : JsonDocument.of(new StringReader(copy));
        document.setDocumentUrl(url);
        return document;
      }
      contextProblem = "the JSON-LD context " + address + " is not fetched";
    } catch (IOException | JsonLdError e) {
      contextProblem =
          "the copy of the JSON-LD context " + address + " cannot be read: " + e.getMessage();
    }
    throw new JsonLdError(JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED, contextProblem);
  }

  /**
   * The document with the strings of changed terms replaced and all else as it was. Empty when that
   * does not give the changed RDF, as when a name is written with a prefix.
   */
  Optional<String> respell(TermMapper change) {
    Map<String, String> spellings = new HashMap<>();
    DatasetGraph wanted = DatasetGraphFactory.create();
    read(
        TermListener.NONE,
        ((TermMapper)
                (term, property) -> {
                  Node other = change.map(term, property);
                  if (!other.equals(term)) {
                    spellings.put(textOf(term), textOf(other));
                  }
                  return other;
                })
            .into(StreamRDFLib.dataset(wanted)));
    if (spellings.isEmpty()) {
      return Optional.of(text);
    }
    StringBuilder respelled = new StringBuilder(text.length());
    int copied = 0;
    for (JsonString string : strings()) {
      String spelling = spellings.get(string.value());
      if (spelling != null) {
        respelled.append(text, copied, string.start()).append(new JsonPrimitive(spelling));
        copied = string.end();
      }
    }
    String result = respelled.append(text, copied, text.length()).toString();
    DatasetGraph got = DatasetGraphFactory.create();
    new JsonLdText(result, base, contexts).read(TermListener.NONE, StreamRDFLib.dataset(got));
    return isSame(wanted, got) ? Optional.of(result) : Optional.empty();
  }

  private static boolean isSame(DatasetGraph a, DatasetGraph b) {
    return (a.stream().allMatch(b::contains) && b.stream().allMatch(a::contains))
        || IsoMatcher.isomorphic(a, b);
  }

  private static String textOf(Node term) {
    return term.isLiteral() ? term.getLiteralLexicalForm() : term.isURI() ? term.getURI() : "";
  }

  private List<JsonString> strings() {
    List<JsonString> strings = new ArrayList<>();
    long line = 1;
    int lineStart = 0;
    int next = 0;
    while (next < text.length()) {
      int start = next++;
      if (text.charAt(start) == '\n') {
        line++;
        lineStart = next;
      } else if (text.charAt(start) == '"') {
        while (next < text.length() && text.charAt(next) != '"') {
          next += text.charAt(next) == '\\' ? 2 : 1;
        }
        if (next++ < text.length()) {
          String value = unquote(text.substring(start, next));
          strings.add(new JsonString(value, start, next, line, start - lineStart + 1L));
        }
      }
    }
    return strings;
  }

  private static String unquote(String json) {
    try {
      return json.indexOf('\\') < 0
          ? json.substring(1, json.length() - 1)
          : JsonParser.parseString(json).getAsString();
    } catch (JsonParseException e) {
      // The processor reports it, with its place.
      return json;
    }
  }
}
