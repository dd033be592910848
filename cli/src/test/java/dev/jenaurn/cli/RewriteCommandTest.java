package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.sparql.NormalizingStream;
import dev.jenaurn.testing.Loopback;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.util.IsoMatcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RewriteCommandTest {
  private static final String DATA =
      """
      @prefix e: <http://e.example/> .
      @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      <URN:ISBN:0-395-36341-1> a e:Book ; e:id "URN:EXAMPLE:s", "URN:EXAMPLE:u"^^xsd:anyURI ;
        e:title "<a> & \\"b\\"\\r\\n é😀"@en-GB, "URN:EXAMPLE:s is prose", "01"^^xsd:integer,
          "<b>x</b>"^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral> ;
        e:parts ( [ e:id <URN:EXAMPLE:a#f> ] _:x ) ; <URN:EXAMPLE:p> _:x, "1"^^<URN:EXAMPLE:t> .
      """;
  private static final String GRAPH = "<URN:EXAMPLE:g> { _:x e:id <URN:EXAMPLE:b> }";

  @TempDir Path folder;

  private static Run rewrite(String text, Object... options) {
    Object[] args = Arrays.copyOf(new Object[] {"rewrite", "-"}, 2 + options.length);
    System.arraycopy(options, 0, args, 2, options.length);
    return new Run().stdin(text).run(args);
  }

  @Test
  void anEditInPlaceKeepsTheSyntaxThatWasRead() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.rdf"), "PREFIX e: <e:>\n<URN:EXAMPLE:a> <e:p> 1 .");
    assertThat(Run.urn("rewrite", file, "-o", file).exit()).isZero();
    assertThat(file).hasContent("PREFIX e: <e:>\n<urn:example:a> <e:p> 1 .");
  }

  @Test
  void leavesWhatItIsToldTo() {
    String two = "<URN:EXAMPLE:a> <e:p> 1 . <urn:example:a> <e:p> <URN:OTHER:b> .";
    assertThat(rewrite(two, "--no-merge").toString())
        .contains(two.replace("URN:OTHER", "urn:other"), "two described subjects one");
    assertThat(rewrite(two, "--ignore", "urn:other").out())
        .isEqualTo(two.replace("URN:EXAMPLE", "urn:example"));
  }

  private static DatasetGraph parse(byte[] rdf, Lang syntax) {
    return RDFParser.source(new ByteArrayInputStream(rdf)).lang(syntax).toDatasetGraph();
  }

  private static DatasetGraph parse(String trig) {
    return parse(trig.getBytes(UTF_8), Lang.TRIG);
  }

  private static void assertIsNormalized(Run run, Lang syntax, DatasetGraph given) {
    DatasetGraph expected = DatasetGraphFactory.create();
    given.find().forEachRemaining(new NormalizingStream(StreamRDFLib.dataset(expected))::quad);
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(IsoMatcher.isomorphic(parse(run.bytes(), syntax), expected))
        .as(run.toString())
        .isTrue();
  }

  static List<String> syntaxes() {
    return Format.names();
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void changesNamesAloneInAndIntoEachSyntax(String name) {
    Lang syntax = Format.named(name).orElseThrow();
    String trig = DATA + (RDFLanguages.isQuads(syntax) ? GRAPH : "");
    DatasetGraph given = parse(trig);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    if (RDFLanguages.isQuads(syntax)) {
      RDFDataMgr.write(file, given, syntax);
    } else {
      RDFDataMgr.write(file, given.getDefaultGraph(), syntax);
    }
    Run stdin = new Run().stdin(file.toByteArray());
    Run same =
        Set.of(Lang.RDFTHRIFT, Lang.RDFPROTO).contains(syntax)
            ? stdin.run("rewrite", "--syntax", name, "-")
            : stdin.run("rewrite", "-");
    assertIsNormalized(same, syntax, parse(file.toByteArray(), syntax));
    assertIsNormalized(rewrite(trig, "--to", name), syntax, given);
  }

  /** In these tables, {@code {A|b}} is written as {@code A} and must come out as {@code b}. */
  private static void assertSplices(String table, Object... options) {
    String choice = "\\{([^{|}]*)\\|([^{|}]*)}";
    Run run = rewrite(table.replaceAll(choice, "$1"), options);
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).isEqualTo(table.replaceAll(choice, "$2"));
  }

  @Test
  void keepsEveryOtherCharacterOfTriG() {
    assertSplices(
        """
        VERSION "1.2"
        # <URN:EXAMPLE:comment>\r
        PREFIX x: {<URN:EXAMPLE:>|<urn:example:>}  @prefix i: <urn:isbn:> .
        <> <../a/./b> {<URN:EXAMPLE:\\u0061>|<urn:example:a>}, "😀"@EN-gb--rtl,x:a\\.b.
        {i:0-395-36341-1|i:9780395363416} a [ a _:1 ], 1.0, <http://e.example/a/../b c> ;
          <p> '''{ URN:EXAMPLE:it's
        |urn:example:it\\'s}''', "{URN:EXAMPLE:a|urn:example:a}" , "URN:EXAMPLE:a"@en,
          '1' ^^ x:t, {<urn:example:a b>|<urn:example:a%20b>} .
        <s> <p> <<( _:a <p> {<URN:EX:a>|<urn:ex:a>} )>> ~ {<URN:EX:r>|<urn:ex:r>} .
        <s> <p> {<urn:duri:2001:http://e.example/?a/../b>|<urn:duri:2001:http://e.example/%3Fa/%2E%2E/b>} .
        """);
  }

  @Test
  void splicesRightlyAcrossItsBuffer() {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder();
    for (int i = 0; i < 6000; i++) {
      String filler = "é😀".repeat(i == 3000 ? 200_000 : random.nextInt(40));
      table.append("_:b <a:p> \"" + filler + "\" , {<URN:EX:" + i + ">|<urn:ex:" + i + ">} .");
      table.append(i < 4000 ? "\n".repeat(random.nextInt(3)) : "");
    }
    assertSplices(table.toString());
  }

  @Test
  void leavesLiteralsOnRequest() {
    assertSplices("{<URN:EX:a>|<urn:ex:a>} <a:p> \"URN:EX:a\" .", "--iris-only");
  }

  @Test
  void keepsTheLayoutOfJsonLdWhereThatGivesTheRightRdf() {
    String document =
        """
        { "@context": {"@vocab": "http://e.example/"},
          "@id": "%s", "n": 1.50, "link": {"@id": "../up"}, "note": %s }
        """;
    assertThat(rewrite(document.formatted("URN:EX:a b", "\"x\"")).out())
        .isEqualTo(document.formatted("urn:ex:a%20b", "\"x\""));
    String tagged = "{\"@value\": \"URN:EX:a\", \"@language\": \"ar\", \"@direction\": \"rtl\"}";
    assertThat(rewrite(document.formatted("URN:EX:a", tagged)).out())
        .isEqualTo(document.formatted("urn:ex:a", tagged));
  }

  @Test
  void aPrefixCalledUrnDoesNotSwallowNamesInJsonLd() {
    String turtle = "@prefix urn: <http://e.example/> . <urn:ex:a> urn:p 1 .";
    assertIsNormalized(rewrite(turtle, "--to", "jsonld"), Lang.JSONLD, parse(turtle));
  }

  @Test
  void keepsTheIrisLabelsAndPrefixesOfRdfXml() {
    String xml =
        """
        <?xml version="1.0" encoding="%s"?>
        <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e.example/">
          <r:Description r:about="#é"><e:p r:nodeID="kept"/><e:p r:resource="URN:EX:a b"/>
            <e:p xml:base="http://e.example/d/" r:resource="http://e.example/a/../b"/>
            <e:p xml:base="http://e.example/d/" r:resource="../c"/></r:Description>
        </r:RDF>
        """;
    String text = xml.formatted("UTF-8");
    assertThat(rewrite(text).out()).isEqualTo(text.replace("URN:EX:a b", "urn:ex:a%20b"));
    assertThat(rewrite(text, "--reformat").out())
        .contains("about=\"#é\"", "<e:p rdf:nodeID=\"kept\"", "urn:ex:a%20b", "/a/../b")
        .contains("\"http://e.example/c\"");
  }

  @Test
  void relativeIrisAreResolvedForAnotherSyntaxOrOnRequest() throws IOException {
    Path file = Files.writeString(folder.resolve("a.ttl"), "<#s> <a:p> <a:o> .");
    assertThat(Run.urn("rewrite", file, "--to=nt").out()).startsWith("<" + file.toUri() + "#s>");
    assertThat(Run.urn("rewrite", file, "--base=http://e.example/").out())
        .contains("<http://e.example/#s>");
  }

  @Test
  void anAnonymousNodeNeverTakesTheLabelOfAnother() {
    String lines = rewrite("[] <a:p> _:genid-1 .", "--to", "nt").out();
    assertThat(lines.split(" ", -1)[0]).isNotEqualTo(lines.split(" ", -1)[2]);
  }

  @Test
  void needsNoCopyOfTheContextOfSchemaOrg() throws IOException {
    String json = "{\"@context\": \"https://schema.org\", \"sameAs\": \"URN:EX:a\"}";
    assertThat(rewrite(json).out()).isEqualTo(json.replace("URN:EX", "urn:ex"));
  }

  @Test
  void fetchesNoContextAndNoEntity() throws IOException {
    try (Loopback server = Loopback.serve(x -> Loopback.reply(x, 200, "{}"))) {
      String url = server.base() + "/context";
      String json = "{\"@context\": \"" + url + "\", \"@id\": \"URN:EX:a\", \"p\": 1}";
      assertThat(rewrite(json).err()).contains(url);
      Path copy = Files.writeString(folder.resolve("c.json"), "{\"@context\": {\"p\": \"a:p\"}}");
      assertThat(rewrite(json, "--context", url + "=" + copy).out())
          .isEqualTo(json.replace("URN:EX", "urn:ex"));

      String root = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>";
      String outside = "<!DOCTYPE r [<!ENTITY e SYSTEM '" + url + "'>]>";
      assertThat(rewrite(outside + root.replace("/>", ">&e;</r:RDF>")).err())
          .contains("external entity &e;");
      assertThat(rewrite(outside + root).exit()).isZero();
      assertThat(rewrite("<!DOCTYPE r SYSTEM '" + url + "'>" + root).exit()).isZero();
      assertThat(server.requests()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "<a:g> { <a:s> <a:p> 1 }, turtle, named graph",
    "<a:s> <a:p> <<( <a:s> <a:p> 1 )>> ., jsonld, triple term",
    "<a:s> <a:p> \"a\"@ar--rtl ., rdfxml, direction",
    "<a:s> <a:1> 1 ., rdfxml, XML name"
  })
  void refusesWhatASyntaxCannotHold(String trig, String syntax, String reason) {
    Run run = rewrite(trig, "--to", syntax);
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("cannot hold", reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.ttl", "a.nt.gz", "a.nq.bz2", "a.rdf.xz"})
  void writesAndReadsAFileByItsExtension(String name) {
    Path file = folder.resolve(name);
    assertThat(rewrite(DATA, "--output", file).exit()).isZero();
    assertThat(Run.urn("rewrite", file, "--output", file).exit()).isZero();
    assertIsNormalized(Run.urn("rewrite", file, "--to", "nquads"), Lang.NQUADS, parse(DATA));
  }

  @Test
  void aFailedRunLeavesTheOldFileWhole() throws IOException {
    String broken = "<URN:EX:a> <a:p> 1 .\n".repeat(10_000) + "<a:s> <a:p> .\n";
    Path file = Files.writeString(folder.resolve("a.ttl"), broken);
    Run run = Run.urn("rewrite", file, "--output", file);
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).startsWith("urn: " + file + ":10001:13: ").hasLineCount(1);
    assertThat(file).hasContent(broken);
    assertThat(folder.toFile().list()).containsExactly("a.ttl");
  }

  @ParameterizedTest
  @CsvSource({
    "a.nt.gz, cut off",
    "a.trdf, cut off",
    "a.rpb, truncated",
    "a.jsonld, ends early",
    "a.rdf, must end|must be terminated|start and end"
  })
  void aCutOffFileIsAFailure(String name, String reason) throws IOException {
    Path file = folder.resolve(name);
    rewrite(DATA, "--output", file);
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 4));
    assertThat(Run.urn("rewrite", file).toString())
        .contains("exit 3", name + ":")
        .containsPattern(reason);
  }

  @Test
  void replacesAFileThroughItsLinkAndKeepsItPrivate() throws IOException {
    Path file = Files.writeString(folder.resolve("a.ttl"), "<URN:EX:a> <a:p> 1 .");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.ttl"), file);
    Run.urn("rewrite", link, "-o", link);
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("<urn:ex:a> <a:p> 1 .");
    assertThat(Files.getPosixFilePermissions(file)).hasSize(2);
  }

  @Test
  void aClosedPipeIsNotBlamedOnTheInput() {
    Run run =
        new Run()
            .stdin(DATA.repeat(2000))
            .stdout(MainTest.failing("Broken pipe"))
            .run("rewrite", "-");
    assertThat(run.err()).isEmpty();
    assertThat(run.exit()).isEqualTo(141);
  }

  @Test
  void onAScreenControlCharactersAreMadeVisible() {
    String triple = "<a:s> <a:p> \"é\033[2J\" .\r\n";
    assertThat(rewrite(triple).out()).isEqualTo(triple);
    assertThat(new Run().onScreen().stdin(triple).run("rewrite", "-").out())
        .isEqualTo("<a:s> <a:p> \"é\\u001B[2J\" .\n");
  }

  @Test
  void aDryRunListsTheChangesAndWritesNothing() throws IOException {
    String turtle = "<URN:EX:a> <a:p> <urn:oid:01> .\n<urn:ex:a> <a:p> 1 .\n";
    Path file = Files.writeString(folder.resolve("a.ttl"), turtle);
    Run run = Run.urn("rewrite", file, "--output", file, "--dry-run");
    assertThat(run.out())
        .containsSubsequence(
            "a.ttl:1:1: changed: URN:EX:a -> urn:ex:a",
            "a.ttl:1:18: left: urn:oid:01",
            "warning: these subjects become one",
            "1 name changed, 1 left unrepaired, 1 subject merged");
    assertThat(file).hasContent(turtle);
    assertThat(Run.urn("rewrite", file).err())
        .isEqualTo(run.out().replace("; nothing was written", ""));
  }

  @Test
  void refusesWhatItCannotEditAndNamesTheWayOut() {
    String xml =
        "<r:Bag xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><r:li>URN:EX:<!-- x -->a</r:li></r:Bag>";
    assertThat(rewrite(xml).toString())
        .contains("exit 3", "cannot edit this in place", "--reformat");
    assertThat(rewrite(xml, "--reformat").out()).contains(">urn:ex:a<");
  }

  @Test
  void turtleThatWasToldByItsContentKeepsItsCommentsAsTurtle() {
    assertSplices("<a:s> <a:p> 1, {<URN:EX:a>|<urn:ex:a>} . # kept", "--to", "turtle");
    assertSplices("<a:s> <a:p> {<URN:EX:a>|<urn:ex:a>} . # kept", "--to", "ntriples");
  }
}
