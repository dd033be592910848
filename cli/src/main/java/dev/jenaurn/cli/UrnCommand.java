package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.cli.internal.archives.GetCommand;
import dev.jenaurn.cli.internal.archives.HistoryCommand;
import dev.jenaurn.cli.internal.archives.IndexCommand;
import dev.jenaurn.cli.internal.archives.ResolveCommand;
import dev.jenaurn.cli.internal.check.CheckCommand;
import dev.jenaurn.cli.internal.check.RewriteCommand;
import dev.jenaurn.cli.internal.links.CaptureCommand;
import dev.jenaurn.cli.internal.links.DiffCommand;
import dev.jenaurn.cli.internal.links.DriftCommand;
import dev.jenaurn.cli.internal.links.LockCommand;
import dev.jenaurn.cli.internal.links.PinCommand;
import dev.jenaurn.cli.internal.names.EquivCommand;
import dev.jenaurn.cli.internal.names.ExplainCommand;
import dev.jenaurn.cli.internal.names.MintCommand;
import dev.jenaurn.cli.internal.names.NormalizeCommand;
import dev.jenaurn.cli.internal.serve.ServeCommand;
import dev.jenaurn.cli.internal.sparql.QueryCommand;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.internal.notation.Amounts;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top of the command line: the list of subcommands, and the options that they all take. */
@Command(
    name = "urn",
    synopsisSubcommandLabel = "COMMAND",
    description = "Names that last: check, repair, pin and resolve the URNs in RDF.",
    versionProvider = UrnCommand.Version.class,
    footer = {
      "",
      "Examples:",
      "  urn serve --demo",
      "  urn normalize URN:ISBN:0-395-36341-1",
      "  urn check catalogue.ttl",
      "  urn get --archive crawls/ urn:duri:2015:http://example.com/",
      "",
      "Exit codes: 0 success or yes, 1 a finding or no, 2 a wrong call, 3 a failure.",
      "'urn COMMAND --help' tells more of each command."
    })
final class UrnCommand {
  private record Entry(String name, Class<? extends Subcommand> type) {}

  /** In the order that the help lists them. */
  private static final List<Entry> COMMANDS =
      List.of(
          new Entry("serve", ServeCommand.class),
          new Entry("query", QueryCommand.class),
          new Entry("normalize", NormalizeCommand.class),
          new Entry("equiv", EquivCommand.class),
          new Entry("explain", ExplainCommand.class),
          new Entry("mint", MintCommand.class),
          new Entry("resolve", ResolveCommand.class),
          new Entry("get", GetCommand.class),
          new Entry("history", HistoryCommand.class),
          new Entry("check", CheckCommand.class),
          new Entry("rewrite", RewriteCommand.class),
          new Entry("pin", PinCommand.class),
          new Entry("capture", CaptureCommand.class),
          new Entry("diff", DiffCommand.class),
          new Entry("drift", DriftCommand.class),
          new Entry("lock", LockCommand.class),
          new Entry("index", IndexCommand.class),
          new Entry("completion", CompletionCommand.class));

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 100,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      order = 99,
      description = "Show logging, and the stack trace of a failure.")
  boolean verbose;

  /** The whole command line, with every subcommand. */
  static CommandLine whole(Terminal terminal) {
    return commandLine(terminal, COMMANDS);
  }

  private static CommandLine commandLine(Terminal terminal, List<Entry> entries) {
    // picocli would load the classes of JDBC and Groovy, in case an option has one of their types.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
    CommandLine line = new CommandLine(new UrnCommand());
    for (Entry entry : entries) {
      CommandLine command = new CommandLine(entry.type());
      command.<Subcommand>getCommand().on(terminal);
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
      line.addSubcommand(entry.name(), command);
    }
    return line.registerConverter(Duration.class, UrnCommand::duration)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  private static Duration duration(String text) {
    try {
      return Amounts.duration(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  static int run(Terminal terminal, List<String> args) throws Throwable {
    // Reading the annotations of all subcommands takes longer than most of them run.
    List<Entry> named =
        COMMANDS.stream().filter(e -> !args.isEmpty() && e.name().equals(args.get(0))).toList();
    CommandLine line = commandLine(terminal, named.isEmpty() ? COMMANDS : named);
    ParseResult parsed;
    try {
      parsed = line.parseArgs(withHelpAsOption(args));
    } catch (ParameterException e) {
      return wrongCall(terminal, e);
    }
    if (parsed.asCommandLineList().stream()
        .anyMatch(c -> c.isUsageHelpRequested() || c.isVersionHelpRequested())) {
      try (PrintWriter out = new PrintWriter(terminal.document(), false, UTF_8)) {
        line.setOut(out).setColorScheme(plain());
        CommandLine.printHelpIfRequested(parsed);
      }
      return Exit.OK;
    }
    if (!parsed.hasSubcommand()) {
      line.getUsageMessage(plain()).lines().forEach(terminal::note);
      return Exit.USAGE;
    }
    Overwrites.refuse(parsed.subcommand(), terminal);

    try {
      return new RunLast().execute(parsed);
    } catch (ParameterException e) {
      return wrongCall(terminal, e);
    } catch (ExecutionException e) {
      throw Objects.requireNonNullElse(e.getCause(), e);
    }
  }

  private static CommandLine.Help.ColorScheme plain() {
    return CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF);
  }

  /** Reads {@code urn help check} as {@code urn check --help}. */
  private static String[] withHelpAsOption(List<String> args) {
    if (args.isEmpty() || !args.get(0).equals("help")) {
      return args.toArray(String[]::new);
    }
    return args.size() == 1 ? new String[] {"--help"} : new String[] {args.get(1), "--help"};
  }

  private static int wrongCall(Terminal terminal, ParameterException e) {
    terminal.warn(Failures.describe(e));
    if (e instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()) {
      terminal.note("Did you mean " + unknown.getSuggestions().get(0) + "?");
    }
    terminal.note("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Exit.USAGE;
  }

  /** The version of the jar. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"urn " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
