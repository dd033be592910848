package dev.jenaurn.links.drift;

import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.links.internal.disk.CaptureFolder;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.internal.web.Visit;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The live web. It keeps the pages in a folder, if it has one. */
record LiveSites(LiveWeb web, DocumentReader reader, @Nullable CaptureFolder folder)
    implements LaterWeb {
  @Override
  public SeenPage get(String address, Map<String, String> headers, @Nullable String referrer)
      throws IOException, InterruptedException {
    String url = UrlMatch.normalize(address);
    Optional<String> objection = LiveWeb.objectionTo(url);
    if (objection.isPresent()) {
      return SeenPage.without(objection.get(), null, false);
    } else if (referrer != null && !web.mayLead(referrer, url)) {
      return SeenPage.without("it leads to a private network", null, false);
    }
    Visit visit = web.visit(url, headers).call();
    SeenPage page = SeenPage.of(visit, reader);
    if (folder != null && page.problem == null) {
      synchronized (folder) {
        folder.store(visit);
      }
    }
    return page;
  }
}
