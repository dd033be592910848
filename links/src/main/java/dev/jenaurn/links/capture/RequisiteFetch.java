package dev.jenaurn.links.capture;

import dev.jenaurn.archive.internal.page.Requisite;
import dev.jenaurn.archive.internal.page.WebPage;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.internal.web.SiteReply;
import dev.jenaurn.links.internal.web.Visit;
import dev.jenaurn.links.internal.web.Visits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Saves the style sheets, images and fonts of the pages of one run, each once. */
final class RequisiteFetch {
  /** A site could make up style sheets that import one another without end. */
  private static final int MOST_FOR_A_PAGE = 1000;

  /** Stores a visit, and gives its outcome for a URL. */
  interface Store {
    Function<String, CaptureOutcome> store(Visit visit) throws IOException;
  }

  private final LiveWeb web;
  private final long maxBodyBytes;
  private final Store store;
  private final Consumer<CaptureOutcome> listener;
  private final Set<String> asked = new HashSet<>();

  RequisiteFetch(LiveWeb web, long maxBodyBytes, Store store, Consumer<CaptureOutcome> listener) {
    this.web = web;
    this.maxBodyBytes = maxBodyBytes;
    this.store = store;
    this.listener = listener;
  }

  /** Saves what a page needs, then what its style sheets need, and so on. */
  void fetchFor(SiteReply page) throws IOException {
    List<Requisite> wanted = needsOf(page, null);
    for (int room = MOST_FOR_A_PAGE; !wanted.isEmpty(); ) {
      List<Requisite> round = wanted.subList(0, Math.min(room, wanted.size()));
      for (Requisite left : wanted.subList(round.size(), wanted.size())) {
        asked.remove(left.url());
        refuse(left.url(), "its page has more than " + Words.count(MOST_FOR_A_PAGE, "requisite"));
      }
      room -= round.size();
      wanted = fetch(round);
    }
  }

  /** Gives what these requisites need in turn. */
  private List<Requisite> fetch(List<Requisite> round) throws IOException {
    List<Requisite> further = new ArrayList<>();
    try (Visits visits = new Visits(web, round.stream().map(Requisite::url).toList(), "*/*")) {
      for (Requisite part : round) {
        try (Visit visit = visits.next()) {
          CaptureOutcome outcome = store.store(visit).apply(part.url());
          listener.accept(outcome);
          if (outcome instanceof CaptureOutcome.Stored
              && part.kind() == Requisite.Kind.STYLE_SHEET) {
            further.addAll(needsOf(visit.page(), part));
          }
        }
      }
    }
    return further;
  }

  /**
   * The requisites of a reply that are new and may be fetched. A frame is a page of its own.
   *
   * @param sheet the style sheet that the reply is; null for a page
   */
  private List<Requisite> needsOf(SiteReply reply, @Nullable Requisite sheet) throws IOException {
    int most = WebPage.LIMITS.bytes();
    Payload body;
    try (InputStream in = reply.decodedBody(maxBodyBytes)) {
      body =
          new Payload(
              reply.url(),
              reply.headers().firstValue("Content-Type").orElse(""),
              in.readNBytes(most + 1),
              WebPage.LIMITS);
    }
    if (sheet == null && (!body.isWebPage() || body.mediaType().equals("text/plain"))) {
      return List.of();
    } else if (body.bytes().length > most) {
      refuse(
          reply.url(),
          "its requisites are not looked for, as it is over " + Words.count(most, "byte"));
      return List.of();
    }
    List<Requisite> named =
        sheet == null ? new WebPage(body).requisites() : sheet.requisitesIn(body);
    List<Requisite> wanted = new ArrayList<>();
    for (Requisite part : named) {
      if (part.kind() != Requisite.Kind.FRAME
          && mayFetch(reply.url(), part.url())
          && asked.add(part.url())) {
        wanted.add(part);
      }
    }
    return wanted;
  }

  private boolean mayFetch(String referrer, String url) {
    Optional<String> objection =
        LiveWeb.objectionTo(url)
            .or(
                () ->
                    web.mayLead(referrer, url)
                        ? Optional.empty()
                        : Optional.of("it is on a private network"));
    objection.ifPresent(problem -> refuse(url, problem));
    return objection.isEmpty();
  }

  private void refuse(String url, String problem) {
    listener.accept(new CaptureOutcome.Refused(url, problem));
  }
}
