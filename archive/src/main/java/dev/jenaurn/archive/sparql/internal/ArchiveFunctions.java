package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.sparql.UrnCallException;
import dev.jenaurn.vocab.URN;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.Function;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.util.Context;

/**
 * {@code urn:resolve}, {@code urn:similarity}, {@code urn:capture} and {@code urn:history}, under
 * both prefixes.
 */
final class ArchiveFunctions {
  private static final List<String> RESOLVE = List.of(URN.NS + "resolve", "urn:resolve");
  private static final List<String> SIMILARITY = List.of(URN.NS + "similarity", "urn:similarity");
  private static final Map<String, UpcomingLookup.Kind> PROPERTIES =
      Map.of(
          URN.NS + "capture",
          UpcomingLookup.Kind.CAPTURE,
          "urn:capture",
          UpcomingLookup.Kind.CAPTURE,
          URN.NS + "history",
          UpcomingLookup.Kind.HISTORY,
          "urn:history",
          UpcomingLookup.Kind.HISTORY);

  private ArchiveFunctions() {}

  static void register() throws ReflectiveOperationException {
    for (String iri : RESOLVE) {
      VersionGuard.registerFunction(
          iri, same -> new Call("urn:resolve", 1, ArchiveFunctions::resolve));
    }
    for (String iri : SIMILARITY) {
      VersionGuard.registerFunction(
          iri, same -> new Call("urn:similarity", 2, ArchiveFunctions::similarity));
    }
    PROPERTIES.forEach(
        (iri, kind) -> PropertyFunctionRegistry.get().put(iri, same -> property(kind)));
  }

  private static ArchiveProperty property(UpcomingLookup.Kind kind) {
    if (kind == UpcomingLookup.Kind.CAPTURE) {
      return new ArchiveProperty(
          kind,
          "?name urn:capture (?location ?dateTime ?match ?verified)",
          ArchiveFunctions::capture);
    }
    return new ArchiveProperty(
        kind, "?url urn:history (?duri ?dateTime ?digest)", ArchiveFunctions::history);
  }

  /** Whether a function looks its arguments up in the archives. */
  static boolean looksUp(ExprFunction call) {
    String iri = call.getFunctionIRI();
    return iri != null && (RESOLVE.contains(iri) || SIMILARITY.contains(iri));
  }

  static Optional<UpcomingLookup.Kind> kindOfProperty(Node predicate) {
    return Optional.ofNullable(predicate.isURI() ? PROPERTIES.get(predicate.getURI()) : null);
  }

  private static Stream<List<Node>> capture(ArchiveSession session, Node subject) {
    return QueryArguments.name(subject).map(session::resolve).stream()
        .flatMap(
            resolution ->
                session.location(resolution).stream()
                    .map(
                        location ->
                            resolution instanceof Resolution.Found found
                                ? List.of(
                                    location,
                                    dateTime(found.capture().time()),
                                    text(found.match().toString()),
                                    NodeValue.booleanReturn(found.isVerified()).asNode())
                                : List.of(location, Node.ANY, text("live"), Node.ANY)));
  }

  private static Stream<List<Node>> history(ArchiveSession session, Node subject) {
    return QueryArguments.url(subject).stream()
        .flatMap(url -> session.history(url).stream())
        .map(
            capture ->
                List.of(
                    NodeFactory.createURI(Duri.of(capture.url(), capture.time()).toString()),
                    dateTime(capture.time()),
                    capture.digest().map(ArchiveFunctions::text).orElse(Node.ANY)));
  }

  private static Node dateTime(Instant time) {
    return NodeFactory.createLiteralDT(time.toString(), XSDDatatype.XSDdateTime);
  }

  private static Node text(String text) {
    return NodeFactory.createLiteralString(text);
  }

  private static DatedName name(Expr argument, Binding row, FunctionEnv env) {
    Node term = argument.eval(row, env).asNode();
    return QueryArguments.name(term)
        .orElseThrow(() -> new ExprEvalException("not a dated name: " + term));
  }

  private static NodeValue similarity(ArchiveSession session, List<DatedName> names) {
    return session
        .similarity(names.get(0), names.get(1))
        .map(NodeValue::makeDouble)
        .orElseThrow(() -> new ExprEvalException("one of the names has no capture"));
  }

  private static NodeValue resolve(ArchiveSession session, List<DatedName> names) {
    Resolution resolution = session.resolve(names.get(0));
    return session
        .location(resolution)
        .map(NodeValue::makeNode)
        .orElseThrow(() -> new ExprEvalException(resolution.message()));
  }

  private record Call(
      String label, int arity, BiFunction<ArchiveSession, List<DatedName>, NodeValue> body)
      implements Function {
    @Override
    public void build(String iri, ExprList args, Context context) {
      if (args.size() != arity) {
        String wanted = arity == 1 ? "one argument" : "two arguments";
        throw new UrnCallException(label + " takes " + wanted + ", not " + args.size());
      }
    }

    @Override
    public NodeValue exec(Binding row, ExprList args, String iri, FunctionEnv env) {
      List<DatedName> names = args.getList().stream().map(arg -> name(arg, row, env)).toList();
      return body.apply(ArchiveSession.of(env.getContext()), names);
    }
  }
}
