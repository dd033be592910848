package dev.jenaurn.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchivesTest extends ResolverFixture {
  @Test
  void readsTheStringAsPeopleTypeIt() throws IOException {
    MadeUpMemento archive = archive().response(URL, year(2010), TEXT, "page");
    Path file =
        new MadeUpWarc().response(URL, year(2010), TEXT, "page").write(temp.resolve("a.warc"));
    for (String spec :
        List.of(
            " MEMENTO:" + archive.base() + "/timegate\n",
            "Wayback: " + archive.base() + "/",
            archive.pywbSpec() + "//",
            file + " ",
            file.toUri().toString())) {
      assertThat(text(resolver(spec), at(2011))).as(spec).isEqualTo("page");
    }
  }

  @Test
  void openingContactsNothing() throws IOException {
    MadeUpMemento archive = archive();
    String outback = "outbackcdx:" + archive.base() + "/demo," + archive.base();
    assertThat(
            resolver(archive.spec(), archive.waybackSpec(), archive.pywbSpec(), outback).archives())
        .hasSize(4)
        .allMatch(Archive::isRemote);
    assertThat(archive.server().requests()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|is no file or folder",
        "no/such/folder|no/such/folder",
        "waybak|wayback:URL",
        "https://me:secret@archive.example/|does not say its kind",
        "memento:|memento:URL",
        "pywb:archive.example/demo|not an http or https URL",
        "pywb:ftp://me:secret@archive.example/|not an http or https URL",
        "pywb:me:secret@archive.example|not an http or https URL",
        "wayback:http://archive.example:99999|not an http or https URL",
        "pywb:http://archive.example/cdx?url=|query",
        "outbackcdx:http://archive.example/demo|comma",
        "outbackcdx:http://me:secret@archive.example/demo,no/such|there is no folder",
        "file://host/a b|names no file"
      })
  void saysWhatIsWrongWithAStringAndShowsNoPassword(String spec, String cause) {
    assertThatThrownBy(() -> Archives.open(spec))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("secret");
  }

  @Test
  void refusesOptionsThatMakeNoSense() {
    ArchiveOptions options = ArchiveOptions.defaults();
    assertThat(options.withRetries(20).retries()).isEqualTo(20);
    assertThatThrownBy(() -> options.withRetries(21)).hasMessageContaining("21");
    assertThatThrownBy(() -> options.withTimeout(Duration.ZERO)).hasMessageContaining("timeout");
    assertThatThrownBy(() -> options.withAllowedHosts(List.of("https://archive.example/")))
        .hasMessageContaining("host:port");
    assertThatThrownBy(() -> options.withAuthorization("Bearer secret\r\nX: y"))
        .hasMessageContaining("one line")
        .hasMessageNotContaining("secret");
    assertThat(options.retries()).isEqualTo(2);
  }
}
