package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Servers and resolvers that are closed after each test, and short ways to ask them. */
@Timeout(120)
public abstract class ResolverFixture {
  protected static final String URL = "http://example.org/";
  protected static final String TEXT = "text/plain";

  @TempDir protected Path temp;
  private final List<AutoCloseable> opened = new ArrayList<>();

  @AfterEach
  final void closeAll() throws Exception {
    for (AutoCloseable open : opened) {
      open.close();
    }
  }

  protected final <T extends AutoCloseable> T closing(T open) {
    opened.add(open);
    return open;
  }

  protected final MadeUpMemento archive() {
    return closing(MadeUpMemento.start());
  }

  protected final Loopback server(Loopback.Handler handler) {
    return closing(Loopback.serve(handler));
  }

  /** The defaults, but with no time lost between retries. */
  protected final ArchiveOptions options() {
    return ArchiveOptions.defaults()
        .withBackoff(Duration.ofMillis(1))
        .withIndexFolder(temp.resolve("index"));
  }

  protected final Resolver resolver(String... specs) throws IOException {
    return resolver(options(), specs);
  }

  protected final Resolver resolver(ArchiveOptions options, String... specs) throws IOException {
    return closing(Resolver.of(List.of(specs), options));
  }

  /** The first instant of a year, in UTC. */
  protected static String year(int year) {
    return year + "-01-01T00:00:00Z";
  }

  /** The name of a URL at a time in UTC. */
  protected static Duri at(String url, String time) {
    return Duri.of(url, Instant.parse(time));
  }

  protected static Duri at(int year) {
    return at(URL, year(year));
  }

  protected static <T extends Resolution> T outcome(Class<T> type, Resolution resolution) {
    assertThat(resolution).isInstanceOf(type);
    return type.cast(resolution);
  }

  protected static Resolution.Found found(Resolver resolver, DatedName name) {
    return outcome(Resolution.Found.class, resolver.resolve(name));
  }

  protected static Resolution.Failed failed(Resolver resolver, DatedName name) {
    return outcome(Resolution.Failed.class, resolver.resolve(name));
  }

  protected static Resolution.NotArchived notArchived(Resolver resolver, DatedName name) {
    return outcome(Resolution.NotArchived.class, resolver.resolve(name));
  }

  protected static String text(Resolver resolver, DatedName name) throws IOException {
    return text(found(resolver, name));
  }

  protected static String text(Resolution.Found found) throws IOException {
    try (Content content = found.open()) {
      return new String(content.body().readAllBytes(), UTF_8);
    }
  }
}
