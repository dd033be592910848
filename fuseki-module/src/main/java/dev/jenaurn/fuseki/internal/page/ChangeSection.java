package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.archive.compare.Difference.Line;
import dev.jenaurn.archive.compare.Difference.Part;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The part of the page that compares a name's capture with the one at another date. */
final class ChangeSection {
  private static final int MOST_LINES = 200;
  private static final int LONGEST_PART = 2000;

  private ChangeSection() {}

  /** The other name may be the earlier or the later: the change is shown in the order of time. */
  static Fields of(Resolution.Found shown, DatedName other, Backend backend, PageModel model)
      throws IOException, Refusal {
    Resolution outcome = backend.resolve(other);
    if (!(outcome instanceof Resolution.Found found)) {
      if (outcome instanceof Resolution.Failed) {
        model.warn(outcome.failures());
      }
      return Fields.of("obstacle", PublicMessages.message(outcome));
    }
    model.warn(found.failures());
    boolean isLater = other.instant().isAfter(shown.name().instant());
    Resolution.Found before = isLater ? shown : found;
    Resolution.Found after = isLater ? found : shown;
    try {
      return fields(backend.difference(before, after))
          .and("before", link(before, model))
          .and("after", link(after, model))
          .and("isOneCapture", before.capture().time().equals(after.capture().time()));
    } catch (ArchiveException e) {
      model.warn(List.of(e));
      return Fields.of("obstacle", PublicMessages.failure(e));
    }
  }

  private static Fields fields(Difference difference) {
    List<Line> lines = difference.lines();
    int more = lines.size() - MOST_LINES;
    return Fields.of("obstacle", null)
        .and("summary", difference.summary())
        .and("similarity", difference.isSame() ? null : Words.share(difference.similarity()))
        .and("caveat", difference.caveat())
        .and("lines", lines.stream().limit(MOST_LINES).map(ChangeSection::line).toList())
        .and("more", more > 0 ? Words.count(more, "more line") : null);
  }

  private static Fields line(Line line) {
    return Fields.of("isAdded", line.isAdded())
        .and("parts", line.parts().stream().map(ChangeSection::part).toList());
  }

  private static Fields part(Part part) {
    return Fields.of("text", StringUtils.abbreviateMiddle(part.text(), " … ", LONGEST_PART))
        .and("isMarked", part.isMarked());
  }

  private static Fields link(Resolution.Found found, PageModel model) {
    return model.link(found.name().toString()).and("text", PageDates.day(found.capture().time()));
  }
}
