package dev.jenaurn.archive.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.internal.page.Requisite.Relocation;
import dev.jenaurn.file.internal.Payload;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebPageTest {
  private static final String SITE = "http://site.example/";

  private static WebPage page(String html) {
    return new WebPage(body("text/html", html.getBytes(UTF_8)));
  }

  private static Payload body(String type, byte[] bytes) {
    return new Payload(SITE, type, bytes, WebPage.LIMITS);
  }

  private static String names(List<Requisite> found) {
    return found.stream()
        .map(
            part ->
                part.url().replace(SITE, "")
                    + (part.kind() == Requisite.Kind.STYLE_SHEET ? "!" : ""))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <link rel='Alternate StyleSheet' href=a><link rel='shortcut icon' href=b><link rel=next href=c> | a! b
          <link rel=preload as=style onload=x() href=a><link rel=preload as=script href=b> | a!
          <base href=/d/><img src=' a b#x'><img src=..\\c><img src=''><img src='data:,x'><img src=ftp://x/y> | d/a%20b c
          <picture><source srcset='a 1x,b,c 2x , d, e'><img src=f></picture> | a b,c d e f
          <img src=blank.gif data-src=a data-srcset='b 100w'><p data-bg=c.png><p data-bg=red> | a b c.png
          <style>@import 'a';</style><p style='background: url(&quot;b&quot;)'> | a! b
          <body background=a><video poster=b src=c></video><svg><use href=d#i /><use href=#j /></svg> | a b d
          <script src=a></script><a href=b>x</a><template><img src=c></template><iframe src=d></iframe> | d
          """)
  void findsWhatAPageLoads(String html, String expected) {
    assertThat(names(page(html).requisites())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          @import"a";@IMPORT url( b ) print;p{content:'c';background:URL( 'd' )} | a! b! d
          /* url(a) */ p{content:"url(b)"} q{background:url(c\\)\\64 )} | c)d
          @namespace s url(a); p{fill:url(#b);mask:url("data:,url(c)");src:url(d?#e)} | d?
          p{background:-webkit-image-set('a' 1x, url(b) type("c"), "d" 2x);content:'e'} | a b d
          .a\\'b{background:url(a)} p{background:url(b | a b
          """)
  void findsWhatAStyleSheetLoads(String css, String expected) {
    assertThat(
            names(
                new Requisite(SITE, Requisite.Kind.STYLE_SHEET, "UTF-8")
                    .requisitesIn(body("text/css", css.getBytes(UTF_8)))))
        .isEqualTo(expected);
  }

  @Test
  void aQueryIsInTheEncodingOfItsPage() {
    byte[] html = "<img src=я?я>".getBytes(Charset.forName("windows-1251"));
    assertThat(names(new WebPage(body("text/html;charset=cp1251", html)).requisites()))
        .isEqualTo("%D1%8F?%FF");
  }

  @Test
  void anImageFallsBackOnTheSizesThatAreHeld() {
    Relocation onlySmall =
        new Relocation() {
          @Override
          public String addressOf(Requisite part) {
            return part.url().replace(SITE, "held/");
          }

          @Override
          public boolean isHeld(Requisite part) {
            return part.url().endsWith("small");
          }
        };
    assertThat(
            page("<img src=small data-src=large srcset='small 1x, large 2x'>")
                .inert(onlySmall, Optional::of, true))
        .contains("src=\"held/small\"", "srcset=\"held/small 1x\"");
  }

  @Test
  void nothingActiveIsLeft() {
    String html =
        """
        <noscript><img src=//out.example/></noscript><meta http-equiv=refresh content=0;url=//out.example/>
        <link rel=preconnect href=//out.example/><body onload=out()><script>out()</script><!-- out -->
        <form action=//out.example/><button formaction=//out.example/>Send</button></form>
        <a href=javascript:out() ping=//out.example/>Run</a><a href=next#x target=out>Next</a><a href=#top>Top</a>
        <iframe srcdoc=out>out</iframe><object data=//out.example/>Fallback</object><audio src=//out.example/></audio>
        <svg><style>&lt;link rel=preconnect href=//b.example/></style></svg>
        """;
    assertThat(page(html).inert(part -> "part", url -> Optional.of("view?" + url), true))
        .doesNotContain("out", "<link", "<meta")
        .contains(
            "Send",
            "Fallback",
            "<a>Run</a>",
            "href=\"#top\"",
            "href=\"view?http://site.example/next#x\" target=\"_top\"");
  }
}
