package dev.jenaurn.cli.internal.links;

import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.cli.internal.flags.Flags;
import dev.jenaurn.cli.internal.flags.JsonFlag;
import dev.jenaurn.cli.internal.flags.ResolverFlags;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Input;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.capture.CaptureCopier;
import dev.jenaurn.links.capture.CaptureOutcome;
import dev.jenaurn.links.capture.CaptureOutcome.Failed;
import dev.jenaurn.links.capture.CaptureOutcome.Refused;
import dev.jenaurn.links.capture.CaptureOutcome.Stored;
import dev.jenaurn.links.capture.CaptureOutcome.Submitted;
import dev.jenaurn.links.capture.Capturer;
import dev.jenaurn.links.capture.Submitter;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code urn capture}. */
@Command(
    name = "capture",
    header = "Fetch URLs into a folder of WARC files and print their duris.",
    description = {
      "It reads the live web. It asks for RDF first and",
      "follows redirects. A duri is printed once its capture is safely on disk."
    },
    footer = {
      "",
      "Examples:",
      "  urn capture https://example.org/vocab --into captures",
      "  urn capture --from missing.txt --into captures",
      "  urn capture urn:duri:2015:http://example.org/ -a wayback --into captures",
      "  urn capture --accept text/html --requisites https://example.org/ --into captures",
      "  urn capture --submit wayback https://example.org/",
      "",
      "Exits with 1 if a URL is refused, as with 404, and with 3 if a site fails."
    })
public final class CaptureCommand extends Subcommand {
  @Parameters(
      paramLabel = "URL",
      description =
          "An http or https URL, or a dated name to copy from --archive; - reads a list from stdin.")
  private List<String> urls = new ArrayList<>();

  @Option(
      names = "--into",
      paramLabel = "DIR",
      description = "The folder for the WARC files, made if need be.")
  private @Nullable Path into;

  @Option(names = "--requisites", description = "Also save each page's styles, images and fonts.")
  private boolean requisites;

  @Option(
      names = "--submit",
      paramLabel = "ARCHIVE",
      description =
          "Have wayback or wayback:URL capture and publish the pages. Needs URN_AUTHORIZATION.")
  private @Nullable String submit;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "Read URLs from a list, one on each line, such as pin writes; - is stdin.")
  private List<Path> lists = new ArrayList<>();

  @Option(
      names = "--accept",
      paramLabel = "TYPES",
      description = "The Accept header (default: RDF, then HTML, then any).")
  private @Nullable String accept;

  @Option(
      names = "--delay",
      paramLabel = "TIME",
      description = "Rest this long between pages of one site (default: 1s; none on loopback).")
  private @Nullable Duration delay;

  @Mixin private ResolverFlags archives = new ResolverFlags();
  @Mixin private JsonFlag json = new JsonFlag();

  @Override
  public Integer call() throws IOException {
    if (into == null && (submit == null || requisites)) {
      throw CommandException.usage("name a folder for the captures with --into");
    } else if (into != null && Files.exists(into) && !Files.isDirectory(into)) {
      throw CommandException.usage("--into: " + into + " is not a folder");
    }
    ArchiveOptions options = archives.options(terminal);
    Submitter submitter = submit == null ? null : submitter(submit, options);
    List<String> entries = entries();
    if ((requisites || submit != null) && entries.stream().anyMatch(CaptureCommand::isDated)) {
      throw CommandException.usage("--requisites and --submit take URLs, and no dated names");
    }
    List<CaptureOutcome> outcomes = into == null ? new ArrayList<>() : save(entries, into, options);
    if (submitter != null) {
      try (ProgressBar bar = new ProgressBar(terminal)) {
        outcomes.addAll(
            summarized("Submitted", submitter.withProgress(bar::update).submit(entries)));
      }
    }
    if (outcomes.stream().anyMatch(Failed.class::isInstance)) {
      return Exit.FAILURE;
    }
    return outcomes.stream().anyMatch(Refused.class::isInstance) ? Exit.FINDING : Exit.OK;
  }

  private Submitter submitter(String archive, ArchiveOptions options) {
    if (options.authorization().isEmpty()) {
      throw CommandException.usage(
          "--submit: set URN_AUTHORIZATION to 'LOW ACCESS:SECRET', with the keys from archive.org/account/s3.php");
    }
    try {
      Submitter submitter = Submitter.to(archive, options).withListener(this::print);
      return terminal
          .cacheFolder()
          .map(cache -> submitter.withProgressFolder(cache.resolve("submit")))
          .orElse(submitter);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage("--submit: " + e.getMessage());
    }
  }

  private List<CaptureOutcome> save(List<String> entries, Path folder, ArchiveOptions options)
      throws IOException {
    Capturer capturer = Capturer.into(folder).withOptions(options).withListener(this::print);
    capturer = Flags.apply(capturer, "--accept", accept, Capturer::withAccept);
    capturer = Flags.apply(capturer, "--delay", delay, Capturer::withDelay);
    capturer = requisites ? capturer.withRequisites(this::warnOfRequisite) : capturer;
    List<CaptureOutcome> outcomes =
        copy(entries.stream().filter(CaptureCommand::isDated).toList(), folder);
    try (ProgressBar bar = new ProgressBar(terminal)) {
      outcomes.addAll(
          capturer
              .withProgress(bar::update)
              .capture(entries.stream().filter(entry -> !isDated(entry)).toList()));
    }
    return summarized("Captured", outcomes);
  }

  private List<CaptureOutcome> summarized(String verb, List<CaptureOutcome> outcomes) {
    long pages =
        pages(
            outcomes.stream()
                .filter(o -> isDated(o.url()) || Capturer.objectionTo(o.url()).isEmpty()));
    if (pages > 1) {
      long done =
          pages(outcomes.stream().filter(o -> o instanceof Stored || o instanceof Submitted));
      terminal.note(verb + " " + Words.number(done) + " of " + Words.count(pages, "page"));
    }
    return outcomes;
  }

  private void warnOfRequisite(CaptureOutcome part) {
    if (!(part instanceof Stored)) {
      terminal.warn("part not captured: " + Words.brief(part.url()) + ": " + problem(part));
    }
  }

  private static boolean isDated(String entry) {
    return Urn.tryParse(entry).flatMap(DatedName::from).isPresent();
  }

  private List<CaptureOutcome> copy(List<String> names, Path folder) throws IOException {
    List<CaptureOutcome> outcomes = new ArrayList<>();
    if (!names.isEmpty()) {
      try (Resolver resolver = archives.require(terminal)) {
        for (String name : names) {
          outcomes.add(CaptureCopier.of(resolver, folder).copy(DatedName.parse(name)));
          print(outcomes.get(outcomes.size() - 1));
        }
      }
    }
    return outcomes;
  }

  private static long pages(Stream<CaptureOutcome> outcomes) {
    return outcomes.map(outcome -> UrlMatch.normalize(outcome.url())).distinct().count();
  }

  private void print(CaptureOutcome outcome) {
    JsonObject result = new JsonObject();
    result.addProperty("url", outcome.url());
    if (outcome instanceof Stored stored) {
      result.addProperty("name", stored.name().toString());
      result.addProperty("dateTime", stored.time().toString());
      result.addProperty("finalUrl", stored.finalUrl());
      result.addProperty("revisit", stored.isRevisit());
      result.addProperty("file", stored.file().toString());
      terminal.println((json.isSet() ? result : stored.name()).toString());
    } else if (outcome instanceof Submitted submitted) {
      result.addProperty("name", submitted.name().toString());
      result.addProperty("dateTime", submitted.time().toString());
      result.addProperty("finalUrl", submitted.finalUrl());
      result.addProperty("location", submitted.location());
      if (!submitted.isNew()) {
        result.addProperty("new", false);
        terminal.warn(
            "note: the archive has a recent capture of "
                + Words.brief(outcome.url())
                + ", and made no other");
      }
      terminal.println((json.isSet() ? result : submitted.name()).toString());
    } else {
      String problem = problem(outcome);
      terminal.warn("not captured: " + Words.brief(outcome.url()) + ": " + problem);
      result.addProperty("problem", problem);
      if (json.isSet()) {
        JsonFlag.print(terminal, result);
      }
    }
    terminal.flush();
  }

  private static String problem(CaptureOutcome outcome) {
    if (!(outcome instanceof Failed failed)) {
      return ((Refused) outcome).problem();
    }
    return switch (failed.cause()) {
      case SITE -> failed.problem();
      case TIMEOUT -> failed.problem() + "; see --timeout";
      case TOO_LARGE -> failed.problem() + "; see --max-size";
    };
  }

  /** The URLs of the arguments, which must all be right, and then those of the lists. */
  private List<String> entries() {
    List<String> entries = new ArrayList<>();
    for (String url : urls) {
      String problem =
          url.equals("-") || isDated(unwrapped(url))
              ? null
              : Capturer.objectionTo(unwrapped(url)).orElse(null);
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
}
