package dev.jenaurn.cli.internal.links;

import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.cli.internal.flags.Amounts;
import dev.jenaurn.cli.internal.flags.ArchiveFlags;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Uris;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fetches pages from the live web into WARC files, and prints their duris. */
@Command(
    name = "capture",
    description = {
      "Fetch URLs into a folder of WARC files and print their duris.",
      "This is the one command that reads the live web. It asks for RDF first and",
      "follows redirects. A duri is printed once its capture is safely on disk."
    },
    footer = {
      "",
      "Examples:",
      "  urn capture https://example.org/vocab --into captures",
      "  urn capture --from missing.txt --into captures",
      "  urn capture --accept text/html https://example.org/ --into captures",
      "",
      "Exits with 1 if a URL is refused, as with 404, and with 3 if a site fails."
    })
public final class CaptureCommand implements Callable<Integer> {
  private static final String RDF_FIRST =
      "text/turtle, application/ld+json;q=0.9, application/rdf+xml;q=0.9,"
          + " application/n-triples;q=0.9, application/trig;q=0.8, application/n-quads;q=0.8,"
          + " text/html;q=0.5, application/xhtml+xml;q=0.5, */*;q=0.1";

  /** What became of one page: how it was stored, or why it was not. */
  private record Outcome(CaptureFolder.@Nullable Stored stored, String problem, int exit) {}

  private final Terminal terminal;

  @Parameters(paramLabel = "URL", description = "An http or https URL; - reads a list from stdin.")
  private List<String> urls = new ArrayList<>();

  @Option(
      names = "--into",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the WARC files, made if need be.")
  private Path into = Path.of("");

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "Read URLs from a list, one on each line, such as pin writes; - is stdin.")
  private List<Path> lists = new ArrayList<>();

  @Option(
      names = "--accept",
      paramLabel = "TYPES",
      description = "The Accept header (default: RDF, then HTML, then any).")
  private String accept = RDF_FIRST;

  @Option(
      names = "--delay",
      paramLabel = "TIME",
      description = "Rest this long between pages of one site (default: 1s; none on loopback).")
  private @Nullable Duration delay;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Give a page this long, with its redirects and body (default: 60s).")
  private @Nullable Duration timeout;

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      converter = Amounts.Size.class,
      description = "Refuse a body larger than this (default: 256m).")
  private @Nullable Long maxSize;

  @Option(names = "--user-agent", paramLabel = "TEXT", description = "The User-Agent to send.")
  private @Nullable String userAgent;

  @Option(names = "--proxy", paramLabel = "HOST:PORT", description = "The HTTP proxy to use.")
  private @Nullable String proxy;

  @Option(
      names = "--index-folder",
      paramLabel = "DIR",
      description = "Keep the folder's index here.")
  private @Nullable Path indexFolder;

  @Mixin private JsonFlag json = new JsonFlag();

  public CaptureCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    ArchiveOptions options = options();
    List<String> entries = entries();
    List<String> pages =
        entries.stream()
            .filter(e -> problem(e) == null)
            .map(UrlMatch::normalize)
            .distinct()
            .toList();
    Map<String, Outcome> outcomes = new HashMap<>();
    int exit = Exit.OK;
    try (CaptureFolder folder = new CaptureFolder(into, options);
        Visits visits = new Visits(new SiteClient(options, accept, delay, into), pages);
        ProgressBar bar = new ProgressBar(terminal)) {
      for (String entry : entries) {
        String problem = problem(entry);
        Outcome outcome;
        if (problem != null) {
          outcome = new Outcome(null, problem, Exit.FINDING);
        } else {
          bar.update("Capturing", outcomes.size(), pages.size());
          outcome = outcomes.get(UrlMatch.normalize(entry));
          if (outcome == null) {
            outcome = storeNext(visits, folder);
            outcomes.put(UrlMatch.normalize(entry), outcome);
          }
        }
        print(entry, outcome);
        exit = Math.max(exit, outcome.exit());
      }
    }
    if (pages.size() > 1) {
      long stored = outcomes.values().stream().filter(o -> o.stored() != null).count();
      terminal.note(
          "Captured " + Words.number(stored) + " of " + Words.count(pages.size(), "page"));
    }
    return exit;
  }

  private static Outcome storeNext(Visits visits, CaptureFolder folder)
      throws IOException, InterruptedException {
    try (Visit visit = visits.next()) {
      return new Outcome(folder.store(visit), "", Exit.OK);
    } catch (CommandException e) {
      return new Outcome(null, Failures.describe(e), e.exit());
    }
  }

  private void print(String url, Outcome outcome) {
    CaptureFolder.Stored stored = outcome.stored();
    JsonObject result = new JsonObject();
    result.addProperty("url", url);
    if (stored == null) {
      terminal.warn("not captured: " + Words.brief(url) + ": " + outcome.problem());
      result.addProperty("problem", outcome.problem());
    } else {
      String duri = Duri.of(url, stored.time()).toString();
      result.addProperty("name", duri);
      result.addProperty("dateTime", stored.time().toString());
      result.addProperty("finalUrl", stored.finalUrl());
      result.addProperty("revisit", stored.revisit());
      result.addProperty("file", stored.file().toString());
      if (!json.isSet()) {
        terminal.println(duri);
      }
    }
    if (json.isSet()) {
      JsonFlag.print(terminal, result);
    }
    terminal.flush();
  }

  /** The URLs of the arguments, which must all be right, and then those of the lists. */
  private List<String> entries() {
    List<String> entries = new ArrayList<>();
    for (String url : urls) {
      String problem = url.equals("-") ? null : problem(unwrapped(url));
      if (problem != null) {
        boolean file = new File(url).isFile();
        throw CommandException.usage(
            Words.brief(url) + ": " + (file ? "to read a list, put --from before it" : problem));
      }
      entries.addAll(url.equals("-") ? Input.standard(terminal).entries() : List.of(url));
    }
    lists.forEach(list -> entries.addAll(Input.of(terminal, list).entries()));
    if (urls.isEmpty() && lists.isEmpty()) {
      terminal.status("Reading URLs from standard input");
      entries.addAll(Input.standard(terminal).entries());
      if (entries.isEmpty()) {
        throw CommandException.usage("name a URL, or a list of URLs with --from");
      }
    }
    return entries.stream().map(CaptureCommand::unwrapped).toList();
  }

  /** Query results put angle brackets around a URL, and spreadsheets put quotes. */
  private static String unwrapped(String entry) {
    String url = Words.trim(entry);
    boolean wrapped = url.matches("<.*>|\".*\"");
    return wrapped ? Words.trim(url.substring(1, url.length() - 1)) : url;
  }

  private static @Nullable String problem(String url) {
    return SiteClient.problem(Uris.normalize(url).orElse(""));
  }

  private ArchiveOptions options() {
    if (Files.exists(into) && !Files.isDirectory(into)) {
      throw CommandException.usage("--into: " + into + " is not a folder");
    }
    if (accept.isBlank() || !accept.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      throw CommandException.usage("--accept takes one line of media types, such as text/html");
    }
    if (delay != null && delay.compareTo(Duration.ofDays(1)) > 0) {
      throw CommandException.usage("--delay must be at most a day");
    }
    ArchiveOptions o =
        ArchiveOptions.defaults()
            .withProgress(new ProgressBar(terminal)::update)
            .withDamage(damage -> terminal.warn("damaged: " + damage));
    o = ArchiveFlags.with(o, "--index-folder", indexFolder, ArchiveOptions::withIndexFolder);
    o = ArchiveFlags.with(o, "--timeout", timeout, ArchiveOptions::withTimeout);
    o = ArchiveFlags.with(o, "--max-size", maxSize, ArchiveOptions::withMaxBodyBytes);
    o = ArchiveFlags.with(o, "--user-agent", userAgent, ArchiveOptions::withUserAgent);
    return ArchiveFlags.with(o, "--proxy", proxy, (x, at) -> x.withProxy(ArchiveFlags.proxyAt(at)));
  }
}
