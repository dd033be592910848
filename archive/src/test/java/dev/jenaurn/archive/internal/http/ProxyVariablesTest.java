package dev.jenaurn.archive.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxyVariablesTest extends ResolverFixture {
  private static ProxySelector of(Map<String, String> variables) {
    return Transport.proxiesOf(name -> Optional.ofNullable(variables.get(name)));
  }

  /** No request is made. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    https://a.example/     | ''                    | secure.invalid:1
    http://a.example/      | ''                    | plain.invalid:1080
    http://localhost:8080/ | ''                    |
    http://127.9.9.9/      | ''                    |
    http://[::1]/          | ''                    |
    http://www.A.example/  | b.example, .a.EXAMPLE |
    http://a.example/      | *.a.example           |
    http://nota.example/   | a.example             | plain.invalid:1080
    http://a.example/      | a.example:81          | plain.invalid:1080
    http://a.example:81/   | a.example:81          |
    http://a.example/      | *                     |
    http://192.0.2.9/      | 192.0.2.0/28          |
    http://192.0.2.17/     | 192.0.2.0/28          | plain.invalid:1080
    http://[2001:db8::1]/  | 2001:db8::/32         |
    """)
  void choosesAsCurlDoesButNeverForLoopback(URI address, String exceptions, String proxy) {
    Map<String, String> variables =
        Map.of(
            "HTTPS_PROXY",
            "http://secure.invalid:1/",
            "http_proxy",
            "plain.invalid",
            "HTTP_PROXY",
            "outranked.invalid",
            "NO_PROXY",
            exceptions);
    Proxy chosen = of(variables).select(address).get(0);
    assertThat(
            chosen.address() == null
                ? null
                : chosen.address().toString().replace("/<unresolved>", ""))
        .isEqualTo(proxy);
  }

  @Test
  void aProxysPasswordGoesToTheProxy() throws IOException {
    Loopback proxy = server(exchange -> Loopback.reply(exchange, 200, ""));
    ProxySelector proxies = of(Map.of("HTTP_PROXY", "me:se%40cret@" + proxy.authority()));
    notArchived(resolver(options().withProxy(proxies), "wayback:http://made-up.invalid"), at(2011));
    assertThat(proxy.requests().get(0).target()).startsWith("http://made-up.invalid/cdx/");
    assertThat(proxy.requests().get(0).headers().getFirst("Proxy-Authorization"))
        .isEqualTo("Basic bWU6c2VAY3JldA==");
  }

  @Test
  void aValueThatIsNoHttpProxyIsNamedAndNotShown() throws IOException {
    ProxySelector proxies = of(Map.of("HTTP_PROXY", "socks5://me:secret@proxy.invalid"));
    assertThat(
            failed(
                    resolver(options().withProxy(proxies), "wayback:http://made-up.invalid"),
                    at(2011))
                .message())
        .contains("HTTP_PROXY is not the URL of an HTTP proxy")
        .doesNotContain("secret");
  }
}
