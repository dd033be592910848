package dev.jenaurn.name;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/** What must hold for any text at all. Jazzer and the property tests both call it. */
public final class NameFuzzer {
  private NameFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    check(new String(input, UTF_8));
  }

  static void check(String text) {
    Urn.fromUrl(text).ifPresent(NameFuzzer::checkName);
    Uris.normalize(text)
        .ifPresent(
            uri -> require(Uris.normalize(uri).equals(Optional.of(uri)), "URI is stable", text));
    Optional<Urn> name = Urn.tryParse(text);
    name.ifPresent(NameFuzzer::checkName);
    try {
      require(name.equals(Optional.of(Urn.parse(text))), "parse agrees with tryParse", text);
    } catch (UrnParseException e) {
      require(
          name.isEmpty() && e.index() >= 0 && e.index() <= text.length(),
          "the refusal has a place",
          text);
    }
  }

  private static void checkName(Urn name) {
    String text = name.toString();
    String normal = name.normalize().toString();
    Urn again = Urn.parse(normal);
    require(again.normalize().toString().equals(normal), "normalizing is idempotent", text);
    require(again.key().equals(name.key()), "the normal form is equivalent", text);
    require(
        Urn.parse(name.key()).normalize().toString().equals(name.key()), "the key is normal", text);
    require(!name.isValid() || again.isValid(), "a valid name stays valid", text);
    require(
        normal.chars().allMatch(c -> c == '%' || Chars.is(c, Chars.URI)),
        "the normal form is ASCII",
        text);
    require(
        name.flaws().stream().allMatch(f -> f.index() >= 0 && f.index() <= text.length()),
        "flaws have places",
        text);
    require(name.toUrl().equals(again.toUrl()), "spellings share a URL", text);
    DatedName.from(name)
        .ifPresent(
            dated -> {
              require(
                  Uris.normalize(dated.uri()).equals(Optional.of(dated.uri())),
                  "the URI is normal",
                  text);
              require(
                  dated.instant().equals(DatedName.parse(normal).instant()),
                  "spellings share an instant",
                  text);
            });
  }

  private static void require(boolean holds, String what, String text) {
    if (!holds) {
      throw new AssertionError("Not true that " + what + ": " + UrnParseException.quote(text));
    }
  }
}
