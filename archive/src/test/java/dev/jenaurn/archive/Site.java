package dev.jenaurn.archive;

import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Path;

/** Made-up captures that can be had from each kind of archive. */
final class Site implements AutoCloseable {
  enum Kind {
    LOCAL,
    MEMENTO,
    WAYBACK,
    PYWB
  }

  private final MadeUpWarc warc = new MadeUpWarc();
  private final MadeUpMemento server = MadeUpMemento.start();

  Site page(String url, String date, String body) {
    return page(url, date, 200, body);
  }

  Site page(String url, String date, int status, String body) {
    warc.response(url, date, status, "text/plain", body);
    server.response(url, date, status, "text/plain", body);
    return this;
  }

  Site redirect(String url, String date, String location) {
    warc.redirect(url, date, 301, location);
    server.redirect(url, date, 301, location);
    return this;
  }

  String spec(Kind kind, Path temp) throws IOException {
    return switch (kind) {
      case LOCAL -> warc.write(temp.resolve("site.warc.gz")).toString();
      case MEMENTO -> server.spec();
      case WAYBACK -> server.waybackSpec();
      case PYWB -> server.pywbSpec();
    };
  }

  @Override
  public void close() {
    server.close();
  }
}
