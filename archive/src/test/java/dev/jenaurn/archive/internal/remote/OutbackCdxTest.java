package dev.jenaurn.archive.internal.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Resolution.Found;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An index on loopback whose WARC files are in a folder or on another server. */
@ParameterizedClass
@EnumSource(OutbackCdxTest.Base.class)
class OutbackCdxTest extends ResolverFixture {
  enum Base {
    FOLDER,
    RANGES,
    WHOLE_FILES
  }

  private static final Pattern FIELD = Pattern.compile("WARC-([\\w-]+): (.*)\r\n");

  @Parameter Base base;
  private final StringBuilder rows = new StringBuilder();
  private final Loopback index = server(exchange -> Loopback.reply(exchange, 200, rows.toString()));
  private final Loopback files =
      server(
          exchange -> {
            Path file = temp.resolve(exchange.getRequestURI().getPath().substring(1));
            if (!Files.isRegularFile(file)) {
              Loopback.reply(exchange, 404, "");
            } else if (base == Base.WHOLE_FILES) {
              Loopback.reply(exchange, 200, Files.readAllBytes(file));
            } else {
              byte[] bytes = Files.readAllBytes(file);
              String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
              int from = Integer.parseInt(range[1]);
              int to = Math.min(bytes.length, Integer.parseInt(range[2]) + 1);
              String header = "Content-Range: bytes " + from + "-" + (to - 1) + "/" + bytes.length;
              Loopback.reply(exchange, 206, Arrays.copyOfRange(bytes, from, to), header);
            }
          });

  /** Writes a file and lists its records under another name. */
  private void add(String file, String listedAs, MadeUpWarc warc) throws IOException {
    warc.write(temp.resolve("warcs").resolve(file));
    long offset = 0;
    for (byte[] record : warc.records()) {
      String text = new String(record, ISO_8859_1);
      int length = file.endsWith(".gz") ? MadeUpWarc.gzip(record).length : record.length;
      List<String> fields =
          List.of(
              "key",
              field(text, "Date").replaceAll("\\D", ""),
              field(text, "Target-URI"),
              field(text, "Type").equals("revisit") ? "warc/revisit" : TEXT,
              "200",
              field(text, "Payload-Digest").replace("sha1:", ""),
              "- -",
              "" + (file.endsWith(".gz") ? length : length - 4),
              "" + offset,
              listedAs);
      rows.append(String.join(" ", fields)).append('\n');
      offset += length;
    }
  }

  private static String field(String record, String name) {
    for (Matcher field = FIELD.matcher(record); field.find(); ) {
      if (field.group(1).equals(name)) {
        return field.group(2);
      }
    }
    return "-";
  }

  private Resolver open() throws IOException {
    String place = base == Base.FOLDER ? temp.resolve("warcs").toString() : files.base() + "/warcs";
    return resolver(
        options().withAuthorization("Bearer made-up"),
        "outbackcdx:" + index.base() + "/demo," + place);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.warc", "sub/a%2e.warc.gz"})
  void readsEachRecordAndAuthorizesOnlyTheIndex(String file) throws IOException {
    MadeUpWarc warc = new MadeUpWarc();
    for (int year = 2010; year < 2013; year++) {
      warc.response(URL, year(year), TEXT, "" + year);
    }
    add(file, file, warc);
    Resolver resolver = open();
    for (int year = 2010; year < 2013; year++) {
      assertThat(text(resolver, at(year))).isEqualTo("" + year);
    }
    assertThat(index.requests())
        .allMatch(request -> request.headers().containsKey("Authorization"));
    assertThat(files.requests())
        .noneMatch(request -> request.headers().containsKey("Authorization"));
  }

  @Test
  void findsTheOriginalOfARevisitByWhicheverPointerItHas() throws IOException {
    MadeUpWarc first =
        new MadeUpWarc()
            .response(URL, year(2010), TEXT, "own")
            .response(URL + "other", year(2010), TEXT, "under another URL");
    MadeUpWarc second =
        new MadeUpWarc()
            .revisit(URL, year(2011), first, URL + "other")
            .without("WARC-Payload-Digest")
            .revisit(URL, year(2012), first, URL)
            .without("WARC-Refers-To", "WARC-Refers-To-Target-URI", "WARC-Refers-To-Date");
    add("1.warc.gz", "1.warc.gz", first);
    add("2.warc.gz", "2.warc.gz", second);
    Resolver resolver = open();
    assertThat(text(resolver, at(2011))).isEqualTo("under another URL");
    Found byDigest = found(resolver, at(2012));
    assertThat(byDigest.capture().time()).isEqualTo(year(2012));
    assertThat(text(byDigest)).isEqualTo("own");
  }

  @Test
  void aMissingFileOrTheWrongRecordYieldsAndSaysSo() throws IOException {
    add("1.warc", "1.warc", new MadeUpWarc().response(URL, year(2010), TEXT, "sound"));
    add("2.warc", "gone.warc", new MadeUpWarc().response(URL, year(2011), TEXT, "lost"));
    add("3.warc", "1.warc", new MadeUpWarc().response(URL, year(2012), TEXT, "moved"));
    Found found = found(open(), at(2013));
    assertThat(found.capture().time()).isEqualTo(year(2010));
    assertThat(found.message()).contains("gone.warc", "not what the index says");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../out.warc", "sub/../../out.warc", "TEMP/out.warc", "FILES/out.warc"})
  void aFileNameFromTheIndexStaysUnderTheBase(String name) throws IOException {
    Files.createDirectories(temp.resolve("warcs/sub"));
    String listed = name.replace("TEMP", temp.toString()).replace("FILES", files.base());
    add("../out.warc", listed, new MadeUpWarc().response(URL, year(2010), TEXT, "outside"));
    failed(open(), at(2011));
    assertThat(files.requests()).isEmpty();
  }

  @Test
  void aCutOffRecordIsTakenOnlyOnRequest() throws IOException {
    add(
        "a.warc.gz",
        "a.warc.gz",
        new MadeUpWarc()
            .response(URL, year(2010), 200, "cut".getBytes(UTF_8), "Content-Length: 99"));
    failed(open(), at(2011));
    assertThat(text(open().withAcceptDamaged(true), at(2011))).isEqualTo("cut");
  }
}
