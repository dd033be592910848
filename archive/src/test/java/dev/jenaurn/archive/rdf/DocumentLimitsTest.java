package dev.jenaurn.archive.rdf;

import static dev.jenaurn.archive.rdf.Reading.NAME;
import static dev.jenaurn.archive.rdf.Reading.assertSays;
import static dev.jenaurn.archive.rdf.Reading.holding;
import static dev.jenaurn.archive.rdf.Reading.rdfXml;
import static dev.jenaurn.archive.rdf.Reading.read;
import static dev.jenaurn.archive.rdf.Reading.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.jenaurn.archive.rdf.ArchivedRdfException.Reason;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class DocumentLimitsTest {
  private static final String TRIX =
      "<TriX xmlns='http://www.w3.org/2004/03/trix/trix-1/'><graph><triple><uri>"
          + Reading.URL
          + "</uri><uri>http://v.example/p</uri><plainLiteral>&e;</plainLiteral></triple></graph></TriX>";
  private static final String XHTML =
      "<html xmlns='http://www.w3.org/1999/xhtml'><p property='http://v.example/p'>&e;</p></html>";

  static Stream<String> xmlThatUsesAnEntity() {
    return Stream.of(rdfXml("", "&e;"), TRIX, XHTML);
  }

  private static String withDtd(String dtd, String xml) {
    return "<?xml version='1.0'?>\n<!DOCTYPE root " + dtd + ">\n" + xml;
  }

  @ParameterizedTest
  @MethodSource("xmlThatUsesAnEntity")
  void externalEntitiesAreNeverRead(String xml, @TempDir Path folder) throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "from the file");
    Path dtd = Files.writeString(folder.resolve("dtd"), "<!ENTITY e 'from the file'>");

    assertThat(refusal("text/xml", withDtd("[<!ENTITY e SYSTEM '" + text.toUri() + "'>]", xml)))
        .hasMessageContaining("external entity &e; which is never read");
    String outside = "<!ENTITY % d SYSTEM '" + dtd.toUri() + "'> %d;";
    assertSays(
        read(
            "text/xml",
            withDtd("SYSTEM '" + dtd.toUri() + "' [" + outside + " <!ENTITY e 'inside'>]", xml)),
        "<> :p 'inside' .");
  }

  @ParameterizedTest
  @MethodSource("xmlThatUsesAnEntity")
  void entitiesThatMultiplyAreRefused(String xml) {
    String laughs =
        IntStream.range(0, 12)
            .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i + 1) + ";").repeat(10) + "'>")
            .collect(
                Collectors.joining(
                    "", "[<!ENTITY e '&e0;'>", "<!ENTITY e12 '" + "ha".repeat(200) + "'>]"));
    assertThat(refusal("text/xml", withDtd(laughs, xml)).reason()).isEqualTo(Reason.TOO_LARGE);
  }

  @Test
  void anOntologyMayUseItsEntitiesVeryOften() throws IOException {
    String xml = withDtd("[<!ENTITY e 'x'>]", rdfXml("", "&e;&amp;".repeat(110_000)));
    assertSays(read("application/rdf+xml", xml), "<> :p '" + "x&".repeat(110_000) + "' .");
  }

  static Stream<Arguments> nested() {
    IntFunction<String> brackets =
        n -> "<#a> <#p> " + "[ <#p> ".repeat(n) + "'[[[' # (((\n" + "]".repeat(n) + " .";
    IntFunction<String> lists = n -> "<#a> <#p> " + "(".repeat(n) + ")".repeat(n) + " .";
    IntFunction<String> terms =
        n -> "<#a> <#p> " + "<<( <#a> <#p> ".repeat(n) + "1" + " )>>".repeat(n) + " .";
    IntFunction<String> json = n -> "{\"http://v.example/p\":".repeat(n) + "1" + "}".repeat(n);

    return Stream.of(
        arguments(brackets, 256),
        arguments(lists, 256),
        arguments(terms, 256),
        arguments(json, 256));
  }

  @ParameterizedTest
  @MethodSource("nested")
  void nestingIsBounded(IntFunction<String> document, int limit) throws IOException {
    assertThat(read("", document.apply(limit)).size()).isPositive();
    assertThat(refusal("", document.apply(limit + 1))).hasMessageContaining("limit of " + limit);
    assertThat(refusal("", document.apply(20_000)).reason()).isEqualTo(Reason.TOO_LARGE);
  }

  @Test
  void rdfXmlMayNestAsDeeplyAsItsListsAreLong() throws IOException {
    assertThat(read("", rdfXml("", "<a><p>".repeat(5000) + "</p></a>".repeat(5000))).size())
        .isEqualTo(10_001);
  }

  @Test
  void aPageOfUnclosedTagsIsRead() throws IOException {
    String page = "<font>".repeat(5000) + "<b property=http://v.example/p content=x>";
    assertSays(read("text/html", page), "<> :p 'x' .");
    assertSays(read("image/svg+xml", "<svg>" + page), "<> :p 'x' .");
  }

  private static Graph readWithin(int maxBytes, byte[] body) throws IOException {
    return holding("", body).withMaxBytes(maxBytes).read(NAME);
  }

  @Test
  void sizeIsBoundedAlsoInsideGzip() throws IOException {
    byte[] body = ("<#a> <#p> 1 ." + " ".repeat(987)).getBytes(UTF_8);
    for (byte[] stored : new byte[][] {body, MadeUpWarc.gzip(body)}) {
      assertThat(readWithin(1000, stored).size()).isOne();
      assertThatThrownBy(() -> readWithin(999, stored)).hasMessageContaining("limit of 999 bytes");
    }
  }

  @Test
  void theDefaultSizeShrinksWithTheHeap() throws IOException {
    assertThat(
            Stream.of(8L, 256L, 1024L, 65_536L)
                .map(heap -> RdfLimits.forHeap(heap << 20).bytes() >> 20))
        .containsExactly(1, 8, 32, 32);
    int limit = RdfLimits.forHeap(Runtime.getRuntime().maxMemory()).bytes();
    String largest = "<#a> <#p> 1 ." + " ".repeat(limit - 13);
    assertThat(read("", largest).size()).isOne();
    assertThat(refusal("", largest + " ")).hasMessageContaining("limit of " + limit + " bytes");
  }

  @Test
  void triplesAreBounded() throws IOException {
    IntFunction<byte[]> triples =
        n -> ("<#a> <#p> []" + ",[]".repeat(n - 1) + " .").getBytes(UTF_8);
    assertThat(readWithin(64_000, triples.apply(2000)).size()).isEqualTo(2000);
    assertThatThrownBy(() -> readWithin(64_000, triples.apply(2001)))
        .hasMessageContaining("limit of 2000 triples");
  }

  @Test
  void aLongPrefixCannotBeRepeatedWithoutEnd() throws IOException {
    IntFunction<byte[]> uses =
        n ->
            ("PREFIX : <http://v.example/"
                    + "x".repeat(10_000)
                    + "> [] <#p> :a"
                    + ",:a".repeat(n)
                    + " .")
                .getBytes(UTF_8);
    assertThat(readWithin(200_000, uses.apply(150)).size()).isOne();
    assertThatThrownBy(() -> readWithin(200_000, uses.apply(160)))
        .hasMessageContaining("limit of 1600000 characters");
  }

  @Test
  void usesOfEntitiesAreBounded() throws IOException {
    IntFunction<byte[]> uses =
        n -> withDtd("[<!ENTITY e ''>]", rdfXml("", "&e;".repeat(n))).getBytes(UTF_8);
    assertThat(readWithin(64_000, uses.apply(1999)).size()).isOne();
    assertThatThrownBy(() -> readWithin(64_000, uses.apply(2001)))
        .hasMessageContaining("limit on entities");
  }

  @Test
  void aLongBaseCannotBeUsedWithoutEnd() {
    String page =
        "<base href=/" + "x".repeat(100_000) + "/>" + "<img property=x src=a>".repeat(30_000);
    assertThatThrownBy(() -> readWithin(1 << 20, ("<html>" + page).getBytes(UTF_8)))
        .hasMessageContaining("characters");
  }

  @Test
  void rdfaThatMultipliesIsRefusedBeforeItIsHeld() {
    String rels =
        IntStream.range(0, 2000).mapToObj(i -> "dc:p" + i).collect(Collectors.joining(" "));
    byte[] page = ("<div rel='" + rels + "'>" + "<i typeof=''></i>".repeat(50_000)).getBytes(UTF_8);
    assertThatThrownBy(() -> readWithin(1 << 20, page))
        .hasMessageContaining("limit of 32768 triples");
  }
}
