package dev.jenaurn.fuseki.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.archive.internal.page.WebPage;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.http.Templates;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.util.List;

/** The page of {@code view}: a bar that says what a capture is, and a frame that shows it. */
public final class ViewBar {
  private static final int MOST_LISTED = 100;
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; img-src 'self'; frame-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'";

  private ViewBar() {}

  /** Answers with the view of a capture. */
  public static void send(Exchange exchange, Backend backend, Resolution.Found found)
      throws IOException, Refusal {
    Capture capture = found.capture();
    DatedName name = found.name();
    Fields fields =
        Fields.of("url", Words.brief(capture.url()))
            .and("time", capture.time())
            .and("day", PageDates.day(capture.time()))
            .and("clock", PageDates.clock(capture.time()))
            .and("archive", PublicMessages.archive(capture))
            .and("damaged", found.isDamaged())
            .and("mismatched", found.verification() == Verification.MISMATCHED)
            .and(
                "failures",
                found.failures().isEmpty() ? null : PublicMessages.failures(found.failures()))
            .and("duri", name instanceof Tdb ? name.toDuri() : name)
            .and("about", exchange.addresses().page(name))
            .and("replay", found.location().filter(RouteUrls::isLinkable))
            .and("fragment", RouteUrls.fragmentOf(name));
    if (capture.isReadable()) {
      backend.parse(() -> content(fields, backend, found));
    }
    exchange.header("Content-Security-Policy", POLICY);
    byte[] html = Templates.render("view", exchange.addresses(), fields).getBytes(UTF_8);
    exchange.send(
        200,
        Exchange.withCharset(Exchange.HTML),
        html,
        Freshness.REVALIDATE.and(HttpOutcomes.freshness(found)));
  }

  private static Fields content(Fields fields, Backend backend, Resolution.Found found)
      throws IOException, Refusal {
    Medium medium = Medium.of(found);
    if (medium == Medium.PAGE) {
      ArchivedParts parts =
          new ArchivedParts(backend.nearest(), found.capture().time(), found.name().instant());
      WebPage page = new WebPage(ArchivedParts.bodyOf(found));
      WebPage.Omissions omissions = page.omissions();
      fields
          .and("parts", parts(parts.census(page)))
          .and(
              "removed",
              omissions.removed().isEmpty() ? null : String.join(", ", omissions.removed()))
          .and("refresh", omissions.refresh().map(Words::brief))
          .and("refreshView", omissions.refresh().flatMap(parts::linkTo));
    }
    return fields
        .and("isFramed", medium == Medium.PAGE || medium == Medium.TEXT)
        .and("isPdf", medium == Medium.PDF)
        .and("isImage", medium == Medium.IMAGE)
        .and("isOther", medium == Medium.OTHER);
  }

  private static Fields parts(ArchivedParts.Census census) {
    List<String> missing = census.missing();
    return Fields.of("total", Words.count(census.total(), "part"))
        .and("isWhole", census.total() > 0 && missing.isEmpty() && census.unknown() == 0)
        .and("missing", missing.isEmpty() ? null : Words.number(missing.size()))
        .and("spare", census.spare() == 0 ? null : Words.count(census.spare(), "file"))
        .and("listed", missing.stream().limit(MOST_LISTED).map(Words::brief).toList())
        .and("unknown", census.unknown() == 0 ? null : Words.count(census.unknown(), "part"));
  }
}
