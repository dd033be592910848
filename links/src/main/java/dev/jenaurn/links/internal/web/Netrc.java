package dev.jenaurn.links.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.internal.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * The logins of a {@code .netrc} file, as curl reads it. Its {@code default} entry is passed over,
 * since that would go to any host that an import or a redirect names.
 */
public final class Netrc {
  /** No logins. */
  public static final Netrc NONE = new Netrc();

  private static final Pattern TOKEN =
      Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\S++", Pattern.DOTALL);

  private final Map<String, Map<String, String>> machines = new HashMap<>();

  private Netrc() {}

  /** Reads a file. No message quotes from it. */
  public static Netrc read(Path file) throws IOException {
    Netrc netrc = new Netrc();
    String text = TextFiles.read(file).replaceAll("\r\n?", "\n") + "\n\n";
    Map<String, String> entry = new HashMap<>();
    Matcher tokens = TOKEN.matcher(text);
    for (int at = 0; tokens.find(at); ) {
      String key = tokens.group().toLowerCase(Locale.ROOT);
      at = tokens.end();
      if (key.startsWith("#") || key.equals("macdef")) {
        at = text.indexOf(key.equals("macdef") ? "\n\n" : "\n", at);
      } else if (key.equals("default")) {
        entry = new HashMap<>();
      } else if (Set.of("machine", "login", "password", "account").contains(key)) {
        if (!tokens.find(at)) {
          throw new IOException(file + ": its last '" + key + "' has no value");
        }
        at = tokens.end();
        String value =
            tokens.group(1) == null ? tokens.group() : tokens.group(1).replaceAll("\\\\(.)", "$1");
        if (key.equals("machine")) {
          entry = new HashMap<>();
          netrc.machines.putIfAbsent(value.toLowerCase(Locale.ROOT), entry);
        }
        entry.put(key, value);
      }
    }
    return netrc;
  }

  /** The {@code Authorization} header for a host, if it has a login. */
  Optional<String> authorization(String host) {
    return Optional.ofNullable(machines.get(StringUtils.strip(host, "[]")))
        .map(entry -> entry.getOrDefault("login", "") + ":" + entry.getOrDefault("password", ""))
        .map(login -> "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
  }
}
