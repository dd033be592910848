package dev.jenaurn.sparql.internal.function;

import static dev.jenaurn.sparql.internal.function.FunctionCall.error;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Flaw;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import dev.jenaurn.sparql.UrnCallException;
import dev.jenaurn.sparql.UrnSettings;
import dev.jenaurn.vocab.URN;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.util.Context;

/** The SPARQL functions that need no archive. */
public final class UrnFunctions {
  /** Each function answers under the ontology's namespace, and under plain {@code urn:}. */
  static final List<String> PREFIXES = List.of(URN.NS, "urn:");

  private static final List<Definition> TABLE =
      List.of(
          new Definition("normalize", 1, UrnFunctions::normalize),
          new Definition("equiv", 2, call -> bool(call.name(0).isEquivalentTo(call.name(1)))),
          new Definition("tdbDescribes", 2, UrnFunctions::tdbDescribes),
          new Definition("key", 1, call -> string(call.name(0).key())),
          new Definition("isValid", 1, UrnFunctions::isValid),
          new Definition("problem", 1, UrnFunctions::problem),
          new Definition("nid", 1, call -> string(call.name(0).nid())),
          new Definition("nss", 1, call -> string(call.name(0).nss())),
          new Definition("duri", 2, call -> iri(mint(call))),
          new Definition("tdb", 2, call -> iri(mint(call).toTdb())),
          new Definition(
              "fdc", 3, call -> iri(Minting.fdc(call.text(0), call.value(1), call.value(2)))),
          new Definition("toDuri", 1, call -> iriOrError(Counterparts.duri(call.name(0)))),
          new Definition("toTdb", 1, call -> iriOrError(Counterparts.tdb(call.name(0)))),
          new Definition("uri", 1, call -> iriOrError(Counterparts.uri(call.name(0)))),
          new Definition("dateTime", 1, UrnFunctions::dateTime),
          new Definition("fromUrl", 1, call -> iriOrError(call.namespaces().fromUrl(call.text(0)))),
          new Definition("toUrl", 1, call -> iriOrError(call.name(0).toUrl())),
          new Definition("URN", 1, call -> cast(call, UrnDatatype.URN)),
          new Definition("DURI", 1, call -> cast(call, UrnDatatype.DURI)),
          new Definition("TDB", 1, call -> cast(call, UrnDatatype.TDB)),
          new Definition("FDC", 1, call -> cast(call, UrnDatatype.FDC)));

  private UrnFunctions() {}

  /**
   * Registers each function, and the property function {@code tdbDescribes}, under both prefixes.
   */
  public static void register() throws ReflectiveOperationException {
    for (String prefix : PREFIXES) {
      for (Definition definition : TABLE) {
        VersionGuard.registerFunction(prefix + definition.name(), definition);
      }
      PropertyFunctionRegistry.get()
          .put(prefix + "tdbDescribes", iri -> new TdbDescribesProperty());
    }
  }

  /** Whether an IRI may be that of one of our functions. It is quick, and may wrongly say yes. */
  public static boolean hasOurPrefix(String iri) {
    return PREFIXES.stream().anyMatch(iri::startsWith);
  }

  /** The local name of the function of this table that an expression calls in a context. */
  public static Optional<String> calledBy(Expr expr, Context context) {
    if (!(expr instanceof E_Function call)) {
      return Optional.empty();
    }
    String iri = call.getFunctionIRI();
    FunctionRegistry registry =
        Objects.requireNonNullElseGet(FunctionRegistry.get(context), FunctionRegistry::get);
    return registry.isRegistered(iri)
            && registry.get(iri) instanceof Definition definition
            && definition.arity() == call.numArgs()
        ? Optional.of(definition.name())
        : Optional.empty();
  }

  private static NodeValue normalize(FunctionCall call) {
    Node term = call.term(0);
    return NodeValue.makeNode(Terms.respell(term, call.name(term).normalize().toString()));
  }

  private static NodeValue tdbDescribes(FunctionCall call) {
    DescribesOperand a = topic(call, 0);
    DescribesOperand b = topic(call, 1);
    return bool(a.isDescribedBy(b) || b.isDescribedBy(a));
  }

  private static DescribesOperand topic(FunctionCall call, int index) {
    return DescribesOperand.of(call.term(index), call.namespaces())
        .orElseThrow(() -> error("not a name or an absolute URI"));
  }

  private static NodeValue isValid(FunctionCall call) {
    Node term;
    try {
      term = call.term(0);
    } catch (ExprEvalException unboundOrFailed) {
      return NodeValue.FALSE;
    }
    return bool(
        Terms.name(term, call.namespaces())
            .filter(name -> name.isValid() && problem(term, name).isEmpty())
            .isPresent());
  }

  private static NodeValue problem(FunctionCall call) {
    Node term = call.term(0);
    Optional<String> text = Terms.text(term);
    if (text.isEmpty()) {
      return string("a name is an IRI, a string, an xsd:anyURI or a literal of a URN datatype");
    }
    try {
      return string(
          problem(term, call.namespaces().parse(text.get()))
              .orElseThrow(() -> error("the name is valid")));
    } catch (UrnParseException e) {
      return string(new Flaw(e.index(), e.reason()).toString());
    }
  }

  private static Optional<String> problem(Node term, Urn name) {
    if (term.isLiteral() && term.getLiteralDatatype() instanceof UrnDatatype datatype) {
      return datatype.problem(name);
    }
    return name.isValid() ? Optional.empty() : UrnDatatype.URN.problem(name);
  }

  /** The URI may be a name of a declared namespace, whose rules only the call knows. */
  private static Duri mint(FunctionCall call) {
    Duri minted = Minting.duri(call.text(0), call.value(1));
    return Duri.from(call.namespaces().parse(minted.toString())).orElse(minted);
  }

  private static NodeValue dateTime(FunctionCall call) {
    DatedName name = DatedName.from(call.name(0)).orElseThrow(() -> error("not a dated name"));
    return NodeValue.makeNode(name.instant().toString(), XSDDatatype.XSDdateTime);
  }

  private static NodeValue cast(FunctionCall call, UrnDatatype datatype) {
    Urn name = call.name(0);
    Optional<String> problem = datatype.problem(name);
    if (problem.isPresent()) {
      throw error(problem.get());
    }
    return NodeValue.makeNode(NodeFactory.createLiteralDT(name.toString(), datatype));
  }

  private static NodeValue bool(boolean value) {
    return NodeValue.booleanReturn(value);
  }

  private static NodeValue string(String value) {
    return NodeValue.makeString(value);
  }

  private static NodeValue iri(Object nameOrUri) {
    return NodeValue.makeNode(NodeFactory.createURI(nameOrUri.toString()));
  }

  private static NodeValue iriOrError(Optional<?> nameOrUri) {
    return iri(nameOrUri.orElseThrow(() -> error("there is none for this argument")));
  }

  private record Definition(String name, int arity, Function<FunctionCall, NodeValue> body)
      implements FunctionFactory {
    @Override
    public org.apache.jena.sparql.function.Function create(String iri) {
      return new org.apache.jena.sparql.function.Function() {
        @Override
        public void build(String uri, ExprList arguments, Context context) {
          if (arguments.size() != arity) {
            throw new UrnCallException(
                "urn:"
                    + name
                    + " takes "
                    + arity
                    + (arity == 1 ? " argument" : " arguments")
                    + ", not "
                    + arguments.size());
          }
        }

        // A parsed query keeps its functions, and may be run again in another context.
        @Override
        public NodeValue exec(Binding row, ExprList arguments, String uri, FunctionEnv env) {
          Namespaces namespaces = UrnSettings.namespaces(env == null ? null : env.getContext());
          return body.apply(new FunctionCall(arguments, row, env, namespaces));
        }
      };
    }
  }
}
