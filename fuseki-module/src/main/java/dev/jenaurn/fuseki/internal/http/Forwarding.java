package dev.jenaurn.fuseki.internal.http;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.QuotedCSV;
import org.jspecify.annotations.Nullable;

/** Works out the address that a caller used, from what reverse proxies say of it. */
public final class Forwarding {
  static final List<String> HEADERS =
      List.of(
          "Forwarded",
          "X-Forwarded-Proto",
          "X-Forwarded-Host",
          "X-Forwarded-Port",
          "X-Forwarded-Prefix");

  private static final Pattern SCHEME = Pattern.compile("(?i)https?");
  private static final Pattern PORT = Pattern.compile("[0-9]{1,5}");
  private static final Pattern HOST =
      Pattern.compile("([A-Za-z0-9._-]{1,253}|\\[[0-9A-Fa-f:.]{2,45}])(:[0-9]{1,5})?");
  private static final Pattern PREFIX = Pattern.compile("/[A-Za-z0-9._~%/-]{0,500}");

  private Forwarding() {}

  /** The resolver's address for the sender of a request. A malformed header is passed over. */
  public static String base(HttpServletRequest request) {
    String scheme = request.getScheme();
    String host = request.getServerName();
    String port = Integer.toString(request.getServerPort());
    String prefix = "";
    if (isProxied(request)) {
      Map<String, String> forwarded = forwarded(request);
      Optional<String> saidScheme =
          valid(forwarded.get("proto"), SCHEME)
              .or(() -> header(request, "X-Forwarded-Proto", SCHEME));
      scheme = saidScheme.orElse(scheme).toLowerCase(Locale.ROOT);
      String authority =
          valid(forwarded.get("host"), HOST)
              .or(() -> header(request, "X-Forwarded-Host", HOST))
              .or(() -> header(request, "Host", HOST))
              .orElse(host + ":" + port);
      int colon = authority.lastIndexOf(':');
      boolean hasPort = colon > authority.lastIndexOf(']');
      host = hasPort ? authority.substring(0, colon) : authority;
      port =
          header(request, "X-Forwarded-Port", PORT)
              .orElse(hasPort ? authority.substring(colon + 1) : usualPort(scheme));
      prefix = header(request, "X-Forwarded-Prefix", PREFIX).orElse("").replaceFirst("/+$", "");
    }
    return scheme
        + "://"
        + host
        + (port.equals(usualPort(scheme)) ? "" : ":" + port)
        + prefix
        + request.getContextPath()
        + RouteUrls.PATH;
  }

  static boolean isProxied(HttpServletRequest request) {
    for (String header : HEADERS) {
      if (request.getHeader(header) != null) {
        return true;
      }
    }
    return false;
  }

  /** What the proxy nearest to the caller wrote in RFC 7239's header. */
  private static Map<String, String> forwarded(HttpServletRequest request) {
    Map<String, String> parameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    String header = request.getHeader("Forwarded");
    if (header != null) {
      try {
        String first = new QuotedCSV(true, header).getValues().get(0);
        HttpField.getValueParameters("proxy;" + first, parameters);
      } catch (RuntimeException e) {
        parameters.clear();
      }
    }
    return parameters;
  }

  private static Optional<String> header(HttpServletRequest request, String name, Pattern form) {
    String value = request.getHeader(name);
    return value == null ? Optional.empty() : valid(value.split(",", 2)[0].strip(), form);
  }

  private static Optional<String> valid(@Nullable String value, Pattern form) {
    return Optional.ofNullable(value).filter(form.asMatchPredicate());
  }

  private static String usualPort(String scheme) {
    return scheme.equals("https") ? "443" : "80";
  }
}
