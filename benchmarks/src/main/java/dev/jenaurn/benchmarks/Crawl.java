package dev.jenaurn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.time.Instant;
import org.apache.commons.codec.digest.DigestUtils;
import org.netpreserve.jwarc.HttpResponse;
import org.netpreserve.jwarc.MediaType;
import org.netpreserve.jwarc.WarcCompression;
import org.netpreserve.jwarc.WarcDigest;
import org.netpreserve.jwarc.WarcResponse;
import org.netpreserve.jwarc.WarcWriter;

/** A made-up crawl: each page is captured on 1 June of ten years, and says which capture it is. */
record Crawl(int pages, int bodyBytes) {
  static final int FIRST_YEAR = 2010;
  static final int YEARS = 10;

  static String url(int page) {
    return "http://site" + page * 31 % 997 + ".example/papers/" + page;
  }

  /** The name that means a page's capture of one year. */
  static String name(int page, int year) {
    return "urn:duri:" + year + "12:" + url(page);
  }

  static Instant time(int year) {
    return Instant.parse(year + "-06-01T00:00:00Z");
  }

  String body(int page, int year) {
    StringBuilder text =
        new StringBuilder("<> <http://example.org/capture> '" + page + " " + year + "' .\n#");
    for (int word = page + year; text.length() < bodyBytes; word = word * 31 + 7) {
      text.append(" w").append(Math.floorMod(word, 1009));
    }
    return text.substring(0, bodyBytes);
  }

  /** Writes one gzipped WARC file for each year into a new folder. */
  Path write(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (int year = FIRST_YEAR; year < FIRST_YEAR + YEARS; year++) {
      FileChannel file =
          FileChannel.open(
              folder.resolve(year + ".warc.gz"),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.WRITE);
      try (WarcWriter warc = new WarcWriter(file, WarcCompression.GZIP)) {
        for (int page = 0; page < pages; page++) {
          byte[] body = body(page, year).getBytes(UTF_8);
          MessageDigest sha1 = DigestUtils.updateDigest(DigestUtils.getSha1Digest(), body);
          HttpResponse reply =
              new HttpResponse.Builder(200, "OK")
                  .body(MediaType.parse("text/turtle"), body)
                  .build();
          warc.write(
              new WarcResponse.Builder(url(page))
                  .date(time(year))
                  .payloadDigest(new WarcDigest(sha1))
                  .body(reply)
                  .build());
        }
      }
    }
    return folder;
  }
}
