package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.archive.rdf.ArchivedRdfException;
import dev.jenaurn.archive.rdf.Interpretation;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The part of the page that a dated name adds: its capture, its timeline, its duri or tdb
 * counterpart, and its RDF.
 */
record DatedSections(Backend backend, PageModel model, DatedName name) {
  private static final int CAPTURES_ON_EACH_SIDE = 5_000;

  /** With another name, the two captures are compared as well. */
  void fill(Optional<DatedName> other) throws IOException, Refusal {
    Fields page = model.fields();
    page.and("pair", pair(Optional.empty()));
    Resolution outcome = backend.resolve(name);
    HttpOutcomes.refusal(outcome).ifPresent(model::refuse);
    if (outcome instanceof Resolution.Failed || outcome instanceof Resolution.Blocked) {
      return;
    }
    model.warn(outcome.failures());
    timeline(outcome);
    if (outcome instanceof Resolution.Found found) {
      Optional<Interpretation> meaning = content(found);
      Optional<String> label = meaning.flatMap(Interpretation::label);
      page.and("found", found(found).and("label", label))
          .and("pair", pair(meaning))
          .and("snippets", Snippets.of(found, label, model.addresses()))
          .and("formats", model.formats("N2C", name.toString()));
      if (other.isPresent()) {
        page.and("change", ChangeSection.of(found, other.get(), backend, model));
      }
    } else if (outcome instanceof Resolution.Live live) {
      page.and("live", model.outward(live.location()).and("message", PublicMessages.message(live)));
    } else if (outcome instanceof Resolution.NotArchived missing) {
      page.and(
          "earliest",
          missing
              .earliest()
              .map(
                  first ->
                      model
                          .link(sameKind(first).toString())
                          .and("day", PageDates.day(first.instant()))));
    }
  }

  private void timeline(Resolution outcome) throws IOException, Refusal {
    Capture chosen = null;
    if (outcome instanceof Resolution.Captured captured) {
      chosen = captured.redirects().isEmpty() ? captured.capture() : captured.redirects().get(0);
    }
    History history = backend.history(name.uri(), name.instant(), CAPTURES_ON_EACH_SIDE);
    model.warn(history.failures());
    model
        .fields()
        .and(
            "history",
            Timeline.of(
                history.url(),
                history.entries(),
                history.hasEarlier() || history.hasLater(),
                name,
                chosen,
                model));
  }

  /** Shows the capture's RDF, or why it has none, and gives what that says of the tdb. */
  private Optional<Interpretation> content(Resolution.Found found) throws IOException, Refusal {
    Fields rdf = Fields.of("table", null).and("obstacle", null);
    model.fields().and("rdf", rdf);
    try {
      List<String> broken = new ArrayList<>();
      rdf.and("table", Statements.of(backend.rdfIn(found, broken::add), name.uri(), model))
          .and("broken", broken);
      return backend.meaning(name.toTdb());
    } catch (ArchivedRdfException e) {
      if (e.reason() != ArchivedRdfException.Reason.NOT_RDF) {
        rdf.and("obstacle", e.getMessage());
      }
    } catch (ArchiveException e) {
      rdf.and("obstacle", PublicMessages.failure(e));
      model.warn(List.of(e));
    }
    return Optional.empty();
  }

  private Fields found(Resolution.Found found) {
    Capture capture = found.capture();
    String distance = Words.span(Duration.between(capture.time(), name.instant()).abs());
    String relation =
        switch (found.match()) {
          case EXACT -> "at the very time that the name gives";
          case BEFORE ->
              distance + " before " + PageDates.dateOf(name) + ", and the latest by then";
          case AFTER -> distance + " after " + PageDates.dateOf(name) + ", and the nearest one";
        };
    return Fields.of("day", PageDates.day(capture.time()))
        .and("clock", PageDates.clock(capture.time()))
        .and("time", capture.time())
        .and("relation", relation)
        .and("match", found.match())
        .and("bracketed", found.isBracketed())
        .and("settled", found.isSettled())
        .and("damaged", found.isDamaged())
        .and("verified", found.isVerified())
        .and("mismatched", found.verification() == Verification.MISMATCHED)
        .and("cached", found.cachedAt().map(PageDates::day))
        .and("archive", PublicMessages.archive(capture))
        .and("mediaType", capture.mediaType())
        .and("redirectedTo", found.redirects().isEmpty() ? null : capture.url())
        .and(
            "open",
            model
                .addresses()
                .of(
                    found.location().filter(RouteUrls::isLinkable).isPresent() ? "N2L" : "view",
                    name.toDuri()));
  }

  private Fields pair(Optional<Interpretation> meaning) {
    return Fields.of("duri", model.link(name.toDuri().toString()))
        .and("tdb", model.link(name.toTdb().toString()))
        .and("isDuri", name instanceof Duri)
        .and("isTdb", name instanceof Tdb)
        .and("uri", name.uri())
        .and("when", PageDates.dateOf(name))
        .and("label", meaning.flatMap(Interpretation::label))
        .and("subject", meaning.flatMap(Interpretation::subject).map(model::outward));
  }

  private DatedName sameKind(Duri other) {
    return name instanceof Tdb ? other.toTdb() : other;
  }
}
