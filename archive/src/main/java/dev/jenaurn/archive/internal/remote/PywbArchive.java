package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveKind;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import java.io.IOException;

/** One collection of a pywb server. */
public final class PywbArchive extends CdxArchive {
  private final String collection;
  private final Replayer replayer;

  PywbArchive(String collection, ArchiveClient http) {
    super(http);
    this.collection = collection;
    this.replayer = new Replayer(http, Replayer.Server.PYWB);
  }

  /** With no row in a range, pywb would list those of similar URLs, from any time. */
  @Override
  String query(String parameters) {
    return collection + "/cdx?" + parameters + "&output=json&allowFuzzy=false";
  }

  /** Old versions say so with a 404, which otherwise means that there is no such collection. */
  @Override
  boolean meansNone(ArchiveReply reply) {
    return reply.status() == 404 && reply.notice().contains("No Captures found");
  }

  @Override
  Capture capture(LookAlikes.Entry entry) {
    return replayer.capture(collection + "/", entry);
  }

  /** The collection at an address such as {@code http://localhost:8080/demo}. */
  public static final class Kind implements ArchiveKind {
    @Override
    public String scheme() {
      return "pywb";
    }

    @Override
    public Archive open(String collection, ArchiveOptions options) throws IOException {
      Endpoint endpoint = Endpoint.parseBase(collection, "pywb:URL", options);
      return new PywbArchive(endpoint.address(), endpoint.connect("pywb:" + endpoint.address()));
    }
  }
}
