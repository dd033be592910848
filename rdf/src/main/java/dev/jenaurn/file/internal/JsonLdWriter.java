package dev.jenaurn.file.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.internal.values.References;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.atlas.io.AWriter;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.riot.Lang;
import org.jspecify.annotations.Nullable;

/**
 * JSON-LD with whole IRIs, and one line for each run of statements about a subject.
 *
 * <p>The prefixes come last, as only then is it known which are safe: one called {@code urn} would
 * turn every URN into a compact IRI.
 */
final class JsonLdWriter extends RdfWriter {
  private static final int LONGEST_RUN = 1000;

  private final AWriter out;
  private final Map<String, String> prefixes = new LinkedHashMap<>();
  private final Set<String> schemes = new HashSet<>();
  private JsonObject run = new JsonObject();
  private int runLength;
  private @Nullable Node runGraph;
  private @Nullable Node runSubject;
  private String separator = "\n  ";

  JsonLdWriter(OutputStream stream) {
    super(Lang.JSONLD);
    out = IO.wrapUTF8(stream);
    out.print("{\"@graph\": [");
  }

  @Override
  public void prefix(String prefix, String iri) {
    if (References.hasScheme(prefix + ":") && References.hasScheme(iri)) {
      prefixes.put(prefix, id(iri));
    }
  }

  @Override
  void write(@Nullable Node graph, Triple triple) {
    if (!triple.getSubject().equals(runSubject)
        || !Objects.equals(graph, runGraph)
        || runLength == LONGEST_RUN) {
      endRun();
      runGraph = graph;
      runSubject = triple.getSubject();
      run = json(runSubject);
    }
    String property = triple.getPredicate().getURI();
    if (!References.hasScheme(property)) {
      throw cannotHold("the relative property <" + property + ">");
    }
    if (!run.has(id(property))) {
      run.add(property, new JsonArray());
    }
    run.getAsJsonArray(property).add(json(triple.getObject()));
    runLength++;
  }

  private JsonObject json(Node term) {
    JsonObject json = new JsonObject();
    if (!term.isLiteral()) {
      json.addProperty("@id", term.isBlank() ? "_:" + term.getBlankNodeLabel() : id(term.getURI()));
      return json;
    }
    json.addProperty("@value", term.getLiteralLexicalForm());
    if (!term.getLiteralLanguage().isEmpty()) {
      json.addProperty("@language", term.getLiteralLanguage());
      if (term.getLiteralBaseDirection() != null) {
        json.addProperty("@direction", term.getLiteralBaseDirection().direction());
      }
    } else if (!Util.isSimpleString(term)) {
      json.addProperty("@type", id(term.getLiteralDatatypeURI()));
    }
    return json;
  }

  private String id(String iri) {
    if (References.hasScheme(iri)) {
      schemes.add(iri.substring(0, iri.indexOf(':')));
    }
    return iri;
  }

  private void endRun() {
    if (runLength == 0) {
      return;
    }
    JsonObject line = run;
    if (runGraph != null) {
      line = json(runGraph);
      line.add("@graph", run);
    }
    out.print(separator + line);
    separator = ",\n  ";
    runLength = 0;
  }

  @Override
  public void end() {
    endRun();
    prefixes.keySet().removeAll(schemes);
    JsonObject context = new JsonObject();
    prefixes.forEach(context::addProperty);
    out.print("\n], \"@context\": " + context + "}\n");
    out.flush();
  }
}
