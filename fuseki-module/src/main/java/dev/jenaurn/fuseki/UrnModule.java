package dev.jenaurn.fuseki;

import dev.jenaurn.internal.compat.VersionGuard;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiAutoModule;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.rdf.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Adds a URN resolver at {@code /uri-res/} to a Fuseki server. Fuseki finds it on the class path,
 * and it reads the {@code res:Resolver} in the server's configuration. In Java:
 *
 * <pre>{@code
 * ResolverConfig config = ResolverConfig.defaults().withResolver(Resolver.of("warcs"));
 * FusekiServer.create().fusekiModules(FusekiModules.create(UrnModule.of(config))).start();
 * }</pre>
 *
 * <p>One module may serve several servers: what it sets up belongs to each server.
 */
public final class UrnModule implements FusekiAutoModule {
  private static final String INSTALLATION = Installation.class.getName();
  private static final String CONFIG = ResolverConfig.class.getName();

  private final @Nullable ResolverConfig config;

  /** The module as Fuseki loads it, which goes by the server's configuration file alone. */
  public UrnModule() {
    this(null);
  }

  private UrnModule(@Nullable ResolverConfig config) {
    this.config = config;
  }

  /**
   * A module that starts from these settings. A configuration file adds its archives, datasets,
   * namespaces and examples to them, and overrides any other setting that it states.
   */
  public static UrnModule of(ResolverConfig config) {
    return new UrnModule(Objects.requireNonNull(config));
  }

  /**
   * Returns the port on which a started server answers the urn:dns protocol; empty if it does not.
   */
  public static OptionalInt dnsPort(FusekiServer server) {
    return installation(server).map(Installation::dnsPort).orElse(OptionalInt.empty());
  }

  @Override
  public String name() {
    return "jena-urn";
  }

  @Override
  public void prepare(FusekiServer.Builder builder, Set<String> datasets, @Nullable Model model) {
    if (config != null) {
      builder.addServletAttribute(CONFIG, config);
    }
  }

  /** Runs once for a server that has both the loaded module and one made in Java. */
  @Override
  public void configured(
      FusekiServer.Builder builder, DataAccessPointRegistry datasets, @Nullable Model model) {
    if (builder.getServletAttribute(INSTALLATION) instanceof Installation earlier
        && earlier.isFor(datasets)) {
      return;
    }
    ResolverConfig start =
        builder.getServletAttribute(CONFIG) instanceof ResolverConfig given
            ? given
            : ResolverConfig.defaults();
    try {
      builder.addServletAttribute(INSTALLATION, Installation.into(builder, datasets, start, model));
    } catch (LinkageError e) {
      VersionGuard.warn("the resolver at /uri-res/ is off", e);
    }
  }

  private static Optional<Installation> installation(FusekiServer server) {
    return Optional.ofNullable(
        (Installation) server.getServletContext().getAttribute(INSTALLATION));
  }
}
