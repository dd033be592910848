package dev.jenaurn.archive;

import static dev.jenaurn.archive.History.Change.CHANGED;
import static dev.jenaurn.archive.History.Change.FIRST;
import static dev.jenaurn.archive.History.Change.SAME;
import static dev.jenaurn.archive.History.Change.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.History.Entry;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class HistoryTest extends ResolverFixture {
  @Test
  void mergesArchivesOldestFirstAndMarksWhereTheContentChanged() throws IOException {
    MadeUpMemento one =
        archive()
            .response(URL, year(2010), TEXT, "a")
            .response(URL, year(2012), 503, TEXT, "busy")
            .response(URL, year(2014), TEXT, "b")
            .response(URL, year(2015), 404, TEXT, "b");
    MadeUpMemento two =
        archive().response(URL, year(2011), TEXT, "a").response(URL, year(2013), TEXT, "a");
    Resolver resolver = resolver(one.waybackSpec(), two.pywbSpec());

    History history = resolver.history("HTTP://Example.org#x");
    assertThat(history.url()).isEqualTo(URL);
    assertThat(history.entries())
        .extracting(Entry::change)
        .containsExactly(FIRST, SAME, UNKNOWN, SAME, CHANGED, CHANGED);
    assertThat(history.changes())
        .extracting(capture -> capture.time().toString())
        .containsExactly(year(2010), year(2014), year(2015));
    assertThat(text(resolver, history.entries().get(4).name())).isEqualTo("b");
  }

  @Test
  void redirectsFromAnotherSpellingAreNoChanges() throws IOException {
    String secure = "https://example.org/";
    MadeUpMemento archive = archive();
    for (int year = 2010; year < 2016; year += 2) {
      archive.response(secure, year(year), TEXT, "a").redirect(URL, year(year + 1), 301, secure);
    }
    archive.redirect(secure, year(2020), 301, "https://new.example/");
    assertThat(resolver(archive.waybackSpec()).history(URL).changes())
        .extracting(capture -> capture.time().toString())
        .containsExactly(year(2010), year(2020));
  }

  @Test
  void leavesOutLookAlikesAndClaimsNoChangeWithoutDigests() throws IOException {
    MadeUpMemento archive =
        archive()
            .response(URL + "a", year(2010), TEXT, "1")
            .response(URL + "A", year(2011), TEXT, "2")
            .response(URL + "a", year(2012), TEXT, "3");
    assertThat(resolver(archive.spec()).history(URL + "a").entries())
        .extracting(Entry::change)
        .containsExactly(FIRST, UNKNOWN);
  }

  @Test
  void tellsOfAnArchiveThatFailed() throws IOException {
    MadeUpMemento sound = archive().response(URL, year(2010), TEXT, "a");
    History history =
        resolver(sound.spec(), archive().fault(Fault.UNAVAILABLE).spec()).history(URL);
    assertThat(history.captures()).hasSize(1);
    assertThat(history.failures()).hasSize(1);
  }

  @Test
  void refusesWhatIsNoUrl() throws IOException {
    Resolver resolver = resolver();
    assertThatThrownBy(() -> resolver.history("example.org"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("example.org");
  }
}
