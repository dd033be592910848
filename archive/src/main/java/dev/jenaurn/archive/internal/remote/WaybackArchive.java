package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveKind;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import java.io.IOException;

/** The Internet Archive's Wayback Machine, or a server with its routes. */
public final class WaybackArchive extends CdxArchive {
  private static final String INTERNET_ARCHIVE = "https://web.archive.org";

  private final String base;
  private final Replayer replayer;

  private WaybackArchive(String base, ArchiveClient http) {
    super(http);
    this.base = base;
    this.replayer = new Replayer(http, Replayer.Server.WAYBACK);
  }

  /** No filter on the status: revisits have none, and would be lost. */
  @Override
  String query(String parameters) {
    return base + "/cdx/search/cdx?" + parameters;
  }

  /**
   * A resume key shows that a page was cut. It is not used to go on, as it skips the rest of its
   * second. Nor is {@code closest} used, which looks both ways and has missed by months.
   */
  @Override
  String limit(Direction direction, int rows) {
    return direction == Direction.FORWARD
        ? "&limit=" + rows + "&showResumeKey=true"
        : "&limit=-" + rows;
  }

  @Override
  public boolean readsOnlyForward() {
    return true;
  }

  @Override
  Capture capture(LookAlikes.Entry entry) {
    return replayer.capture(base + "/web/", entry);
  }

  /**
   * The Internet Archive, or the server that has {@code /cdx/search/cdx} and {@code /web/} under
   * this address.
   */
  public static final class Kind implements ArchiveKind {
    @Override
    public String scheme() {
      return "wayback";
    }

    @Override
    public Archive open(String base, ArchiveOptions options) throws IOException {
      if (base.isEmpty()) {
        return new WaybackArchive(
            INTERNET_ARCHIVE, new Endpoint(INTERNET_ARCHIVE, options).connect("wayback"));
      }
      Endpoint endpoint = Endpoint.parseBase(base, "wayback:URL", options);
      return new WaybackArchive(
          endpoint.address(), endpoint.connect("wayback:" + endpoint.address()));
    }
  }
}
