package dev.jenaurn.cli.internal.archives;

import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.provider.Answer;
import dev.jenaurn.archive.provider.DnsClient;
import dev.jenaurn.archive.provider.Rfc2169Client;
import dev.jenaurn.archive.rdf.ArchivedRdf;
import dev.jenaurn.archive.rdf.Interpretation;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.NamespaceFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Facts;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Rows;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.DnsName;
import dev.jenaurn.name.Fdc;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Tdb;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn resolve}. */
@Command(
    name = "resolve",
    header = "Find the capture or the locations of a name.",
    description =
        "A dated name is looked up in the archives. An fdc or dns name is asked of its provider."
            + " Any other gets its address at the usual resolver of its namespace.",
    footer = {
      "",
      "Examples:",
      "  urn resolve --archive wayback urn:duri:2015:http://example.com/",
      "  urn resolve urn:fdc:example.com:2002:A572007",
      "  urn resolve --via http://localhost:3030/ urn:isbn:0-395-36341-1"
    })
public final class ResolveCommand extends Subcommand {
  @Parameters(paramLabel = "NAME")
  private String text = "";

  @Option(
      names = "--via",
      paramLabel = "URL",
      description =
          "Ask this RFC 2169 resolver. A dns name is asked by its own protocol, unless the URL ends"
              + " in /uri-res/.")
  private @Nullable URI via;

  @Option(names = "--live", description = "Point at the live URL if nothing is archived.")
  private boolean live;

  @Mixin private JsonFlag json = new JsonFlag();
  @Mixin private NamespaceFlag declared = new NamespaceFlag();
  @Mixin private ResolverFlags archives = new ResolverFlags();

  /** The command with no other options. */
  public static Subcommand of(String name, List<String> archives) {
    ResolveCommand command = new ResolveCommand();
    command.text = name;
    command.archives.add(archives);
    return command;
  }

  @Override
  public Integer call() throws IOException {
    Namespaces namespaces = declared.read(terminal);
    Urn name = NamespaceFlag.argument(namespaces, text);
    if (via == null && Terms.hasDatedNid(name)) {
      return inArchives(Outcomes.argument(text), namespaces);
    } else if (via != null || name.nid().equals("fdc") || name.nid().equals("dns")) {
      return show(CommandException.orUsage(() -> ask(name)));
    }
    return atUsualResolver(name);
  }

  private int inArchives(DatedName name, Namespaces namespaces) throws IOException {
    try (Resolver resolver =
        archives.require(terminal).withLiveFallback(live).withNamespaces(namespaces)) {
      Resolution resolution = resolver.resolve(name);
      JsonObject facts = facts(resolution);
      if (name instanceof Tdb tdb && resolution instanceof Resolution.Found) {
        interpret(resolver, tdb, facts);
      }
      if (json.isSet()) {
        facts.addProperty("message", resolution.message());
        JsonFlag.print(
            terminal, Facts.put(facts, "failures", Outcomes.messages(resolution.failures())));
      } else if (resolution instanceof Resolution.Captured || facts.has("location")) {
        Rows.print(terminal, facts);
      }
      if (!(resolution instanceof Resolution.Found) || Outcomes.isInDoubt(resolution)) {
        terminal.warn(resolution.message());
      }
      return Outcomes.exit(resolution);
    }
  }

  private static JsonObject facts(Resolution resolution) {
    JsonObject facts = head(resolution.name().toUrn(), Outcomes.word(resolution));
    if (resolution instanceof Resolution.Captured captured) {
      Outcomes.json(captured.capture()).asMap().forEach(facts::add);
      Facts.put(facts, "location", captured.location(), "match", captured.match());
      facts.addProperty("bracketed", captured.isBracketed());
      if (captured instanceof Resolution.Found found) {
        facts.addProperty("verified", found.isVerified());
      }
      Facts.put(facts, "cached", captured.cachedAt());
      if (captured.isDamaged()) {
        facts.addProperty("damaged", true);
      }
      Facts.put(facts, "redirects", captured.redirects().stream().map(Capture::url).toList());
    } else if (resolution instanceof Resolution.Live fallback) {
      Facts.put(facts, "location", fallback.location(), "match", "live");
    } else if (resolution instanceof Resolution.NotArchived missing) {
      Facts.put(facts, "earliest", missing.earliest());
    }
    return facts;
  }

  private void interpret(Resolver resolver, Tdb tdb, JsonObject facts) {
    try {
      Interpretation thing = ArchivedRdf.of(resolver).withWarnings(terminal::warn).interpret(tdb);
      Facts.put(facts, "label", thing.label(), "subject", thing.subject());
    } catch (IOException e) {
      terminal.warn("cannot tell what the document describes: " + Failures.describe(e));
    }
  }

  private Answer ask(Urn name) throws IOException {
    ArchiveOptions options = archives.options(terminal);
    boolean rfc2169 = via != null && String.valueOf(via.getPath()).matches(".*/uri-res/?");
    if (name.nid().equals("dns") && !rfc2169) {
      DnsClient client = via == null ? DnsClient.ofProviders() : DnsClient.at(via);
      return client.withOptions(options).locate(DnsName.parse(name.toString()));
    }
    return via == null
        ? Rfc2169Client.ofProviders()
            .withOptions(options)
            .locate(Fdc.parse(name.toString()).toUrn())
        : Rfc2169Client.at(via).withOptions(options).locate(name);
  }

  private int show(Answer answer) {
    boolean found = answer.outcome() == Answer.Outcome.FOUND;
    JsonObject facts =
        head(answer.names().get(0), answer.outcome().name().toLowerCase(Locale.ROOT));
    Facts.put(facts, "redirects", answer.names().stream().skip(1).toList());
    if (json.isSet()) {
      List<JsonObject> locations =
          answer.locations().stream().map(at -> location(at.url(), at.description())).toList();
      JsonFlag.print(terminal, Facts.put(facts, "locations", locations, "text", answer.text()));
    } else if (found) {
      Rows.print(terminal, facts);
      for (Answer.Location location : answer.locations()) {
        Rows.print(terminal, "location", location.url());
        location.description().lines().forEach(line -> Rows.print(terminal, "", line));
      }
      answer.text().lines().forEach(line -> Rows.print(terminal, "text", line));
    }
    if (!found) {
      Urn last = answer.names().get(answer.names().size() - 1);
      terminal.warn(
          answer.outcome() == Answer.Outcome.GONE
              ? "the resolver says that " + last + " is gone"
              : "the resolver has no location for " + last);
    }
    return found ? Exit.OK : Exit.FINDING;
  }

  private int atUsualResolver(Urn name) {
    Optional<String> url = name.toUrl();
    JsonObject facts = head(name, url.isPresent() ? "resolver" : "unknown");
    if (json.isSet()) {
      List<JsonObject> locations = url.stream().map(address -> location(address, "")).toList();
      JsonFlag.print(terminal, Facts.put(facts, "locations", locations));
    } else if (url.isPresent()) {
      Rows.print(terminal, Facts.put(facts, "location", url));
    }
    if (url.isEmpty()) {
      terminal.warn(
          name.normalize().isValid()
              ? "no resolver is known for " + name + "; name one with --via"
              : name + ": " + name.normalize().flaws().get(0).message());
    }
    return url.isPresent() ? Exit.OK : Exit.FINDING;
  }

  private static JsonObject head(Urn name, String outcome) {
    return Facts.object("name", name.normalize(), "outcome", outcome);
  }

  private static JsonObject location(String url, String description) {
    return Facts.object("url", url, "description", description);
  }
}
