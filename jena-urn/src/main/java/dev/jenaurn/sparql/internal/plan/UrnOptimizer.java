package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.sparql.UrnSettings;
import dev.jenaurn.sparql.internal.function.UrnFunctions;
import java.util.List;
import java.util.Objects;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.optimize.Optimize;
import org.apache.jena.sparql.algebra.optimize.Rewrite;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.engine.Plan;
import org.apache.jena.sparql.engine.QueryEngineFactory;
import org.apache.jena.sparql.engine.QueryEngineRegistry;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * Runs another optimizer, and then rewrites its plan. Coming last keeps all that the other one does
 * with filters, and catches the {@code =} that it makes out of {@code IN}.
 */
public final class UrnOptimizer implements RewriteFactory {
  /** What the log says where the rewrites do not fit the running Jena. */
  public static final String WHEN_OFF =
      "joins on names are nested loops, and = fails on URN literals that are spelled differently";

  private final RewriteFactory first;
  private final boolean plansJoins;

  private UrnOptimizer(RewriteFactory first, boolean plansJoins) {
    this.first = first;
    this.plansJoins = plansJoins;
  }

  /** Follows whichever optimizer a query would use, now or after someone installs another. */
  public static void install() throws ReflectiveOperationException {
    if (!(Optimize.getFactory() instanceof UrnOptimizer)) {
      VersionGuard.requireAllMethods(UrnOptimizer.class);
      VersionGuard.requireAllMethods(OptimizerRestorer.class);
      // Jena uses this one when optimization is off, which must not change what = means.
      Optimize.minimalOptimizationFactory =
          new UrnOptimizer(Optimize.minimalOptimizationFactory, false);
      Optimize.setFactory(new UrnOptimizer(globalOptimizer(), true));
      QueryEngineRegistry.addFactory(new OptimizerRestorer());
    }
  }

  private static RewriteFactory globalOptimizer() {
    return Objects.requireNonNullElse(Optimize.getFactory(), Optimize.stdOptimizationFactory);
  }

  @Override
  public Rewrite create(Context context) {
    Rewrite optimizer = first.create(context);
    return op -> {
      Op optimized = optimizer.rewrite(op);
      try {
        return rewrite(optimized, context);
      } catch (LinkageError e) {
        VersionGuard.warnOnce("in some queries, " + WHEN_OFF, e);
        return optimized;
      }
    };
  }

  private Op rewrite(Op optimized, Context context) {
    NameEquality equality = new NameEquality(context);
    List<Object> parts = PlanWalker.parts(optimized);
    boolean compares = false;
    boolean calls = false;
    for (Object part : parts) {
      compares = compares || equality.appliesTo(part);
      calls |= part instanceof E_Function call && UrnFunctions.hasOurPrefix(call.getFunctionIRI());
    }
    // Jena compares expressions by their classes. So a plan that is only being looked at, and that
    // shows no use of names, must keep Jena's operators to stay equal to itself as SSE reads it.
    boolean isRun = context.isDefined(ARQConstants.sysCurrentTime);
    if (!calls && !(compares && (isRun || parts.stream().anyMatch(NameEquality::isName)))) {
      return optimized;
    }
    // A bad file of declarations fails the query here. In a filter it would only drop rows.
    UrnSettings.namespaces(context);
    Op plan = compares ? equality.rewrite(parts) : optimized;
    if (!plansJoins || !calls || context.isFalse(UrnSettings.REWRITES)) {
      return plan;
    }

    try {
      return JoinPlanner.rewrite(plan, context);
    } catch (StackOverflowError tooDeepToSearch) {
      // The search changes nothing in place, and Jena's plan gives the same solutions.
      return plan;
    }
  }

  /**
   * Jena has no list of optimizers to join: one in the context, or one set later, replaces ours.
   * But each engine factory is shown a query's context before it runs, so this one puts us back
   * after that optimizer, and leaves the query to the next factory.
   */
  private static final class OptimizerRestorer implements QueryEngineFactory {
    private static final RewriteFactory AFTER_GLOBAL =
        new UrnOptimizer(context -> globalOptimizer().create(context), true);

    @Override
    public boolean accept(Query query, DatasetGraph dataset, @Nullable Context context) {
      follow(context);
      return false;
    }

    @Override
    public boolean accept(Op op, DatasetGraph dataset, @Nullable Context context) {
      follow(context);
      return false;
    }

    private static void follow(@Nullable Context context) {
      if (context == null) {
        return;
      }
      RewriteFactory own = context.get(ARQConstants.sysOptimizerFactory);
      if (!((own == null ? Optimize.getFactory() : own) instanceof UrnOptimizer)) {
        context.set(
            ARQConstants.sysOptimizerFactory,
            own == null ? AFTER_GLOBAL : new UrnOptimizer(own, true));
      }
    }

    @Override
    public Plan create(Query query, DatasetGraph dataset, Binding input, Context context) {
      throw new UnsupportedOperationException("this factory accepts no query");
    }

    @Override
    public Plan create(Op op, DatasetGraph dataset, Binding input, Context context) {
      throw new UnsupportedOperationException("this factory accepts no query");
    }
  }
}
